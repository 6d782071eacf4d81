import seedrandom from 'seedrandom';
import { SparkRandom, type SparkVersion } from '../random/spark-random';
import type { SplitSettings } from './settings';

/** For each place in the sorted rows, 1 if it goes to training. This is Spark's randomSplit on one partition. */
export function drawRandomSplit(count: number, { weights, seed }: SplitSettings, version: SparkVersion): Uint8Array {
  const random = new SparkRandom(seed, version);
  const bound = weights[0] / (weights[0] + weights[1]);
  return new Uint8Array(count).map(() => Number(random.nextDouble() < bound));
}

/** Like `drawRandomSplit`, but gives training its exact share of each class, and at least one row of each. */
export function drawStratifiedSplit(labels: Int32Array, { weights, seed }: SplitSettings): Uint8Array {
  const random = seedrandom(String(BigInt(seed)));
  const share = weights[0] / (weights[0] + weights[1]);
  const remaining: number[] = [];
  for (const label of labels) remaining[label] = (remaining[label] ?? 0) + 1;
  const wanted = remaining.map((count) => (share > 0 ? Math.max(1, Math.round(count * share)) : 0));
  // Selection sampling: every subset of the wanted size is equally likely.
  return Uint8Array.from(labels, (label) => {
    const isTaken = random() * remaining[label]-- < wanted[label];
    if (isTaken) wanted[label]--;
    return Number(isTaken);
  });
}
