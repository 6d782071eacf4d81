import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { NPM_FOLDER } from './cache';
import type { Data } from './datasets';
import { BUDGET_SECONDS, progress, type Measurement } from './measure';
import { runNode, runPython } from './programs';
import { initialWeightsOf, type Workload } from './workloads';

export const PEERS = ['scikit-learn', 'PyTorch', 'Spark', 'TensorFlow.js'] as const;
export type Peer = (typeof PEERS)[number];

const SCRIPTS = { 'scikit-learn': 'with_sklearn.py', PyTorch: 'with_pytorch.py', Spark: 'with_spark.py' };

/** Gives the peers the very numbers that the engine trains on, and the same initial weights. */
export function writeTask(root: string, { name, plan }: Workload, data: Data): void {
  const folder = path.join(root, name);
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'plan.json'), JSON.stringify(plan));
  writeFileSync(path.join(folder, 'weights'), initialWeightsOf(plan));
  for (const part of ['train', 'test'] as const) {
    writeFileSync(path.join(folder, `${part}-features`), data[part].features.values);
    writeFileSync(path.join(folder, `${part}-labels`), data[part].labels);
  }
}

export function measurePeer(peer: Peer, threads: number, root: string, workloads: Workload[]): Measurement[] {
  const names = workloads.filter(({ plan }) => peer !== 'Spark' || plan.solver === 'l-bfgs').map(({ name }) => name);
  if (names.length === 0 || (peer === 'TensorFlow.js' && threads > 1)) return [];
  progress(`${peer} on ${threads} thread(s)`);
  const args = [String(BUDGET_SECONDS), ...names.map((name) => path.join(root, name))];
  const { stdout } =
    peer === 'TensorFlow.js'
      ? runNode([path.join(__dirname, 'peers/with-tfjs.mjs'), NPM_FOLDER, ...args])
      : runPython(`peers/${SCRIPTS[peer]}`, [String(threads), ...args]);
  const lines = stdout.split('\n').filter((line) => line.startsWith('{'));
  return names.map((workload, index) => ({ contender: peer, workload, threads, ...JSON.parse(lines[index]) }));
}
