import { expect, it } from 'vitest';
import { readData } from '../../../engine/data/read';
import type { ReadOptions } from '../../../engine/data/settings';
import { readTestFile } from '../../../engine/features/read-test-file';
import { judgementCalls } from '../../../engine/suggest/read-options';

/** Reads with `guessed` standing in for what detection would decide. */
const reader = (content: string, guessed: ReadOptions) => (given: ReadOptions) =>
  readData(Buffer.from(content), 'data', { ...guessed, ...given });

it('keeps the first row of a test file when the training file had no header', async () => {
  const main = await reader('red,no\nblue,yes\nred,no', { header: false })({});
  const { table } = await readTestFile(reader('green,no\nred,yes', { header: true }), {}, main);
  expect([table.rowCount, table.columns.map(({ name }) => name)]).toEqual([2, ['_c0', '_c1']]);
});

it('lets a test file keep a delimiter of its own', async () => {
  const main = await reader('a;y\n1;no\n2;yes', { delimiter: ';' })({});
  const { table } = await readTestFile(reader('a,y\n3,no\n4,yes', { delimiter: ',' }), {}, main);
  expect(table.columns.map(({ name }) => name)).toEqual(['a', 'y']);
});

it("does not hold a LIBSVM test file to the training file's width", async () => {
  const main = await reader('0 1:1\n1 2:1', { numFeatures: 2 })({});
  const { table } = await readTestFile(reader('0 1:1\n1 5:1', {}), {}, main);
  expect(table.columns[1]).toMatchObject({ matrix: { columns: 5 } });
});

it('writes the guessed options into a suggestion, but not the plain ones', async () => {
  const written = async (content: string, guessed: ReadOptions) => judgementCalls(await reader(content, guessed)({}));
  expect(await written('1;no\n2;yes', { delimiter: ';', header: false })).toEqual({ delimiter: ';', header: false });
  expect(await written('a,y\n1,no\n2,yes', { delimiter: ',', header: true })).toEqual({ header: true });
});
