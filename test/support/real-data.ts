import path from 'node:path';
import { describe } from 'vitest';

const folder = process.env.MLPC_TEST_DATA;

export const realFile = (name: string) => path.resolve(folder ?? '', name);

/** A suite over the real course files, which are not part of the repository. */
export function describeRealData(name: string, body: () => void) {
  if (folder) describe(name, body);
  else describe.skip(`${name} (skipped: MLPC_TEST_DATA is not set)`, body);
}
