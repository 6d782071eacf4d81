import type { Objective } from '../solvers/solver';
import { layOut, type LayerLayout } from './layout';
import { readRow, type Examples, type Matrix } from './matrix';

const sigmoid = (x: number): number => 1 / (1 + Math.exp(-x));
const sigmoidSlope = (output: number): number => output * (1 - output);

/** Writes the softmax of `scores` to `out`, and returns the log of the sum of their exponentials. */
export function softmax(scores: Float64Array, out: Float64Array): number {
  const largest = scores.reduce((a, b) => Math.max(a, b));
  let sum = 0;
  for (let k = 0; k < scores.length; k++) sum += out[k] = Math.exp(scores[k] - largest);
  for (let k = 0; k < scores.length; k++) out[k] /= sum;
  return largest + Math.log(sum);
}

/** Spark's network, one row at a time, written to be read: affine layers, sigmoid between them, softmax on top. */
export class ReferenceNetwork {
  private readonly layout: LayerLayout[];
  /** `activations[0]` is the input, and `activations[n + 1]` the output of layer n. */
  readonly activations: Float64Array[];
  /** The loss's derivative by each layer's affine output, indexed like `activations`. */
  private readonly deltas: Float64Array[];

  constructor(layers: readonly number[]) {
    this.layout = layOut(layers);
    this.activations = layers.map((size) => new Float64Array(size));
    this.deltas = layers.map((size) => new Float64Array(size));
  }

  /** Each row's `rawPrediction`, row-major. */
  scores(weights: Float64Array, features: Matrix): Float64Array {
    const classes = this.activations[this.layout.length].length;
    const scores = new Float64Array(features.rows * classes);
    for (let row = 0; row < features.rows; row++) scores.set(this.forward(weights, features, row), row * classes);
    return scores;
  }

  /** The mean over blocks of each block's mean cross-entropy, so rows of a short last block weigh more. */
  objective({ features, labels }: Examples, blockSize: number): Objective {
    const blocks = Math.ceil(features.rows / blockSize);
    return (weights, gradient) => {
      gradient.fill(0);
      let loss = 0;
      for (let start = 0; start < features.rows; start += blockSize) {
        const end = Math.min(start + blockSize, features.rows);
        const share = 1 / (blocks * (end - start));
        for (let row = start; row < end; row++) {
          loss += this.crossEntropy(this.forward(weights, features, row), labels[row], share);
          this.backward(weights, gradient);
        }
      }
      return loss;
    };
  }

  private forward(weights: Float64Array, features: Matrix, row: number): Float64Array {
    readRow(features, row, this.activations[0]);
    this.layout.forEach(({ inputs, outputs, weightsAt, biasesAt }, layer) => {
      const input = this.activations[layer];
      const isHidden = layer < this.layout.length - 1;
      for (let o = 0; o < outputs; o++) {
        let sum = weights[biasesAt + o];
        for (let i = 0; i < inputs; i++) sum += input[i] * weights[weightsAt + i * outputs + o];
        this.activations[layer + 1][o] = isHidden ? sigmoid(sum) : sum;
      }
    });
    return this.activations[this.layout.length];
  }

  /** One row's share of the loss. Its derivative by the scores, probability minus truth, starts the backward pass. */
  private crossEntropy(scores: Float64Array, label: number, share: number): number {
    const delta = this.deltas[this.layout.length];
    const logSum = softmax(scores, delta);
    delta[label] -= 1;
    for (let k = 0; k < delta.length; k++) delta[k] *= share;
    return share * (logSum - scores[label]);
  }

  private backward(weights: Float64Array, gradient: Float64Array): void {
    for (let layer = this.layout.length - 1; layer >= 0; layer--) {
      const { inputs, outputs, weightsAt, biasesAt } = this.layout[layer];
      const input = this.activations[layer];
      const delta = this.deltas[layer + 1];
      for (let o = 0; o < outputs; o++) gradient[biasesAt + o] += delta[o];
      for (let i = 0; i < inputs; i++) {
        let blame = 0;
        for (let o = 0; o < outputs; o++) {
          gradient[weightsAt + i * outputs + o] += input[i] * delta[o];
          blame += weights[weightsAt + i * outputs + o] * delta[o];
        }
        if (layer > 0) this.deltas[layer][i] = blame * sigmoidSlope(input[i]);
      }
    }
  }
}
