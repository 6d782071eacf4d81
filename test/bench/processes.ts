import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import seedrandom from 'seedrandom';
import { fastestMs } from './measure';
import { runPython } from './peers';
import { realFile, type Part } from './workloads';

// Whole runs of the built command line, from the start of the process to its end.

const CLI = path.join(__dirname, '../../dist/cli.js');
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function runCli(folder: string, experiment: object, nodeFlags: string[] = []) {
  const file = path.join(folder, 'bench.mlpc.json');
  writeFileSync(file, JSON.stringify({ version: 1, ...experiment }));
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, CLI, 'run', file, '--json'], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return {
    seconds: (performance.now() - start) / 1000,
    accuracy: JSON.parse(stdout).metrics.accuracy as number,
    stderr,
  };
}

function runWatchingMemory(folder: string, experiment: object) {
  const { stderr, ...run } = runCli(folder, experiment, ['--import', REPORT_MEMORY]);
  return { ...run, peakBytes: Number(/^peak (\d+)/m.exec(stderr)![1]) * 1024 };
}

export async function measureIrisLab(folder: string) {
  const experiment = { data: { path: realFile('iris.csv') }, split: { weights: [0.7, 0.3] } };
  const [engineMs, { accuracy }] = await fastestMs(() => runCli(folder, experiment));
  const [sparkMs, output] = await fastestMs(() => runPython('iris_lab.py', [realFile('iris.csv')]), 15);
  return { engineMs, accuracy, sparkMs, sparkAccuracy: Number(output.trim().split('\n').at(-1)) };
}

/** Fashion-MNIST's training images as a CSV file of whole numbers. */
export function measureImageFile(folder: string, { features: { rows, columns, values }, labels }: Part) {
  const file = path.join(folder, 'images.csv');
  writeFileSync(file, `${Array.from({ length: columns }, (_, column) => `pixel${column}`).join()},label\n`);
  for (let row = 0; row < rows; row++) {
    const pixels = values.subarray(row * columns, (row + 1) * columns).map((value) => Math.round(value * 255));
    appendFileSync(file, `${pixels.join()},${labels[row]}\n`);
  }
  const model = { layers: [columns, 128, 10], maxIter: 12 };
  const experiment = { data: { path: file }, prepare: { scale: 'min-max' }, split: { weights: [0.9, 0.1] }, model };
  return { ...runWatchingMemory(folder, experiment), matrixBytes: values.byteLength };
}

/** Made-up documents of up to 60 words out of 50,000. Each class prefers one half of the words. */
export function measureSparseFile(folder: string) {
  const [rows, columns] = [20_000, 50_000];
  const random = seedrandom.alea('words');
  const lines = Array.from({ length: rows }, (_, row) => {
    const label = row % 2;
    const word = () => 2 * Math.floor((random() ** 3 * columns) / 2) + (random() < 0.7 ? label : 1 - label) + 1;
    const words = [...new Set(Array.from({ length: 60 }, word))].sort((a, b) => a - b);
    return `${label} ${words.map((index) => `${index}:1`).join(' ')}\n`;
  });
  const file = path.join(folder, 'words.libsvm');
  writeFileSync(file, lines.join(''));
  const experiment = { data: { path: file, numFeatures: columns }, model: { layers: [columns, 16, 2], maxIter: 30 } };
  return { ...runWatchingMemory(folder, experiment), matrixBytes: rows * columns * 8 };
}
