import { message } from '../messages/message';
import { fail } from '../messages/problem';

const MB = 2 ** 20;

/** Of a file as it is stored, and again once it is unpacked. */
export const MAX_FILE_BYTES = 1024 * MB;
/** A workbook or a JSON array is parsed whole, which takes many times its size. */
export const MAX_DOCUMENT_BYTES = 256 * MB;
export const MAX_LINE_BYTES = 16 * MB;
export const MAX_COLUMNS = 20_000;
export const MAX_CELLS = 250_000_000;
export const MAX_LIBSVM_INDEX = 10_000_000;

export const megabytes = (bytes: number): number => Math.ceil(bytes / MB);

/** Call it with the size on disk, so that a file past the limit is never read. */
export function checkFileSize(bytes: number, file: string, limit = MAX_FILE_BYTES): void {
  if (bytes > limit) fail(message('data-too-large', { size: megabytes(bytes), limit: megabytes(limit) }), { file });
}

export function failUnpackedSize(file: string, limit = MAX_FILE_BYTES): never {
  fail(message('data-too-large.unpacked', { limit: megabytes(limit) }), { file });
}

export function failLongLine(file: string, line: number): never {
  fail(message('data-too-large.line', { limit: megabytes(MAX_LINE_BYTES) }), { file, line });
}

export function checkTableSize(rows: number, columns: number, file: string): void {
  if (columns > MAX_COLUMNS) fail(message('data-too-large.columns', { limit: MAX_COLUMNS }), { file });
  if (rows * columns > MAX_CELLS) fail(message('data-too-large.cells', { rows, columns, limit: MAX_CELLS }), { file });
}
