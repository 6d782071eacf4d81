import { parquetWriteBuffer, type ColumnSource } from 'hyparquet-writer';
import type { NumberColumn, ScalarColumn, Table, VectorColumn } from '../../data/table';
import { plainReading, vectorWidth, type SparkReading } from './reading';

export interface PlainCopy {
  extension: string;
  content: Uint8Array;
  reading: SparkReading;
}

type SchemaElement = NonNullable<Parameters<typeof parquetWriteBuffer>[0]['schema']>[number];

const STORED_AS: Record<ScalarColumn['type'], Omit<SchemaElement, 'name'>> = {
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  integer: { type: 'INT32' },
  long: { type: 'INT64' },
  double: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  date: { type: 'INT32', converted_type: 'DATE' },
  timestamp: { type: 'INT64', converted_type: 'TIMESTAMP_MICROS' },
};

function storedValue(type: NumberColumn['type'], value: number): number | bigint | boolean | null {
  if (Number.isNaN(value)) return null;
  if (type === 'timestamp') return BigInt(Math.round(value * 1e6));
  return type === 'long' ? BigInt(value) : type === 'boolean' ? value !== 0 : value;
}

function toParquet(columns: ScalarColumn[]): Uint8Array {
  const columnData = columns.map((column): ColumnSource => ({
    name: column.name,
    data:
      column.type === 'string'
        ? Array.from(column.codes, (code) => column.dictionary[code] ?? null)
        : Array.from(column.values, (value) => storedValue(column.type, value)),
  }));
  const schema: SchemaElement[] = [
    { name: 'root', num_children: columns.length },
    ...columns.map(({ name, type }): SchemaElement => ({ name, repetition_type: 'OPTIONAL', ...STORED_AS[type] })),
  ];
  return new Uint8Array(parquetWriteBuffer({ columnData, schema }));
}

function toLibsvm({ values: labels }: NumberColumn, { matrix }: VectorColumn, width: number): Uint8Array {
  const lines = Array.from(labels, (label, row) => {
    let line = String(label);
    for (let at = matrix.rowStarts[row]; at < matrix.rowStarts[row + 1] && matrix.indices[at] < width; at++) {
      line += ` ${matrix.indices[at] + 1}:${matrix.values[at]}`;
    }
    return `${line}\n`;
  });
  return new TextEncoder().encode(lines.join(''));
}

/** The table in a form that Spark reads with no guessing. `width` is that of the training file's vectors. */
export function plainCopy(table: Table, width = vectorWidth(table)): PlainCopy {
  if (width === undefined) {
    const content = toParquet(table.columns as ScalarColumn[]);
    return { extension: 'parquet', content, reading: plainReading('parquet') };
  }
  const [labels, vectors] = table.columns as [NumberColumn, VectorColumn];
  const reading = plainReading('libsvm', [['numFeatures', String(width)]]);
  return { extension: 'libsvm', content: toLibsvm(labels, vectors, width), reading };
}
