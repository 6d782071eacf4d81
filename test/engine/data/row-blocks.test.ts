import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { DataRows } from '../../../engine/data/delimited/data-rows';
import type { Layout } from '../../../engine/data/delimited/layout';
import { RowBlocks } from '../../../engine/data/delimited/row-blocks';
import { SpanCollector } from '../../../engine/data/delimited/span-collector';
import { Reading } from '../../../engine/data/reading';
import { LabError } from '../../../engine/messages/problem';
import { read } from './support';

const FUZZ_RUNS = Number(process.env.MLPC_FUZZ_RUNS ?? 3000);

function layoutOf(width: number, dialect: Partial<Layout['dialect']> = {}): Layout {
  const names = ['a', 'b', 'c'].slice(0, width);
  return {
    dialect: { delimiter: ',', quote: '"', usesBackslash: false, ...dialect },
    decimal: '.',
    names,
    header: names,
    start: { offset: 0, line: 1 },
    usualWidth: width,
    rows: [{ offset: 0, line: 1, cells: [] }],
  };
}

const rowsOf = (text: string, layout: Layout, reading = new Reading('f', {})) =>
  new DataRows(Buffer.from(text), layout, reading);

/** All that a reader learns from a text: each row's line and cells, then its findings and quirks, or else its error. */
function observe(text: string, layout: Layout, walk: (rows: DataRows) => Iterable<unknown[]>) {
  const reading = new Reading('f', {});
  const rows = rowsOf(text, layout, reading);
  try {
    const cells = [...walk(rows)];
    rows.report();
    return { cells, findings: reading.findings, quirks: reading.quirks };
  } catch (thrown) {
    if (thrown instanceof LabError) return thrown.problems;
    throw thrown;
  }
}

describe('blocks of rows', () => {
  it('hold what the plain tokenizer finds, wherever the window ends', () => {
    const plain = fc.constantFrom(
      'a',
      'b',
      '1',
      '-2.5',
      'é',
      'a long text of many bytes',
      '',
      ' 1',
      '2\t',
      'Qx,yQ',
      'QQ',
    );
    const odd = fc.string({ unit: fc.constantFrom(...'QQD a\t\\\n\r#"\''), maxLength: 5 });
    const cell = fc.oneof({ arbitrary: plain, weight: 8 }, odd);
    const row = fc.tuple(fc.tuple(cell, cell, cell), fc.constantFrom('\n', '\n', '\r\n', '\r', '\n\n', 'D\n', ''));
    const dialect = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t', ' ', '§'),
      quote: fc.constantFrom('"' as const, "'" as const),
      usesBackslash: fc.boolean(),
    });
    const sizes = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 200 }));
    fc.assert(
      fc.property(fc.array(row), dialect, sizes, (written, dialect, [width, windowBytes]) => {
        const layout = layoutOf(width, dialect);
        const text = written
          .map(([cells, ending]) => cells.slice(0, width).join('D') + ending)
          .join('')
          .replace(/[DQ]/g, (letter) => (letter === 'D' ? dialect.delimiter : dialect.quote));
        function* oneByOne(rows: DataRows) {
          const { records } = rows;
          while (rows.next())
            yield [records.line, ...layout.names.map((_, at) => (at < records.count ? records.textOf(at) : ''))];
        }
        function* inBlocks(rows: DataRows) {
          for (const blocks = new RowBlocks(rows, layout, windowBytes); blocks.next();) {
            for (let row = 0; row < blocks.count; row++) {
              yield [blocks.lines[row], ...layout.names.map((_, at) => blocks.textOf(row * width + at))];
            }
          }
        }
        expect(observe(text, layout, inBlocks)).toEqual(observe(text, layout, oneByOne));
      }),
      { numRuns: FUZZ_RUNS },
    );
  });

  it('leave only the escaped row and the blank line to the plain tokenizer', () => {
    const layout = layoutOf(2);
    const rows = rowsOf(`${'1, "x,y"\r\n'.repeat(50)}2,"a ""b"""\n3,z\n\n`, layout);
    const next = vi.spyOn(rows, 'next');
    const blocks = new RowBlocks(rows, layout);
    blocks.next();
    expect([blocks.count, next.mock.calls.length]).toEqual([52, 2]);
  });

  it('carry a large file across windows and blocks, with a cell longer than a window', async () => {
    const count = 60_000;
    const note = (row: number) => (row === 30_000 ? 'long '.repeat(60_000) + 'end' : `note ${row % 7001}`);
    const lines = Array.from({ length: count }, (_, row) => `${note(row)},${row % 97 ? row / 8 : 'NA'}`);
    const { columns } = (await read(`note,x\n${lines.join('\n')}`)).table;
    const [notes, numbers] = columns;
    if (notes.type !== 'string' || numbers.type !== 'double') throw new Error(`${notes.type}, ${numbers.type}`);
    expect(notes.dictionary).toHaveLength(7002);
    expect(notes.codes.findIndex((code, row) => notes.dictionary[code] !== note(row))).toBe(-1);
    expect(numbers.values).toEqual(Float64Array.from(lines, (_, row) => (row % 97 ? row / 8 : NaN)));
  });
});

describe('the number kernel', () => {
  /** NaN where it declines. */
  function scan(cells: string[], mark = '.'): number[] {
    const layout = layoutOf(2, { delimiter: ';' });
    const blocks = new RowBlocks(rowsOf(cells.map((cell) => `7.7;${cell}\n`).join(''), layout), layout);
    blocks.next();
    blocks.kernels.calls.scanColumn(1, 2, cells.length, mark.charCodeAt(0));
    return [...blocks.kernels.values.subarray(0, cells.length)];
  }

  it('reads the usual numbers itself', () => {
    const cells = [
      '0',
      '-0',
      '255',
      '-12.5',
      '.5',
      '5.',
      '999999999999999',
      '0.0012345678901234567',
      '-123456.7890123456789',
    ];
    expect(scan(cells)).toEqual(cells.map(Number));
    expect(scan(['1,5', '1.5'], ',')).toEqual([1.5, NaN]);
  });

  it('gives the double that JavaScript does, or declines', () => {
    const digits = (maxLength: number) =>
      fc.string({ unit: fc.constantFrom(...'00123456789'), maxLength, size: 'max' });
    const number = fc.oneof(
      fc.double({ min: -1e6, max: 1e6, noNaN: true }).map(String),
      fc.tuple(digits(17), digits(9)).map((parts) => parts.join('.')),
      fc.tuple(digits(3), digits(36)).map((parts) => `-${parts.join('.')}`),
      digits(40),
      // Half way between two doubles, and a last digit either side of that.
      fc
        .tuple(fc.bigInt({ min: 2n ** 49n, max: 10n ** 15n }), fc.constantFrom('0624', '0625', '0626', '1875'))
        .map((parts) => parts.join('.')),
    );
    const damaged = fc
      .tuple(number, fc.nat(24), fc.constantFrom(...'.-/:é,x'))
      .map(([text, at, stray]) => text.slice(0, at) + stray + text.slice(at));
    fc.assert(
      fc.property(fc.array(fc.oneof(number, number, damaged), { minLength: 20, maxLength: 20 }), (cells) =>
        scan(cells).every(
          (value, at) => Number.isNaN(value) || (cells[at] !== '' && Object.is(value, Number(cells[at]))),
        ),
      ),
      { numRuns: Math.ceil(FUZZ_RUNS / 3) },
    );
  });
});

it('gives a text one code however it is escaped', () => {
  function collect(lines: string[], usesBackslash: boolean) {
    const layout = layoutOf(1, { usesBackslash });
    const blocks = new RowBlocks(rowsOf(lines.join('\n'), layout), layout);
    const collector = new SpanCollector(lines.length, () => undefined);
    while (blocks.next()) collector.add(blocks, 0);
    const { codes, texts } = collector.finish(lines.length);
    return { codes: [...codes], texts };
  }
  expect(collect(['5"', '"5"""', '5""', '"5"""""'], false)).toEqual({ codes: [0, 0, 1, 1], texts: ['5"', '5""'] });
  expect(collect(['"x\\\\y"', 'x\\y'], true)).toEqual({ codes: [0, 0], texts: ['x\\y'] });
});

it('codes texts as a map would, whatever the kernel remembers of other rows, columns and files', () => {
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom('x', 'é', '\0', '"'), maxLength: 3 }),
    fc.integer({ min: 14, max: 18 }).chain((length) => fc.constantFrom('y'.repeat(length), `${'y'.repeat(length)}z`)),
  );
  const table = fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(table, fc.integer({ min: 1, max: 200 }), (written, windowBytes) => {
      const lines = written.map((cells) => ['1', ...cells.map((cell) => `"${cell.replaceAll('"', '""')}"`)].join());
      const layout = layoutOf(3);
      const blocks = new RowBlocks(rowsOf(lines.join('\n'), layout), layout, windowBytes);
      const collectors = [0, 1].map(() => new SpanCollector(lines.length, () => undefined));
      while (blocks.next()) collectors.forEach((collector, at) => collector.add(blocks, at + 1));
      collectors.forEach((collector, at) => {
        const cells = written.map((row) => row[at]);
        const texts = [...new Set(cells.filter(Boolean))];
        expect(collector.finish(lines.length)).toEqual({
          codes: Int32Array.from(cells, (cell) => texts.indexOf(cell)),
          texts,
          lines: texts.map((each) => cells.indexOf(each) + 1),
        });
      });
    }),
    { numRuns: Math.ceil(FUZZ_RUNS / 10) },
  );
});
