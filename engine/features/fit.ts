import { findColumn, type Column, type Rows, type ScalarColumn, type Table } from '../data/table';
import type { SparseMatrix } from '../network/matrix';
import { Moments } from '../summary/moments';
import { valueReader } from './encode';
import type { ColumnEncoding, Encoder } from './encoder';
import type { PrepareSettings } from './settings';

type Scale = Exclude<PrepareSettings['scale'], 'none'>;

/** Adds imputation and scaling, measured on the training rows alone so that nothing leaks from the test. */
export function fitToTraining(
  encoder: Encoder,
  table: Table,
  rows: Rows,
  { missing, scale }: PrepareSettings,
): Encoder {
  return encoder.map((planned) => {
    const column = findColumn(table, planned.column) as Column;
    if (column.type === 'vector') {
      return scale === 'none' ? planned : { ...planned, scaling: scaleVector(column.matrix, rows, scale) };
    }
    const filled = missing === 'impute' ? { ...planned, fill: findFill(planned, column, rows) } : planned;
    if (scale === 'none' || planned.kind === 'one-hot') return filled;
    return { ...filled, scaling: scaleScalar(measure(filled, column, rows), scale) };
  });
}

function measure(encoding: ColumnEncoding, column: ScalarColumn, rows: Rows): Moments {
  const read = valueReader(encoding, column);
  const moments = new Moments();
  for (const row of rows) moments.add(read(row));
  return moments;
}

/** The mean of a number, or the commonest category. */
function findFill(encoding: ColumnEncoding, column: ScalarColumn, rows: Rows): number {
  if (encoding.kind === 'number') return measure(encoding, column, rows).mean || 0;
  const read = valueReader(encoding, column);
  const counts = new Uint32Array(encoding.categories.length);
  for (const row of rows) if (read(row) < counts.length) counts[read(row)]++;
  return counts.reduce((best, count, index) => (count > counts[best] ? index : best), 0);
}

// A constant column has nothing to divide by, and is only shifted.
function scaleScalar({ mean, stddev, min, max }: Moments, scale: Scale): ColumnEncoding['scaling'] {
  return scale === 'standard' ? { offset: mean, divisors: [stddev || 1] } : { offset: min, divisors: [max - min || 1] };
}

function scaleVector(matrix: SparseMatrix, rows: Rows, scale: Scale): ColumnEncoding['scaling'] {
  const { rowStarts, indices, values } = matrix;
  const inputs = Array.from({ length: matrix.columns }, () => new Moments());
  for (const row of rows)
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) inputs[indices[at]].add(values[at]);
  const divisors = inputs.map((moments) => {
    moments.addZeros(rows.length - moments.count);
    return (scale === 'standard' ? moments.stddev : Math.max(-moments.min, moments.max)) || 1;
  });
  return { offset: 0, divisors };
}
