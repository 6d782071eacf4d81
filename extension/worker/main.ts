import { parentPort } from 'node:worker_threads';
import { problemsOf } from '../../engine/messages/problem';
import { Bench } from './bench';
import type { Call, Methods } from './calls';
import { reply } from './channel';
import * as errands from './errands';

const methods: Methods = Object.assign(new Bench(), errands);

parentPort?.on('message', async ({ id, method, args }: Call) => {
  try {
    reply({ id, value: await (methods[method] as (...args: unknown[]) => unknown)(...args) });
  } catch (thrown) {
    reply({ id, problems: problemsOf(thrown) });
  }
});
