import { gatherRows, spreadRows } from './panels';
import { addWeightGradient, multiply } from './products';
import { Activation, GROUP_ROWS, groupsOf, InputKind, layerAt, network } from './records';
import { combineRows, listColumn, listRow, scatterRow } from './sparse';

export function rowAt(position: usize): usize {
  return load<usize>(network().order + position * 4);
}

/** Computes the first layer's affine output for a tile. Every kind of input adds its terms in the same order. */
export function forwardFirstLayer(workspace: usize, first: usize, rows: usize): void {
  const net = network();
  const layer = layerAt(0);
  const groups = groupsOf(rows);
  const addresses = workspace + net.rowAddressesAt;
  if (net.inputKind == InputKind.Dense) {
    listInputRows(addresses, first, rows);
    gatherRows(addresses, layer.inputs, groups, workspace + net.inputAt);
    const output = workspace + layer.outputAt;
    multiply(
      workspace + net.inputAt,
      layer.inputs,
      layer.forwardWeights,
      output,
      layer.outputs,
      groups,
      Activation.None,
    );
    return;
  }

  const rowBytes = layer.outputs * 8;
  const weights = net.parameters + layer.weightsAt;
  const biases = weights + layer.inputs * rowBytes;
  for (let k: usize = 0; k < rows; k++) {
    const row = rowAt(first + k);
    const out = workspace + net.byRowAt + k * rowBytes;
    if (net.inputKind == InputKind.Sparse) {
      const start = load<usize>(net.rowStarts + row * 4);
      const count = load<usize>(net.rowStarts + row * 4, 4) - start;
      combineRows(out, biases, weights, layer.outputs, net.weightOffsets + start * 4, net.values + start * 8, count);
    } else {
      const offsets = workspace + net.listOffsetsAt;
      const values = workspace + net.listValuesAt;
      const count = listRow(net.values + row * layer.inputs * 8, layer.inputs, rowBytes, offsets, values);
      combineRows(out, biases, weights, layer.outputs, offsets, values, count);
    }
    store<usize>(addresses + k * 4, out);
  }
  repeatLastRow(addresses, rows);
  gatherRows(addresses, layer.outputs, groups, workspace + layer.outputAt);
}

export function addFirstLayerGradient(workspace: usize, first: usize, rows: usize, gradient: usize): void {
  const net = network();
  const layer = layerAt(0);
  const delta = workspace + layer.outputAt;
  if (net.inputKind == InputKind.Dense) {
    addWeightGradient(workspace + net.inputAt, layer.inputs, delta, layer.outputs, groupsOf(rows), gradient);
    return;
  }

  const rowBytes = layer.outputs * 8;
  const deltaByRow = workspace + net.byRowAt;
  spreadRows(delta, layer.outputs, rows, deltaByRow);
  if (net.inputKind == InputKind.Sparse) {
    for (let k: usize = 0; k < rows; k++) {
      const start = load<usize>(net.rowStarts + rowAt(first + k) * 4);
      const count = load<usize>(net.rowStarts + rowAt(first + k) * 4, 4) - start;
      const offsets = net.weightOffsets + start * 4;
      scatterRow(deltaByRow + k * rowBytes, gradient, layer.outputs, offsets, net.values + start * 8, count);
    }
    return;
  }

  const addresses = workspace + net.rowAddressesAt;
  const offsets = workspace + net.listOffsetsAt;
  const values = workspace + net.listValuesAt;
  listInputRows(addresses, first, rows);
  for (let column: usize = 0; column < layer.inputs; column++, gradient += rowBytes) {
    const count = listColumn(addresses, rows, column, rowBytes, offsets, values);
    combineRows(gradient, gradient, deltaByRow, layer.outputs, offsets, values, count);
  }
}

function listInputRows(addresses: usize, first: usize, rows: usize): void {
  const values = network().values;
  const rowBytes = layerAt(0).inputs * 8;
  for (let k: usize = 0; k < rows; k++) store<usize>(addresses + k * 4, values + rowAt(first + k) * rowBytes);
  repeatLastRow(addresses, rows);
}

/** Fills the last group with rows that are harmless to compute. The loss gives them no share. */
function repeatLastRow(addresses: usize, rows: usize): void {
  for (let k = rows; k % GROUP_ROWS; k++) store<usize>(addresses + k * 4, load<usize>(addresses + (rows - 1) * 4));
}
