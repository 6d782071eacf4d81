import { allRows, countMissing, isMissing, type Column, type Rows, type Table } from '../data/table';
import type { ChosenColumns } from './columns';
import { byColumn, inTurn } from './row-order';
import type { PrepareSettings } from './settings';

export interface Cleaned {
  /** In file order. */
  rows: Rows;
  droppedForGaps: number;
  droppedAsDuplicates: number;
}

/** The columns in which a gap drops the row. A missing label is never imputed. */
export function requiredColumns(table: Table, chosen: ChosenColumns, missing: PrepareSettings['missing']): Column[] {
  if (missing === 'drop') return table.columns;
  return missing === 'drop-used' ? [chosen.label, ...chosen.features] : [chosen.label];
}

/** `na.drop()`, then `dropDuplicates()`. */
export function cleanRows(table: Table, chosen: ChosenColumns, { missing, dropDuplicates }: PrepareSettings): Cleaned {
  const gappy = requiredColumns(table, chosen, missing).filter((column) => countMissing(column, table.rowCount) > 0);
  const complete = allRows(table).filter((row) => !gappy.some((column) => isMissing(column, row)));
  const rows = dropDuplicates ? distinctRows(table, complete) : complete;
  return { rows, droppedForGaps: table.rowCount - complete.length, droppedAsDuplicates: complete.length - rows.length };
}

function distinctRows(table: Table, rows: Rows): Rows {
  const order = inTurn(table.columns.map(byColumn));
  const sorted = rows.slice().sort((a, b) => order(a, b) || a - b);
  return sorted.filter((row, at) => at === 0 || order(sorted[at - 1], row) !== 0).sort();
}
