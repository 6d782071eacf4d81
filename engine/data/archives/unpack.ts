import { message, quoteList } from '../../messages/message';
import { failUnpackedSize, MAX_FILE_BYTES } from '../limits';
import type { Reading } from '../reading';
import { gunzipWithin } from './inflate';
import { listZip } from './zip';

interface Unpacked {
  bytes: Buffer;
  isWorkbook: boolean;
}

/** Takes the gzip or zip from around a file. A workbook is a zip too, and stays as it is. */
export async function unpack(bytes: Buffer, reading: Reading): Promise<Unpacked> {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return reading.decoding('gzip', () => gunzip(bytes, reading));
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') return reading.decoding('zip', () => unzip(bytes, reading));
  return { bytes, isWorkbook: false };
}

async function gunzip(packed: Buffer, reading: Reading): Promise<Unpacked> {
  const bytes = (await gunzipWithin(packed, MAX_FILE_BYTES)) ?? failUnpackedSize(reading.file);
  reading.quirks.compression = 'gzip';
  return { bytes, isWorkbook: false };
}

function unzip(bytes: Buffer, reading: Reading): Unpacked {
  const entries = listZip(bytes).filter(({ name }) => !/\/$|^__MACOSX\/|\.DS_Store$/.test(name));
  const names = entries.map(({ name }) => name);
  if (names.includes('xl/workbook.xml')) return { bytes, isWorkbook: true };
  if (names.includes('word/document.xml')) reading.fail(message('not-data.document', { kind: 'Word' }));
  if (names.includes('content.xml')) reading.fail(message('not-data.other-format', { kind: 'OpenDocument' }));
  if (entries.length !== 1) reading.fail(message('not-data.zip', { names: quoteList(names) }));
  if (entries[0].size > MAX_FILE_BYTES) failUnpackedSize(reading.file);
  reading.quirks.compression = 'zip';
  reading.quirks.irregular = true;
  return { bytes: entries[0].read(), isWorkbook: false };
}
