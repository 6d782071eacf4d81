import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { PYTHON } from './cache';

const beside = (name: string) => path.join(__dirname, name);

/** Runs a program to its end. */
function run(command: string, args: string[]) {
  const env: NodeJS.ProcessEnv = {
    ...process.env,
    SPARK_LOCAL_IP: '127.0.0.1',
    PYSPARK_PYTHON: PYTHON,
    PYTHONDONTWRITEBYTECODE: '1',
  };
  // Where these are set they hold OpenBLAS to an old, slow kernel.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw error ?? new Error(`${[command, ...args].join(' ')} failed:\n${stderr.slice(-4000)}`);
  return { stdout, stderr, seconds: (performance.now() - start) / 1000 };
}

export const runNode = (args: string[]) => run(process.execPath, args);

/** `script` is relative to this folder. */
export const runPython = (script: string, args: string[]) => run(PYTHON, [beside(script), ...args]);

/**
 * Also gives the most memory that the process held. A small parent in between reads it, because on Linux a process
 * starts its count at its parent's size, and the benchmark itself is large.
 */
export function runWatchingMemory(command: string, args: string[]) {
  const { stdout, stderr } = run('python3', [beside('peak_memory.py'), command, ...args]);
  const [seconds, peakBytes] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { stdout, seconds, peakBytes };
}
