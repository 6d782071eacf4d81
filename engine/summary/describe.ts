import { isNumeric, type Column, type Rows, type StringColumn, type Table } from '../data/table';
import type { SparkVersion } from '../random/spark-random';
import { cellText, numberText } from '../text/cells';
import { javaDouble } from '../text/java-double';
import type { TextTable } from '../text/spark-table';
import { compareUtf8 } from '../text/utf8-order';
import { Moments } from './moments';

export interface ColumnSummary {
  name: string;
  type: Column['type'];
  count: number;
  missing: number;
  mean: number | null;
  stddev: number | null;
  /** Numbers for number columns, text for the others, null for vectors and empty columns. */
  min: number | string | null;
  max: number | string | null;
}

const NUMBER = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[df]?\s*$/i;

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

export function summarizeColumn(column: Column, rows: Rows): ColumnSummary {
  const { name, type } = column;
  const blank = { name, type, count: rows.length, missing: 0, mean: null, stddev: null, min: null, max: null };
  if (column.type === 'vector') return blank;
  if (column.type === 'string') return { ...blank, ...summarizeText(column, rows) };

  const moments = new Moments();
  for (const row of rows) moments.add(column.values[row]);
  const { count, min, max } = moments;
  const counted = { ...blank, count, missing: rows.length - count };
  if (count === 0) return counted;
  if (isNumeric(column)) return { ...counted, mean: orNull(moments.mean), stddev: orNull(moments.stddev), min, max };
  return { ...counted, min: numberText(column.type, min), max: numberText(column.type, max) };
}

function summarizeText({ codes, dictionary }: StringColumn, rows: Rows): Omit<ColumnSummary, 'name' | 'type'> {
  // Spark averages whichever texts read as numbers.
  const numbers = dictionary.map((text) => (NUMBER.test(text) ? parseFloat(text) : NaN));
  const moments = new Moments();
  const isUsed = new Uint8Array(dictionary.length);
  let count = 0;
  for (const row of rows) {
    if (codes[row] < 0) continue;
    count++;
    isUsed[codes[row]] = 1;
    moments.add(numbers[codes[row]]);
  }
  const used = dictionary.filter((_, code) => isUsed[code]);
  const extreme = (sign: number): string | null =>
    count === 0 ? null : used.reduce((best, text) => (sign * compareUtf8(text, best) > 0 ? text : best));
  const [mean, stddev] = [orNull(moments.mean), orNull(moments.stddev)];
  return { count, missing: rows.length - count, mean, stddev, min: extreme(-1), max: extreme(1) };
}

export function summarize(table: Table, rows: Rows): ColumnSummary[] {
  return table.columns.map((column) => summarizeColumn(column, rows));
}

/** The table of Spark's `describe()`, which covers number and text columns only. */
export function describeTable(summaries: ColumnSummary[], sparkVersion: SparkVersion): TextTable {
  const described = summaries.filter(({ type }) => ['integer', 'long', 'double', 'string'].includes(type));
  const double = (value: number | null): string | null => (value === null ? null : javaDouble(value));
  const extreme = ({ type }: ColumnSummary, value: ColumnSummary['min']): string | null =>
    typeof value === 'number' ? numberText(type === 'double' ? type : 'long', value) : value;
  const statistics: Record<string, (each: ColumnSummary) => string | null> = {
    count: ({ count }) => String(count),
    mean: ({ mean }) => double(mean),
    stddev: ({ mean, stddev }) => double(stddev ?? (sparkVersion === 2 && mean !== null ? NaN : null)),
    min: (each) => extreme(each, each.min),
    max: (each) => extreme(each, each.max),
  };
  return {
    header: ['summary', ...described.map(({ name }) => name)],
    rows: Object.entries(statistics).map(([name, statistic]) => [name, ...described.map(statistic)]),
  };
}

export function rowsAsText({ columns }: Table, rows: Rows): TextTable {
  return {
    header: columns.map(({ name }) => name),
    rows: Array.from(rows, (row) => columns.map((column) => cellText(column, row))),
  };
}
