import type { Column, NumberColumn, ScalarColumn, StringColumn } from '../data/table';
import { Moments } from '../summary/moments';
import { remember } from './remember';

const SAMPLE_SIZE = 10_000;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Up to `most` of the places 0 to `count`, ascending and evenly spread, but in step with no pattern in the rows. */
export function spreadPlaces(count: number, most: number): Uint32Array {
  if (count <= most) return new Uint32Array(count).map((_, at) => at);
  const start = (at: number): number => Math.floor((at * count) / most);
  return new Uint32Array(most).map(
    (_, at) => start(at) + Math.floor(((at * GOLDEN_RATIO) % 1) * (start(at + 1) - start(at))),
  );
}

export interface Extent {
  gaps: number;
  /** Of the numbers in it. Text has none, so these are then Infinity and -Infinity. */
  min: number;
  max: number;
}

export const extentOf = remember((column: Column): Extent => {
  let [gaps, min, max] = [0, Infinity, -Infinity];
  if (column.type === 'string') {
    const { codes } = column;
    for (let row = 0; row < codes.length; row++) if (codes[row] < 0) gaps++;
    return { gaps, min, max };
  }
  const { values } = column.type === 'vector' ? column.matrix : column;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < min) min = value;
    if (value > max) max = value;
    if (Number.isNaN(value)) gaps++;
  }
  // A vector cannot have a gap: a NaN in it is as unusable as an infinity.
  return column.type === 'vector' ? { gaps: 0, min, max: gaps > 0 ? Infinity : max } : { gaps, min, max };
});

/** The largest number in a column, without its sign. */
export function magnitudeOf(column: Column): number {
  const { min, max } = extentOf(column);
  return Math.max(0, -min, max);
}

export interface Profile {
  /** The values that were looked at: all the text, or a sample of a long column of numbers. Gaps do not count. */
  seen: number;
  /** How many of those differ. */
  distinct: number;
  /** Whether it holds whole numbers only. */
  isWhole: boolean;
  mean: number;
  stddev: number;
}

export const profileOf = remember((column: ScalarColumn): Profile =>
  column.type === 'string' ? profileText(column) : profileNumbers(column),
);

function profileText(column: StringColumn): Profile {
  const { codes, dictionary } = column;
  const isUsed = new Uint8Array(dictionary.length);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) isUsed[codes[row]] = 1;
  const distinct = isUsed.reduce((sum, each) => sum + each, 0);
  return { seen: codes.length - extentOf(column).gaps, distinct, isWhole: false, mean: NaN, stddev: NaN };
}

function profileNumbers(column: NumberColumn): Profile {
  const sample = Float64Array.from(spreadPlaces(column.values.length, SAMPLE_SIZE), (row) => column.values[row])
    .filter((value) => !Number.isNaN(value))
    .sort();
  const moments = new Moments();
  let distinct = 0;
  sample.forEach((value, at) => {
    moments.add(value);
    if (value !== sample[at - 1]) distinct++;
  });
  // The sample can miss a rare value, and must not make the column look constant.
  const { min, max } = extentOf(column);
  if (min < max) distinct = Math.max(distinct, 2);
  return {
    seen: sample.length,
    distinct,
    isWhole: sample.every(Number.isInteger),
    mean: moments.mean,
    stddev: moments.stddev,
  };
}
