import type { SparkRandom } from '../random/spark-random';

/** Where a layer lives in the flat vector: the weight from input i to output o is at `weightsAt + i * outputs + o`. */
export interface LayerLayout {
  inputs: number;
  outputs: number;
  weightsAt: number;
  biasesAt: number;
}

export function layOut(layers: readonly number[]): LayerLayout[] {
  let next = 0;
  return layers.slice(1).map((outputs, index) => {
    const inputs = layers[index];
    const weightsAt = next;
    next += (inputs + 1) * outputs;
    return { inputs, outputs, weightsAt, biasesAt: weightsAt + inputs * outputs };
  });
}

export function countParameters(layers: readonly number[]): number {
  return layOut(layers).reduce((sum, { inputs, outputs }) => sum + (inputs + 1) * outputs, 0);
}

/** Spark's rule, after LeCun's "Efficient BackProp": uniform within 2.4 / sqrt(inputs), biases included. */
export function sparkInitialWeights(layers: readonly number[], random: SparkRandom): Float64Array {
  const weights = new Float64Array(countParameters(layers));
  for (const { inputs, outputs, weightsAt, biasesAt } of layOut(layers)) {
    for (let at = weightsAt; at < biasesAt + outputs; at++) {
      weights[at] = (random.nextDouble() * 4.8 - 2.4) / Math.sqrt(inputs);
    }
  }
  return weights;
}
