import seedrandom from 'seedrandom';
import { Machine, type Span } from '../kernels/machine';
import { scheduleFor } from '../kernels/schedule';
import { foldIntoWeights, resetScales } from '../network/batch-norm';
import { randomWeights } from '../network/initial-weights';
import type { Examples } from '../network/matrix';
import { SparkRandom, type SparkVersion } from '../random/spark-random';
import { gradientDescent } from '../solvers/gradient-descent';
import { lbfgs } from '../solvers/lbfgs';
import { miniBatch, type BatchLearner } from '../solvers/mini-batch';
import type { Objective, SolverRun } from '../solvers/solver';
import { countThreads } from '../threads/count';
import { balancedWeights } from './class-weights';
import { holdOut } from './early-stopping';
import type { Model } from './model';
import { usesBatches, type ModelSettings } from './settings';

/** The model's settings once "auto" has been fitted to the data. */
export type TrainingPlan = Omit<ModelSettings, 'layers'> & { layers: number[]; sparkVersion: SparkVersion };

/** A solver at work on a machine. */
export interface Session {
  solver: SolverRun;
  /** A copy of the current model. */
  snapshot: () => Model;
  /** The rows that early stopping has set aside. */
  heldOut?: Span;
}

/** Vectors the size of the parameters that each solver keeps, with three for the initial, best and final weights. */
const VECTORS = {
  'l-bfgs': { moments: 0, outsideVectors: 27 },
  gd: { moments: 0, outsideVectors: 4 },
  adam: { moments: 2, outsideVectors: 3 },
  sgd: { moments: 1, outsideVectors: 3 },
};

export function openMachine(plan: TrainingPlan, examples: Examples, requestedThreads: number | undefined): Machine {
  const { rows } = examples.features;
  const schedule = scheduleFor(plan.layers, examples.features);
  const threads = countThreads(schedule.rowWork * rows * plan.maxIter, requestedThreads);
  const batchRows = usesBatches(plan) ? Math.min(rows, plan.batchSize + (plan.batchNorm ? 1 : 0)) : rows;
  return new Machine({ ...plan, ...VECTORS[plan.solver], batchRows, threads }, schedule, examples);
}

/** A separate stream for each purpose, so that switching one option on does not move another's draws. */
function randomFor(purpose: string, { seed }: TrainingPlan): () => number {
  return seedrandom.alea(`${purpose} ${BigInt(seed)}`);
}

export function startSession(machine: Machine, plan: TrainingPlan, labels: Int32Array): Session {
  const { layers, activation, initialWeights, validationFraction } = plan;
  const heldCount = plan.earlyStopping
    ? holdOut(labels, validationFraction, randomFor('validation', plan), machine.order)
    : 0;
  const order = machine.order.subarray(0, labels.length - heldCount);
  if (plan.classWeight === 'balanced')
    machine.classWeights.set(balancedWeights(labels, order, machine.classWeights.length));

  const weights = initialWeights
    ? Float64Array.from(initialWeights)
    : randomWeights(layers, activation, new SparkRandom(plan.seed, plan.sparkVersion));
  const heldOut = heldCount > 0 ? wholeSpan(order.length, heldCount) : undefined;

  if (usesBatches(plan)) {
    machine.parameters.set(weights);
    if (plan.batchNorm) resetScales(layers, machine.parameters);
    return {
      solver: miniBatch(learnerOf(machine, order), plan, randomFor('batches', plan)),
      snapshot: () => ({
        layers: [...layers],
        activation,
        weights: foldIntoWeights(layers, machine.parameters, machine.statistics),
      }),
      heldOut,
    };
  }

  // Whenever these two solvers yield, the weights that the machine saw last are the current ones.
  const objective = objectiveOf(machine, { first: 0, count: order.length, blockSize: plan.blockSize });
  return {
    solver: (plan.solver === 'gd' ? gradientDescent : lbfgs)(objective, weights, plan),
    snapshot: () => ({ layers: [...layers], activation, weights: weights.slice() }),
    heldOut,
  };
}

/** Rows that all weigh the same. */
function wholeSpan(first: number, count: number): Span {
  return { first, count, blockSize: count };
}

export function objectiveOf(machine: Machine, span: Span): Objective {
  return (weights, gradient) => {
    machine.parameters.set(weights);
    const loss = machine.differentiate(span);
    gradient.set(machine.gradient());
    return loss;
  };
}

function learnerOf(machine: Machine, order: Uint32Array): BatchLearner {
  return {
    order,
    parameters: machine.parameters,
    loss: () => machine.loss(wholeSpan(0, order.length), true),
    differentiate: (first, count, dropoutKey) => machine.differentiate(wholeSpan(first, count), dropoutKey),
    stepAdam: (rate, epsilon) => machine.stepAdam(rate, epsilon),
    stepSgd: (rate, momentum) => machine.stepSgd(rate, momentum),
  };
}
