import { parquetMetadata, parquetRead, parquetSchema, type SchemaElement } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { message, quote } from '../../messages/message';
import { CellCollector } from '../columns/cells';
import { SECONDS_PER_DAY } from '../columns/dates';
import { textColumn } from '../columns/infer';
import { uniqueNames } from '../columns/names';
import { checkTableSize, failUnpackedSize, MAX_FILE_BYTES } from '../limits';
import type { Reading } from '../reading';
import type { Column, ScalarColumn, Table } from '../table';
import { decoding } from '../unpack';

export function readParquet(bytes: Buffer, reading: Reading): Promise<Table> {
  return decoding('Parquet', reading, async () => {
    const file = new Uint8Array(bytes).buffer;
    const metadata = parquetMetadata(file);
    const rowCount = Number(metadata.num_rows);
    const fields = parquetSchema(metadata).children;
    checkTableSize(rowCount, fields.length, reading.file);
    const size = metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0);
    if (size > MAX_FILE_BYTES) failUnpackedSize(reading.file);

    const names = uniqueNames(
      fields.map(({ element }) => element.name),
      reading,
    );
    const columns: Column[] = [];
    for (const [at, { element, children }] of fields.entries()) {
      if (children.length > 0 || element.repetition_type === 'REPEATED') {
        reading.report('warning', message('column-unreadable', { column: quote(names[at]) }));
        reading.quirks.irregular = true;
        continue;
      }
      let values: unknown[] = [];
      const onComplete = (rows: unknown[][]): void => void (values = rows.map(([value]) => value));
      await parquetRead({ file, metadata, compressors, columns: [element.name], onComplete });
      if (values.length !== rowCount) throw new RangeError(`${values.length} / ${rowCount}`);
      columns.push(toColumn(names[at], typeOf(element), values, reading));
    }
    return { rowCount, columns };
  });
}

function typeOf({ type, converted_type, logical_type }: SchemaElement): ScalarColumn['type'] {
  const meaning = logical_type?.type ?? converted_type ?? '';
  if (meaning === 'DATE') return 'date';
  if (meaning.startsWith('TIMESTAMP') || type === 'INT96') return 'timestamp';
  if (meaning === 'DECIMAL' || meaning === 'FLOAT16' || type === 'FLOAT' || type === 'DOUBLE') return 'double';
  return type === 'INT32' ? 'integer' : type === 'INT64' ? 'long' : type === 'BOOLEAN' ? 'boolean' : 'string';
}

function toColumn(name: string, type: ScalarColumn['type'], cells: unknown[], reading: Reading): ScalarColumn {
  const { textColumns, missingValues } = reading.given;
  const tooLong = type === 'long' ? cells.find((cell) => !Number.isSafeInteger(Number(cell ?? 0))) : undefined;
  if (tooLong) reading.report('info', message('long-numbers', { column: quote(name), found: quote(String(tooLong)) }));
  if (type === 'string' || tooLong || textColumns?.includes(name)) {
    reading.quirks.irregular ||= type !== 'string';
    const collector = new CellCollector(cells.length);
    cells.forEach((cell, row) => {
      if (cell !== null && cell !== undefined)
        collector.set(row, cell instanceof Date ? cell.toISOString() : String(cell), row + 1);
    });
    return textColumn(name, collector.finish(cells.length), reading, (text) => text === '');
  }
  const unit = type === 'date' ? SECONDS_PER_DAY * 1000 : 1000;
  const values = Float64Array.from(cells, (cell) => {
    if (!missingValues?.includes(String(cell)))
      return cell instanceof Date ? cell.getTime() / unit : Number(cell ?? NaN);
    reading.noteMissing(String(cell));
    return NaN;
  });
  return { name, type, values };
}
