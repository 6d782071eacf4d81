import { cutTo } from '../columns/cells';
import { inferColumn } from '../columns/infer';
import { isMissingAmongValues } from '../columns/missing';
import { NumberScanner } from '../columns/number-scanner';
import { numberColumn, parseNumber } from '../columns/written-numbers';
import { checkTableSize } from '../limits';
import { countLines } from '../lines';
import type { Reading } from '../reading';
import type { ScalarColumn, Table } from '../table';
import { DataRows } from './data-rows';
import { withoutFooter } from './footer';
import { detectLayout, type Layout } from './layout';
import type { Records } from './records';
import { SpanCollector } from './span-collector';

/** Fills a column for as long as all its cells are plain numbers or gaps. */
class NumberCollector {
  readonly values: Float64Array;
  isWhole = true;
  isEmpty = true;
  /** The column turned out to need a closer look at its text. */
  isGivenUp = false;
  hasLongWhole = false;
  /** The spellings of its gaps, which count as such only if the column does hold numbers. */
  readonly gapTexts = new Set<string>();

  constructor(
    readonly field: number,
    mostRows: number,
    /** The numbers that the user's marks for a gap would pass for, such as -999. */
    readonly markValues: number[],
  ) {
    this.values = new Float64Array(mostRows);
  }
}

type Texts = { field: number; collector: SpanCollector }[];

/**
 * Columns whose first rows are plain numbers are parsed straight into their arrays. The rest are gathered as text and
 * typed afterwards, and a second pass fetches the text of any column that started as numbers but did not go on so.
 */
export function readDelimited(whole: Buffer, reading: Reading, knownDelimiter?: string): Table {
  const layout = detectLayout(whole, reading, knownDelimiter);
  const text = withoutFooter(whole, layout, reading);
  const { names } = layout;
  const mostRows = countLines(text, reading.file, layout.rows[0]);
  checkTableSize(mostRows, names.length, reading.file);
  const asText = (field: number): Texts[number] => ({
    field,
    collector: new SpanCollector(mostRows, reading.countText),
  });

  const numbers: NumberCollector[] = [];
  const texts: Texts = [];
  const markValues = (reading.given.missingValues ?? []).flatMap(
    (mark) => parseNumber(mark, layout.decimal)?.value ?? [],
  );
  names.forEach((_, field) => {
    if (startsAsNumbers(layout, field, reading)) numbers.push(new NumberCollector(field, mostRows, markValues));
    else texts.push(asText(field));
  });
  const scanner = new NumberScanner(text, layout.decimal.charCodeAt(0));
  const rows = new DataRows(text, layout, reading);
  const rowCount = collect(rows, scanner, numbers, texts, reading);
  rows.report();

  const columns = new Array<ScalarColumn>(names.length);
  const late: Texts = [];
  for (const { field, values, isWhole, isEmpty, isGivenUp, hasLongWhole, gapTexts } of numbers) {
    const name = names[field];
    if (isGivenUp || (isEmpty && gapTexts.size > 0) || (isWhole && hasLongWhole)) late.push(asText(field));
    else if (isEmpty)
      columns[field] = { name, type: 'string', codes: new Int32Array(rowCount).fill(-1), dictionary: [] };
    else {
      for (const gap of gapTexts) reading.noteMissing(gap);
      columns[field] = numberColumn(name, cutTo(values, rowCount), isWhole);
      if (layout.decimal === ',' && !isWhole) reading.quirks.decimalCommas.push(name);
    }
  }
  if (late.length > 0) collect(new DataRows(text, layout, reading), scanner, [], late, reading);
  for (const { field, collector } of [...texts, ...late]) {
    columns[field] = inferColumn(names[field], collector.finish(rowCount), reading);
  }
  return { rowCount, columns };
}

const isGap = (text: string, { given }: Reading): boolean =>
  isMissingAmongValues(text) || (given.missingValues?.includes(text) ?? false);

function startsAsNumbers({ names, rows, decimal }: Layout, field: number, reading: Reading): boolean {
  if (reading.given.textColumns?.includes(names[field])) return false;
  return rows.every(
    ({ cells }) => parseNumber(cells[field] ?? '', decimal)?.isPlain || isGap(cells[field] ?? '', reading),
  );
}

function collect(
  rows: DataRows,
  scanner: NumberScanner,
  numbers: NumberCollector[],
  texts: Texts,
  reading: Reading,
): number {
  let row = 0;
  for (; rows.next(); row++) {
    collectNumbers(row, rows.records, scanner, numbers, reading);
    for (let at = 0; at < texts.length; at++) texts[at].collector.set(row, rows.records, texts[at].field);
  }
  return row;
}

function collectNumbers(
  row: number,
  records: Records,
  scanner: NumberScanner,
  numbers: NumberCollector[],
  reading: Reading,
): void {
  const { starts, ends, count } = records;
  for (let at = 0; at < numbers.length; at++) {
    const column = numbers[at];
    if (column.isGivenUp) continue;
    const { field } = column;
    if (field >= count || starts[field] === ends[field]) {
      column.values[row] = NaN;
      continue;
    }
    const value = scanner.scan(starts[field], ends[field]);
    column.values[row] = value;
    if (Number.isNaN(value) || (column.markValues.length > 0 && column.markValues.includes(value))) {
      const text = records.textOf(field);
      if (column.gapTexts.has(text) || isGap(text, reading)) {
        column.gapTexts.add(text);
        column.values[row] = NaN;
        continue;
      }
      column.isGivenUp = Number.isNaN(value);
    }
    column.isEmpty = false;
    if (!scanner.wasWhole) column.isWhole = false;
    else if (Math.abs(value) > Number.MAX_SAFE_INTEGER) column.hasLongWhole = true;
  }
}
