import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { program, QUICK_JVM, sparkEnvironment } from './install';

/** Starts one of Spark's daemons on loopback, in a process group of its own, so that its executors end with it. */
async function startDaemon(className: string, args: string[], ready: RegExp) {
  const child = spawn(
    program('spark-class'),
    [`org.apache.spark.deploy.${className}`, '--host', '127.0.0.1', '--port', '0', '--webui-port', '0', ...args],
    {
      env: { ...sparkEnvironment(), SPARK_DAEMON_JAVA_OPTS: `${QUICK_JVM} -Dspark.master.rest.enabled=false` },
      detached: true,
    },
  );
  const ended = once(child, 'exit');
  let isKilled = false;
  async function kill() {
    if (!isKilled && child.exitCode === null) process.kill(-child.pid!, 'SIGKILL');
    isKilled = true;
    await ended;
  }
  onTestFinished(kill);

  let log = '';
  const found = await new Promise<RegExpExecArray>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        const match = ready.exec((log += chunk));
        if (match) resolve(match);
      });
    }
    void ended.then(() => reject(new Error(`${className} ended:\n${log}`)));
  });
  return { found, kill, log: () => log };
}

/** A standalone master with two workers of one core each, which last until the test ends. */
export async function startCluster(folder: string) {
  const master = await startDaemon(
    'master.Master',
    [],
    /Starting Spark master at (spark:\/\/127\.0\.0\.1:\d+)\s[^]*ALIVE/,
  );
  const url = master.found[1];
  const startWorker = (name: string) =>
    startDaemon(
      'worker.Worker',
      ['--cores', '1', '--memory', '2g', '--work-dir', path.join(folder, name), url],
      /Successfully registered/,
    );
  return { url, master, workers: await Promise.all([startWorker('worker-1'), startWorker('worker-2')]) };
}
