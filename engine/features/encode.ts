import { type Rows, type ScalarColumn, type Table, type VectorColumn } from '../data/table';
import { allocateValues } from '../kernels/resident-values';
import type { DenseMatrix, Matrix, SparseMatrix } from '../network/matrix';
import { columnNamed } from './columns';
import { applyScaling, type ColumnEncoding, type Encoder } from './encoder';
import { asCategories, indexCodes } from './string-indexer';

/** Hands each input that a row of one column sets to `put`. */
type ColumnWriter = (row: number, put: (input: number, value: number) => void) => void;

type Allocate = (length: number) => Float64Array;

/** A column's number or category index for each row, gaps filled. An unseen category comes after the known ones. */
export function valueReader(
  { kind, categories, fill = NaN }: ColumnEncoding,
  column: ScalarColumn,
): (row: number) => number {
  if (kind === 'number' && column.type !== 'string') {
    const { values } = column;
    return (row) => (Number.isNaN(values[row]) ? fill : values[row]);
  }
  const text = asCategories(column);
  const indexOfCode = indexCodes(text, categories).map((index) => (index < 0 ? categories.length : index));
  return (row) => (text.codes[row] < 0 ? fill : indexOfCode[text.codes[row]]);
}

function scaledReader(encoding: ColumnEncoding, column: ScalarColumn): (row: number) => number {
  const read = valueReader(encoding, column);
  const { scaling } = encoding;
  return scaling ? (row) => applyScaling(scaling, read(row)) : read;
}

/** The rows as network inputs. Columns are found by name, so `table` need not be the one that the encoder saw. */
export function encode(encoder: Encoder, table: Table, rows: Rows): Matrix {
  return encodeInto(encoder, table, rows, (length) => new Float64Array(length));
}

/** The same, placed where training can read it without a copy. Such a matrix must not be sent to another thread. */
export function encodeForTraining(encoder: Encoder, table: Table, rows: Rows): Matrix {
  return encodeInto(encoder, table, rows, allocateValues);
}

function encodeInto(encoder: Encoder, table: Table, rows: Rows, allocate: Allocate): Matrix {
  const isOneInputEach = encoder.every(({ kind }) => kind === 'number' || kind === 'index');
  return (isOneInputEach ? encodeDense : encodeSparse)(encoder, table, rows, allocate);
}

function encodeDense(encoder: Encoder, table: Table, rows: Rows, allocate: Allocate): DenseMatrix {
  const columns = encoder.length;
  const values = allocate(rows.length * columns);
  encoder.forEach((encoding, input) => {
    const read = scaledReader(encoding, columnNamed(table, encoding.column) as ScalarColumn);
    for (let at = 0; at < rows.length; at++) values[at * columns + input] = read(rows[at]);
  });
  return { kind: 'dense', rows: rows.length, columns, values };
}

function encodeSparse(encoder: Encoder, table: Table, rows: Rows, allocate: Allocate): SparseMatrix {
  let columns = 0;
  const writers = encoder.map((encoding) => {
    columns += encoding.width;
    return writerFor(encoding, table, columns - encoding.width);
  });

  let count = 0;
  const tally = (): void => void count++;
  for (const row of rows) for (const write of writers) write(row, tally);

  const rowStarts = new Uint32Array(rows.length + 1);
  const indices = new Uint32Array(count);
  const values = allocate(count);
  let next = 0;
  const put = (input: number, value: number): void => {
    indices[next] = input;
    values[next++] = value;
  };
  rows.forEach((row, at) => {
    for (const write of writers) write(row, put);
    rowStarts[at + 1] = next;
  });
  return { kind: 'sparse', rows: rows.length, columns, rowStarts, indices, values };
}

function writerFor(encoding: ColumnEncoding, table: Table, firstInput: number): ColumnWriter {
  const column = columnNamed(table, encoding.column);
  if (encoding.kind === 'vector') {
    const { rowStarts, indices, values } = (column as VectorColumn).matrix;
    const { scaling } = encoding;
    return (row, put) => {
      for (let at = rowStarts[row]; at < rowStarts[row + 1] && indices[at] < encoding.width; at++) {
        put(firstInput + indices[at], scaling ? applyScaling(scaling, values[at], indices[at]) : values[at]);
      }
    };
  }
  const read = scaledReader(encoding, column as ScalarColumn);
  if (encoding.kind !== 'one-hot') return (row, put) => put(firstInput, read(row));
  return (row, put) => {
    if (read(row) < encoding.width) put(firstInput + read(row), 1);
  };
}
