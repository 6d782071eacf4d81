import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { NumberScanner } from '../../../engine/data/columns/number-scanner';
import { read } from './support';

it('parses every number to the double that JavaScript does', () => {
  const digits = (minLength: number) =>
    fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength: 20, size: 'max' });
  const written = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.tuple(digits(1), digits(0)).map(([whole, part]) => `${whole.slice(0, 3)}.${part}`),
    fc.tuple(digits(1), fc.integer({ min: -30, max: 30 })).map(([whole, power]) => `-${whole}e${power}`),
    // Exactly half way between two doubles.
    fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n }).map((whole) => `${whole}.5`),
  );
  const matches = (text: string) => Object.is(new NumberScanner(Buffer.from(text)).scan(0, text.length), Number(text));
  fc.assert(fc.property(written, matches), { numRuns: 20_000 });
});

const word = fc.string({ unit: fc.constantFrom(...'abé ,;|"\n'), maxLength: 6 }).map((text) => `w${text}z`);
const rows = fc.array(
  fc.tuple(
    fc.integer(),
    fc.integer().map((whole) => whole / 16 + 1 / 32),
    word,
  ),
  { minLength: 3, maxLength: 30 },
);

it('reads back a random table from every dialect', async () => {
  const dialect = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    quotes: fc.boolean(),
    header: fc.boolean(),
    decimal: fc.constantFrom('.', ','),
    encoding: fc.constantFrom<BufferEncoding>('utf8', 'utf16le', 'latin1'),
    isPacked: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      rows,
      dialect,
      async (written, { delimiter, newline, quotes, header, decimal, encoding, isPacked }) => {
        const body = written.map(([whole, part, text]) => [String(whole), String(part).replace('.', decimal), text]);
        const bytes = Buffer.from(
          Papa.unparse(header ? [['n', 'x', 'kind'], ...body] : body, { delimiter, newline, quotes }),
          encoding,
        );
        await expectRows(isPacked ? gzipSync(bytes) : bytes, written);
      },
    ),
    { numRuns: 400 },
  );
});

it('reads back a random table from JSON Lines and ARFF', async () => {
  await fc.assert(
    fc.asyncProperty(rows, async (written) => {
      await expectRows(written.map(([n, x, kind]) => JSON.stringify({ n, x, kind })).join('\n'), written);
      const head = '@relation r\n@attribute n integer\n@attribute x real\n@attribute kind string\n@data\n';
      await expectRows(head + written.map((row) => JSON.stringify(row).slice(1, -1)).join('\n'), written);
    }),
  );
});

async function expectRows(content: string | Uint8Array, written: unknown[][]) {
  const { columns } = (await read(content)).table;
  const values = columns.map((column) => {
    if (column.type === 'string') return Array.from(column.codes, (code) => column.dictionary[code]);
    return column.type === 'vector' ? [] : [...column.values];
  });
  expect(values).toEqual([0, 1, 2].map((at) => written.map((row) => row[at])));
}
