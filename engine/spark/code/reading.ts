import type { DataFile } from '../../data/read';
import type { Table } from '../../data/table';

/** How Spark is to read a file so that it gets the table that the local reader got. */
export interface SparkReading {
  format: 'csv' | 'libsvm' | 'json' | 'parquet';
  options: [key: string, value: string][];
  /** Whether Spark would give the columns other names than the experiment knows them by. */
  isNamedByPosition?: boolean;
  /** The number columns that Spark reads as text, for their commas. */
  decimalCommas: string[];
}

export const plainReading = (format: SparkReading['format'], options: SparkReading['options'] = []): SparkReading => ({
  format,
  options,
  decimalCommas: [],
});

export function vectorWidth({ columns }: Table): number | undefined {
  return columns.find((column) => column.type === 'vector')?.matrix.columns;
}

/** Undefined when no options make Spark read the file as the local reader does. `width` is the training file's. */
export function readingFor(file: DataFile, width?: number): SparkReading | undefined {
  const { options } = file;
  if (options.format === 'libsvm')
    return plainReading('libsvm', [['numFeatures', String(width ?? vectorWidth(file.table))]]);
  const csv: SparkReading['options'] = [
    ['header', String(options.header ?? true)],
    ['inferSchema', 'true'],
  ];
  if (options.delimiter && options.delimiter !== ',') csv.push(['sep', options.delimiter]);
  return plainReading('csv', csv);
}
