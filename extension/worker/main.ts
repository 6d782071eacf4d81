import { parentPort } from 'node:worker_threads';
import { problemsOf } from '../../engine/messages/problem';
import { Bench } from './bench';
import type { Call, Reply } from './calls';

const reply = (message: Reply): void => parentPort?.postMessage(message);
const bench = new Bench((update) => reply({ update }));

parentPort?.on('message', async ({ id, method, args }: Call) => {
  try {
    reply({ id, value: await (bench[method] as (...args: unknown[]) => unknown)(...args) });
  } catch (thrown) {
    reply({ id, problems: problemsOf(thrown) });
  }
});
