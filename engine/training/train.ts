import { setImmediate as nextTurn } from 'node:timers/promises';
import { sparkInitialWeights } from '../network/layout';
import type { Examples } from '../network/matrix';
import { ReferenceNetwork } from '../network/reference';
import { SparkRandom, type SparkVersion } from '../random/spark-random';
import { gradientDescent } from '../solvers/gradient-descent';
import { lbfgs } from '../solvers/lbfgs';
import type { StopReason } from '../solvers/solver';
import type { Model } from './model';
import type { ModelSettings } from './settings';

/** The model's settings once "auto" has been fitted to the data. */
export type TrainingPlan = Omit<ModelSettings, 'layers'> & { layers: number[]; sparkVersion: SparkVersion };

export interface TrainingControls {
  /** Hears the loss at the initial weights, as iteration 0, and after each iteration. `snapshot` copies the current model. */
  onIteration?: (iteration: number, loss: number, snapshot: () => Model) => void;
  /** The most threads to use. When absent, as many as pay. It never changes the result. */
  threads?: number;
  /** Ends training at the next iteration, keeping the weights reached so far. */
  signal?: AbortSignal;
}

export interface Training {
  model: Model;
  lossHistory: number[];
  stopReason: StopReason;
  /** Present with early stopping. The model is the one from `bestIteration`. */
  validation?: { rows: number; lossHistory: number[]; bestIteration: number };
}

const BUSY_MILLISECONDS = 25;

export async function train(
  plan: TrainingPlan,
  examples: Examples,
  controls: TrainingControls = {},
): Promise<Training> {
  const { layers, initialWeights } = plan;
  const weights = initialWeights
    ? Float64Array.from(initialWeights)
    : sparkInitialWeights(layers, new SparkRandom(plan.seed, plan.sparkVersion));
  const objective = new ReferenceNetwork(layers).objective(examples, plan.blockSize);
  const solver = (plan.solver === 'gd' ? gradientDescent : lbfgs)(objective, weights, plan);

  const model = { layers, activation: plan.activation, weights };
  const lossHistory: number[] = [];
  let busySince = performance.now();
  for (;;) {
    const step = solver.next();
    if (step.done) return { model, lossHistory, stopReason: step.value };
    controls.onIteration?.(lossHistory.length, step.value, () => structuredClone(model));
    lossHistory.push(step.value);
    if (performance.now() - busySince > BUSY_MILLISECONDS) {
      // A thread that never rests cannot hear Stop.
      await nextTurn();
      busySince = performance.now();
    }
    if (controls.signal?.aborted) return { model, lossHistory, stopReason: 'stopped' };
  }
}
