import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { LOOPBACK_CONF, program, sparkEnvironment } from './install';

export type SparkSession = ReturnType<typeof startSession>;

export function startSession() {
  const child = spawn(
    program('python'),
    [path.resolve('test/spark/support/session.py'), JSON.stringify(LOOPBACK_CONF)],
    {
      env: sparkEnvironment(),
      cwd: tmpdir(),
    },
  );
  let log = '';
  child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    /** Runs pieces of Python in one scope, which has `spark` and `given`, and gives back its `reply`. */
    async run<Reply>(code: string[], given?: unknown): Promise<{ reply: Reply; printed: string }> {
      child.stdin.write(`${JSON.stringify({ code, given })}\n`);
      const { value, done } = await answers.next();
      if (done) throw new Error(`Spark ended:\n${log}`);
      const answer = JSON.parse(value);
      if (answer.error) throw new Error(`${answer.error}\n${code[0]}`);
      return answer;
    },
    async close() {
      child.stdin.end();
      if (child.exitCode === null) await once(child, 'exit');
    },
  };
}
