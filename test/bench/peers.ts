import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { BUDGET_SECONDS, progress, type Measurement } from './measure';
import { initialWeightsOf, type Data, type Workload } from './workloads';

const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'mlp-lab');
const VENV = path.join(CACHE, 'python');
const NPM_FOLDER = path.join(CACHE, 'tfjs');
const PYTHON = path.join(VENV, process.platform === 'win32' ? 'Scripts' : 'bin', 'python');

export const PYTHON_PACKAGES = [
  'numpy==2.4.6',
  'pandas==3.1.2',
  'pyarrow==26.0.1',
  'pyspark==4.3.0',
  'scikit-learn==1.9.1',
  'scipy==1.17.1',
  'torch==2.15.0',
];
export const NPM_PACKAGES = ['@tensorflow/tfjs@4.22.0', '@tensorflow/tfjs-backend-wasm@4.22.0'];

export const PEERS = ['scikit-learn', 'PyTorch', 'Spark', 'TensorFlow.js'] as const;
export type Peer = (typeof PEERS)[number];

const SCRIPTS = { 'scikit-learn': 'with_sklearn.py', PyTorch: 'with_pytorch.py', Spark: 'with_spark.py' };

function installOnce(folder: string, packages: string[], commands: string[][]): void {
  const receipt = path.join(folder, 'installed.txt');
  if (existsSync(receipt) && readFileSync(receipt, 'utf8') === packages.join(' ')) return;
  progress(`Installing ${packages.join(' ')} in ${folder}`);
  mkdirSync(folder, { recursive: true });
  for (const [command, ...args] of commands) execFileSync(command, args, { cwd: folder, stdio: ['ignore', 2, 2] });
  writeFileSync(receipt, packages.join(' '));
}

export function installPeers(): void {
  installOnce(VENV, PYTHON_PACKAGES, [
    ['python3', '-m', 'venv', VENV],
    [PYTHON, '-m', 'pip', 'install', '--quiet', '--no-cache-dir', ...PYTHON_PACKAGES],
  ]);
  installOnce(NPM_FOLDER, NPM_PACKAGES, [['npm', 'install', '--silent', '--prefix', NPM_FOLDER, ...NPM_PACKAGES]]);
}

function run(command: string, args: string[]): string {
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    SPARK_LOCAL_IP: '127.0.0.1',
    PYSPARK_PYTHON: PYTHON,
    PYTHONDONTWRITEBYTECODE: '1',
  };
  // Where these are set they hold OpenBLAS to an old, slow kernel.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  return execFileSync(command, args, { env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
}

const scriptPath = (name: string) => path.join(__dirname, 'peers', name);

export const runPython = (script: string, args: string[]) => run(PYTHON, [scriptPath(script), ...args]);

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
  const output =
    peer === 'TensorFlow.js'
      ? run(process.execPath, [scriptPath('with-tfjs.mjs'), NPM_FOLDER, ...args])
      : runPython(SCRIPTS[peer], [String(threads), ...args]);
  const lines = output.split('\n').filter((line) => line.startsWith('{'));
  return names.map((workload, index) => ({ contender: peer, workload, threads, ...JSON.parse(lines[index]) }));
}
