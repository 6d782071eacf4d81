import { gunzipSync } from 'node:zlib';
import { message, quoteList } from '../messages/message';
import { LabError } from '../messages/problem';
import { failUnpackedSize, MAX_DOCUMENT_BYTES, MAX_FILE_BYTES } from './limits';
import type { Reading } from './reading';

interface Unpacked {
  bytes: Buffer;
  isWorkbook: boolean;
}

const MOST_DEFLATE_GAIN = 1032;

/** Blames the file for whatever a library throws while decoding it. */
export async function decoding<Result>(
  kind: string,
  reading: Reading,
  decode: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await decode();
  } catch (thrown) {
    if (thrown instanceof LabError) throw thrown;
    if ((thrown as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') failUnpackedSize(reading.file);
    reading.fail(message('damaged-file', { kind, detail: thrown instanceof Error ? thrown.message : String(thrown) }));
  }
}

/** Takes the gzip or zip from around a file. A workbook is a zip too, and stays as it is. */
export async function unpack(bytes: Buffer, reading: Reading): Promise<Unpacked> {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return decoding('gzip', reading, () => gunzip(bytes, reading));
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') return decoding('zip', reading, () => unzip(bytes, reading));
  return { bytes, isWorkbook: false };
}

function gunzip(bytes: Buffer, reading: Reading): Unpacked {
  // The last four bytes state the size, unless the file is cut short.
  const stated = bytes.readUInt32LE(bytes.length - 4);
  if (stated > MAX_FILE_BYTES && stated < bytes.length * MOST_DEFLATE_GAIN) failUnpackedSize(reading.file);
  reading.quirks.compression = 'gzip';
  return { bytes: gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES }), isWorkbook: false };
}

async function unzip(bytes: Buffer, reading: Reading): Promise<Unpacked> {
  const { unzipSync } = await import('fflate');
  const names: string[] = [];
  let size = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!/\/$|^__MACOSX\/|\.DS_Store$/.test(name)) names.push(name);
      size += originalSize;
      return false;
    },
  });
  if (names.includes('word/document.xml')) reading.fail(message('not-data.document', { kind: 'Word' }));
  if (names.includes('content.xml')) reading.fail(message('not-data.other-format', { kind: 'OpenDocument' }));
  const isWorkbook = names.includes('xl/workbook.xml');
  const limit = isWorkbook ? MAX_DOCUMENT_BYTES : MAX_FILE_BYTES;
  if (size > limit) failUnpackedSize(reading.file, limit);
  if (isWorkbook) return { bytes, isWorkbook };

  if (names.length !== 1) reading.fail(message('not-data.zip', { names: quoteList(names) }));
  const content = unzipSync(bytes, { filter: ({ name }) => name === names[0] })[names[0]];
  reading.quirks.compression = 'zip';
  reading.quirks.irregular = true;
  return { bytes: Buffer.from(content.buffer, content.byteOffset, content.length), isWorkbook };
}
