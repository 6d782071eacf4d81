import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import seedrandom from 'seedrandom';
import { allocateValues } from '../../engine/kernels/resident-values';
import { randomWeights } from '../../engine/network/initial-weights';
import type { DenseMatrix } from '../../engine/network/matrix';
import { SparkRandom } from '../../engine/random/spark-random';
import { shuffle } from '../../engine/solvers/shuffle';
import { modelSchema } from '../../engine/training/settings';
import type { TrainingPlan } from '../../engine/training/train';

export interface Part {
  features: DenseMatrix;
  labels: Int32Array;
}

export interface Data {
  train: Part;
  test: Part;
}

export interface Workload {
  name: string;
  plan: TrainingPlan;
  load: () => Data;
}

const FASHION_FOLDER = process.env.MLPC_FASHION_MNIST ?? '/usr/share/datasets/fashion-mnist';

export function realFile(name: string): string {
  if (!process.env.MLPC_TEST_DATA) throw new Error(`Set MLPC_TEST_DATA to the folder that holds ${name}.`);
  return path.resolve(process.env.MLPC_TEST_DATA, name);
}

function readLines(name: string): string[] {
  return readFileSync(realFile(name), 'utf8').split(/\r?\n/).filter(Boolean);
}

/** Numbers stay as they are, and words become their rank among the column's words. */
function toNumbers(cells: string[]): number[] {
  if (cells.every((cell) => Number.isFinite(Number(cell)))) return cells.map(Number);
  const words = [...new Set(cells)].sort();
  return cells.map((cell) => words.indexOf(cell));
}

function standardise(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return values.map((value) => (value - mean) / deviation);
}

/** Standardises the chosen columns, takes the last as the label, and splits the rows at random. */
function fromTable(table: string[][], columns: number[], trainShare: number): Data {
  const column = (index: number) => toNumbers(table.map((row) => row.at(index)!));
  const inputs = columns.map((index) => standardise(column(index)));
  const labels = column(-1);
  const order = Uint32Array.from(table.keys());
  shuffle(order, seedrandom.alea('split'));
  const partOf = (rows: Uint32Array): Part => ({
    features: {
      kind: 'dense',
      rows: rows.length,
      columns: columns.length,
      values: Float64Array.from([...rows].flatMap((row) => inputs.map((input) => input[row]))),
    },
    labels: Int32Array.from(rows, (row) => labels[row]),
  });
  const cut = Math.round(table.length * trainShare);
  return { train: partOf(order.subarray(0, cut)), test: partOf(order.subarray(cut)) };
}

function loadIris() {
  const rows = readLines('iris.csv').slice(1);
  return fromTable(
    rows.map((line) => line.split(',')),
    [0, 1, 2, 3],
    0.6,
  );
}

/** The seven numeric columns, with housing, loan and poutcome. */
function loadBank() {
  const rows = readLines('bank-full.csv').slice(1);
  return fromTable(
    rows.map((line) => line.replaceAll('"', '').split(';')),
    [0, 5, 6, 7, 9, 11, 12, 13, 14, 15],
    0.7,
  );
}

function loadLetter() {
  const rows = readLines('letter.arff').filter((line) => /^\d/.test(line));
  return fromTable(
    rows.map((line) => line.split(',')),
    [...Array(16).keys()],
    0.8,
  );
}

/** Pixels are divided by 255, as is usual, so about half of them are zero. */
function loadFashionPart(prefix: string): Part {
  const read = (name: string) => gunzipSync(readFileSync(path.join(FASHION_FOLDER, `${prefix}-${name}-ubyte.gz`)));
  const labels = Int32Array.from(read('labels-idx1').subarray(8));
  const pixels = read('images-idx3').subarray(16);
  const values = allocateValues(pixels.length);
  for (let at = 0; at < pixels.length; at++) values[at] = pixels[at] / 255;
  return { features: { kind: 'dense', rows: labels.length, columns: 784, values }, labels };
}

export const loadFashion = () => ({ train: loadFashionPart('train'), test: loadFashionPart('t10k') });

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
