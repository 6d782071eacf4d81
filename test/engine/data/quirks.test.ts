import { expect, it } from 'vitest';
import { readData } from '../../../engine/data/read';

it.each([
  ['"two\nlines",y', 'multiLine'],
  ['"say ""hi""",y', 'doubledQuotes'],
  ['x, y', 'trimmed'],
])('tells Spark what only the header %j shows', async (header, quirk) => {
  const { quirks, table } = await readData(Buffer.from(`${header}\n1,a\n2,b\n3,a\n`), 'data.csv');
  expect(quirks).toMatchObject({ [quirk]: true, irregular: false });
  expect(table.rowCount).toBe(3);
});
