import { firstLanes, secondLanes, zeros } from './lanes';
import { InputKind, Layer, layerAt, network } from './records';

// `multiply` reads its weights in one sweep: for each pair of outputs, two biases and then two weights per input.
// The partner of an odd last output is whatever follows in the parameters; its results are never stored.

export function packWeights(alsoBackward: bool): void {
  for (let index: usize = 0; index < network().layerCount; index++) {
    if (index > 0 || network().inputKind == InputKind.Dense) packForward(layerAt(index));
    if (index > 0 && alsoBackward) packBackward(layerAt(index));
  }
}

function packForward(layer: Layer): void {
  const rowBytes = layer.outputs * 8;
  const weights = network().parameters + layer.weightsAt;
  const biases = weights + layer.inputs * rowBytes;
  let to = layer.forwardWeights;
  for (let column: usize = 0; column < rowBytes; column += 16) {
    v128.store(to, v128.load(biases + column));
    to += 16;
    for (let from = weights + column; from < biases; from += rowBytes, to += 16) v128.store(to, v128.load(from));
  }
}

/** The transpose, with biases of zero. */
function packBackward(layer: Layer): void {
  const rowBytes = layer.outputs * 8;
  let to = layer.backwardWeights;
  for (let input: usize = 0; input < layer.inputs; input += 2) {
    const row = network().parameters + layer.weightsAt + input * rowBytes;
    v128.store(to, zeros());
    // For an odd width the last store runs over, into the next biases or the spare line at the end.
    for (let column: usize = 0; column < rowBytes; column += 16) {
      const upper = v128.load(row + column);
      const lower = v128.load(row + rowBytes + column);
      v128.store(to + column * 2, firstLanes(upper, lower), 16);
      v128.store(to + column * 2, secondLanes(upper, lower), 32);
    }
    to += 16 + rowBytes * 2;
  }
}
