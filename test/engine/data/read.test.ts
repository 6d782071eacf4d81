import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { checkFileSize, MAX_COLUMNS, MAX_FILE_BYTES, MAX_LINE_BYTES } from '../../../engine/data/limits';
import { read, refusal, rowsOf, schemaOf } from './support';

const CLEAN = 'x,n,kind\n1.5,1200,é€\n2.25,3,b\n,4,b\n';
const SCHEMA = 'x:double n:integer kind:string';
const ROWS = [
  ['1.5', '1200', 'é€'],
  ['2.25', '3', 'b'],
  [null, '4', 'b'],
];
const SHEET = [
  ['x', 'n', 'kind'],
  [1.5, 1200, 'é€'],
  [2.25, 3, 'b'],
  [null, 4, 'b'],
];
const ARFF = "% note\n@RELATION r\n@attribute x real\n@attribute 'n' integer\n@attribute kind {b, 'é€'}\n@data\n";
const OBJECTS = ['{"x":1.5,"n":1200,"kind":"é€"}', '{"n":3,"x":2.25,"kind":"b"}', '{"x":null,"n":4,"kind":"b"}'];

describe('one table, however it was saved', () => {
  it.each<[string, string | Uint8Array]>([
    ['clean', CLEAN],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
    ['gzip', gzipSync(CLEAN)],
    ['zip', zipSync({ 'a.csv': Buffer.from(CLEAN) })],
    ['a title', `Results\n\n${CLEAN}`],
    ['a padded title', `Results,,\n,,\n${CLEAN}`],
    ['a title with a comma', `Results, 2024\n${CLEAN}`],
    ['comments', `# a, b, c\n# d\n${CLEAN}# end\n`],
    ["NumPy's header", `# ${CLEAN}`],
    ["Excel's hint", `sep=;\n${CLEAN.replaceAll(',', ';')}`],
    ['blank rows and a repeated header', 'x,n,kind\n\n1.5,1200,é€\n,,\nx,n,kind\n2.25,3,b,,\nNA,4,b'],
    ['German numbers', 'x;n;kind\r\n1,5;1.200;é€\r\n2,25;3;b\r\n-;4;b\r\n'],
    ['grouped thousands', CLEAN.replace('1200', '"1,200"')],
    ['aligned', '   x     n  kind\n 1.5  1200  é€\n2.25     3  b \n   ?     4  b\n'],
    ['ARFF', `${ARFF}1.5,1200,'é€'\n{0 2.25, 1 3}\n?, 4, b % note\n`],
    ['JSON Lines', OBJECTS.join('\n')],
    ['a JSON array', `[${OBJECTS.join(',\n')}]`],
  ])('%s', async (_, content) => {
    const { table } = await read(content);
    expect([schemaOf(table), rowsOf(table)]).toEqual([SCHEMA, ROWS]);
  });

  it('a workbook', async () => {
    const sheets = [
      { sheet: 'About', data: [['Notes']] },
      { sheet: 'Data', data: [['Results'], ...SHEET] },
    ];
    const bytes = await writeExcelFile(sheets).toBuffer();
    const { table, options } = await read(bytes);
    expect([schemaOf(table), rowsOf(table), options.sheet]).toEqual([SCHEMA, ROWS, 'Data']);
    expect((await refusal(bytes, { sheet: 'data' })).edits[0]).toEqual({ key: 'data.sheet', value: 'Data' });
  });

  it('Parquet', async () => {
    const columnData = (['DOUBLE', 'INT32', 'STRING'] as const).map((type, at) => ({
      name: String(SHEET[0][at]),
      type,
      data: SHEET.slice(1).map((row) => row[at]),
    }));
    const { table } = await read(new Uint8Array(parquetWriteBuffer({ columnData })));
    expect([schemaOf(table), rowsOf(table)]).toEqual([SCHEMA, ROWS]);
  });
});

describe('columns', () => {
  it.each([
    ['2147483647', '-2147483648', 'integer', '2147483647'],
    ['2147483648', '1', 'long', '2147483648'],
    ['9007199254740993', '1', 'string', '9007199254740993'],
    ['1e3', '1', 'double', '1000.0'],
    ['-Inf', '1', 'double', '-Infinity'],
    ['TRUE', 'false', 'boolean', 'true'],
    ['2024-02-29', '2024-03-01', 'date', '2024-02-29'],
    ['2023-02-29', '2024-03-01', 'string', '2023-02-29'],
    ['01/02/2024', '13/02/2024', 'date', '2024-02-01'],
    ['01/02/2024', '02/13/2024', 'date', '2024-01-02'],
    ['01/02/2024', '03/04/2024', 'string', '01/02/2024'],
    ['2024-01-02T03:04:05+01:00', '2024-01-02', 'timestamp', '2024-01-02 02:04:05'],
    ['"$1,200.50"', '$3', 'double', '1200.5'],
    ['None', 'Some', 'string', 'None'],
    ['"a \\"b\\", c"', 'd', 'string', 'a "b", c'],
    ['', '', 'string', null],
  ])('%s and %s are %s', async (first, second, type, shown) => {
    const { table } = await read(`id,a\n1,${first}\n2,${second}\n`);
    expect([table.columns[1].type, rowsOf(table)[0][1]]).toEqual([type, shown]);
  });

  it('names empty and repeated columns as Spark does', async () => {
    const { table } = await read(',a,a,__proto__\n1,2,3,4\n');
    expect(table.columns.map(({ name }) => name)).toEqual(['_c0', 'a1', 'a2', '__proto__']);
  });

  it('reports a stray word far down, and both fixes settle it', async () => {
    const content = `a,b\n${Array.from({ length: 500 }, (_, row) => `${row === 400 ? 'oops' : row},"x\ny"`).join('\n')}`;
    const { table, findings } = await read(content);
    expect(schemaOf(table)).toBe('a:integer b:string');
    expect(findings).toMatchObject([{ message: { key: 'stray-text' }, line: 802 }]);
    expect((await read(content, { missingValues: ['oops'] })).findings).toEqual([]);
    expect(rowsOf((await read(content, { textColumns: ['a'] })).table)[400][0]).toBe('oops');
  });

  it('says when 1,234 can be read two ways', async () => {
    const content = 'a;b\n1,234;x\n5,678;y\n';
    expect((await read(content)).findings).toMatchObject([{ message: { key: 'ambiguous-number' }, line: 2 }]);
    expect(rowsOf((await read(content, { decimal: '.' })).table)[0][0]).toBe('1234');
    expect(rowsOf((await read(content, { decimal: ',' })).table)[0][0]).toBe('1.234');
  });
});

it('reads LIBSVM with comments, qid, disorder and spelled-out zeros', async () => {
  const { table, options } = await read('# note\n+1 qid:3 2:0.5 0:1 # more\n-1 1:0 3:0\n');
  expect(rowsOf(table)).toEqual([
    ['1.0', '(4,[0,2],[1.0,0.5])'],
    ['-1.0', '(4,[],[])'],
  ]);
  expect(options).toMatchObject({ format: 'libsvm', zeroBased: true, numFeatures: 4 });
});

it.each<[string, number | undefined, string | Uint8Array]>([
  ['no-rows', undefined, ''],
  ['no-rows', undefined, 'a,b\n'],
  ['not-data.web-page', undefined, '\n<!DOCTYPE html>\n<html>'],
  ['not-data.lfs', undefined, 'version https://git-lfs.github.com/spec/v1\n'],
  ['not-data.picture', undefined, Buffer.from('\x89PNG\r\n', 'latin1')],
  ['damaged-file', undefined, gzipSync(CLEAN).subarray(0, 25)],
  ['malformed-line', 2, '1 1:2 2:3\n0 1:x 2:1\n'],
  ['malformed-line.repeated', 1, '1 1:2 1:3\n'],
  ['malformed-line.fields', 3, 'a,b\n1,2\n3,4,5\n6,7\n'],
  ['malformed-line.quote', 3, 'a,b\n1,x\n2,"y\n3,z\n'],
  ['malformed-line.json', 2, '{"a":1}\n{"a":\n'],
  ['malformed-line.values', 7, `${ARFF}1,2\n`],
  ['data-too-large.index', 1, '1 99999999999:1\n'],
  ['data-too-large.columns', undefined, '1,'.repeat(MAX_COLUMNS + 1)],
  ['data-too-large.line', 1, Buffer.alloc(MAX_LINE_BYTES + 1, 'a')],
])('refuses with %s at line %s', async (key, line, content) => {
  expect(await refusal(content)).toMatchObject({ key, line });
});

it('refuses a file by its size alone', () => {
  expect(() => checkFileSize(MAX_FILE_BYTES + 1, 'big.csv')).toThrow('limit is 1024 MB');
});
