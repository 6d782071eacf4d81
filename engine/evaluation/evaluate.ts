import type { Predictions } from '../training/model';
import { computeMetrics, confusionMatrix, logLoss } from './metrics';
import type { Confusion, MetricOptions, Metrics } from './metrics';

export interface Evaluation {
  confusion: Confusion;
  metrics: Metrics;
}

/** The scores of a model that learns nothing: it always guesses the commonest training class. */
export interface Baseline extends Evaluation {
  label: number;
}

export function evaluate(labels: Int32Array, predictions: Predictions, options: MetricOptions): Evaluation {
  const confusion = confusionMatrix(labels, predictions.prediction, predictions.classCount);
  return { confusion, metrics: computeMetrics(confusion, logLoss(labels, predictions), options) };
}

export function countClasses(labels: Int32Array, classCount: number): number[] {
  const counts = new Array<number>(classCount).fill(0);
  for (const label of labels) counts[label]++;
  return counts;
}

/** Its probabilities, which only the log loss sees, are the classes' shares of the training rows. */
export function evaluateBaseline(
  trainLabels: Int32Array,
  testLabels: Int32Array,
  classCount: number,
  options: MetricOptions,
): Baseline {
  const counts = countClasses(trainLabels, classCount);
  const label = counts.indexOf(Math.max(...counts));
  const probability = new Float64Array(testLabels.length * classCount).map(
    (_, at) => counts[at % classCount] / trainLabels.length,
  );
  const prediction = new Int32Array(testLabels.length).fill(label);
  return {
    label,
    ...evaluate(testLabels, { classCount, probability, rawPrediction: probability, prediction }, options),
  };
}
