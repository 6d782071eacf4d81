import { randomWeights } from '../../engine/network/initial-weights';
import { SparkRandom } from '../../engine/random/spark-random';
import { modelSchema } from '../../engine/training/settings';
import type { TrainingPlan } from '../../engine/training/train';
import { loadBank, loadFashion, loadIris, loadLetter, type Data } from './datasets';

export interface Workload {
  name: string;
  plan: TrainingPlan;
  load: () => Data;
}

export function planOf(layers: number[], settings: Partial<TrainingPlan> = {}): TrainingPlan {
  return { ...modelSchema.parse({}), layers, sparkVersion: 4, tol: 0, ...settings };
}

export function initialWeightsOf({ layers, activation, seed, sparkVersion }: TrainingPlan): Float64Array {
  return randomWeights(layers, activation, new SparkRandom(seed, sparkVersion));
}

export const WORKLOADS: Workload[] = [
  { name: 'iris', plan: planOf([4, 5, 4, 3]), load: loadIris },
  { name: 'bank', plan: planOf([10, 8, 16, 2]), load: loadBank },
  { name: 'letter', plan: planOf([16, 64, 32, 26]), load: loadLetter },
  {
    name: 'letter-adam',
    plan: planOf([16, 64, 32, 26], { solver: 'adam', batchSize: 200, maxIter: 50 }),
    load: loadLetter,
  },
  { name: 'fashion', plan: planOf([784, 128, 10], { maxIter: 20 }), load: loadFashion },
];
