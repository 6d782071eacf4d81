import { createHash } from 'node:crypto';
import type { Activation } from '../network/activations';
import type { Matrix } from '../network/matrix';
import { ReferenceNetwork, softmax } from '../network/reference';

/** Plain data, fit to be stored or sent to another thread. */
export interface Model {
  layers: number[];
  activation: Activation;
  /** Flat, in Spark's layout. */
  weights: Float64Array;
}

/** Spark's three output columns. The first two are row-major, with a value per class. */
export interface Predictions {
  classCount: number;
  rawPrediction: Float64Array;
  probability: Float64Array;
  prediction: Int32Array;
}

export function predict({ layers, weights }: Model, features: Matrix): Predictions {
  const classCount = layers[layers.length - 1];
  const rawPrediction = new ReferenceNetwork(layers).scores(weights, features);
  const probability = new Float64Array(rawPrediction.length);
  const prediction = new Int32Array(features.rows);
  for (let row = 0, at = 0; row < features.rows; row++, at += classCount) {
    const scores = rawPrediction.subarray(at, at + classCount);
    softmax(scores, probability.subarray(at, at + classCount));
    for (let k = 1; k < classCount; k++) if (scores[k] > scores[prediction[row]]) prediction[row] = k;
  }
  return { classCount, rawPrediction, probability, prediction };
}

/** One row's values in every layer: the input, each hidden layer's activations, and the class probabilities. */
export function layerActivations({ layers, weights }: Model, inputRow: Float64Array): Float64Array[] {
  const network = new ReferenceNetwork(layers);
  const scores = network.scores(weights, { kind: 'dense', rows: 1, columns: layers[0], values: inputRow });
  softmax(scores, scores);
  return [...network.activations.slice(0, -1), scores];
}

/** Two runs with the same fingerprint ended on the very same weights. */
export function fingerprint({ weights }: Model): string {
  return createHash('sha256').update(weights).digest('hex');
}
