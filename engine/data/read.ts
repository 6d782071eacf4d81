import Papa from 'papaparse';
import { message, quote } from '../messages/message';
import { fail, type Problem } from '../messages/problem';
import type { ReadOptions } from './settings';
import type { Column, Table } from './table';

export interface DataFile {
  /** The path as the experiment gives it, for messages. */
  name: string;
  table: Table;
  /** Every option that applies to this format, whether given or detected. */
  options: ReadOptions & Required<Pick<ReadOptions, 'format'>>;
  /** What the reader decided or doubts, short of an error. */
  findings: Problem[];
}

export async function readData(bytes: Uint8Array, name: string, given: ReadOptions = {}): Promise<DataFile> {
  const text = new TextDecoder().decode(bytes);
  const format = given.format ?? (/^\S+ +\d+:/.test(text) ? 'libsvm' : 'csv');
  const table = format === 'csv' ? readCsv(text, given) : readLibsvm(text, name, given);
  return { name, table, options: { ...given, format }, findings: [] };
}

function readCsv(text: string, { delimiter, header = true }: ReadOptions): Table {
  const rows = Papa.parse<string[]>(text, { delimiter, skipEmptyLines: true }).data;
  const names = header ? (rows.shift() ?? []) : rows[0].map((_, at) => `_c${at}`);
  const columns = names.map((name, at): Column => {
    const cells = rows.map((row) => row[at] ?? '');
    const filled = cells.filter((cell) => cell !== '');
    if (filled.length > 0 && !filled.some((cell) => Number.isNaN(Number(cell)))) {
      const type = filled.every((cell) => /^[+-]?\d{1,9}$/.test(cell)) ? 'integer' : 'double';
      return { name, type, values: Float64Array.from(cells, (cell) => (cell === '' ? NaN : Number(cell))) };
    }
    const dictionary = [...new Set(filled)];
    const codeOf = new Map(dictionary.map((value, code) => [value, code]));
    return { name, type: 'string', dictionary, codes: Int32Array.from(cells, (cell) => codeOf.get(cell) ?? -1) };
  });
  return { rowCount: rows.length, columns };
}

function readLibsvm(text: string, file: string, { numFeatures = 0 }: ReadOptions): Table {
  const [labels, indices, values, starts]: number[][] = [[], [], [], [0]];
  text.split('\n').forEach((line, at) => {
    const [label, ...pairs] = line.trim().split(/\s+/);
    if (label === '') return;
    for (const pair of pairs) {
      const [index, value] = pair.split(':').map(Number);
      if (!(index >= 1) || !Number.isFinite(value))
        fail(message('malformed-line', { found: quote(pair) }), { file, line: at + 1 });
      indices.push(index - 1);
      values.push(value);
      numFeatures = Math.max(numFeatures, index);
    }
    labels.push(Number(label));
    starts.push(indices.length);
  });
  const stored = {
    rowStarts: Uint32Array.from(starts),
    indices: Uint32Array.from(indices),
    values: Float64Array.from(values),
  };
  const matrix = { kind: 'sparse', rows: labels.length, columns: numFeatures, ...stored } as const;
  return {
    rowCount: labels.length,
    columns: [
      { name: 'label', type: 'double', values: Float64Array.from(labels) },
      { name: 'features', type: 'vector', matrix },
    ],
  };
}
