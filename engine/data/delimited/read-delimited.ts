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
import { NumberCollector, type Notation } from './number-collector';
import { RowBlocks } from './row-blocks';
import { SpanCollector } from './span-collector';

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
  const notation: Notation = {
    scanner: new NumberScanner(text, layout.decimal.charCodeAt(0)),
    isGap: (cell) => isGap(cell, reading),
    markValues: (reading.given.missingValues ?? []).flatMap((mark) => parseNumber(mark, layout.decimal)?.value ?? []),
  };
  names.forEach((_, field) => {
    if (startsAsNumbers(layout, field, reading)) numbers.push(new NumberCollector(field, mostRows, notation));
    else texts.push(asText(field));
  });
  const rows = new DataRows(text, layout, reading);
  const rowCount = collect(new RowBlocks(rows, layout), numbers, texts);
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
  if (late.length > 0) collect(new RowBlocks(new DataRows(text, layout, reading), layout), [], late);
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

function collect(blocks: RowBlocks, numbers: NumberCollector[], texts: Texts): number {
  while (blocks.next()) {
    for (const column of numbers) column.add(blocks);
    for (const { field, collector } of texts) collector.add(blocks, field);
  }
  return blocks.firstRow;
}
