import { grouped, message } from '../../messages/message';
import { listZip } from '../archives/zip';
import { failUnpackedSize, MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS } from '../limits';
import type { Reading } from '../reading';

const EXCEL_ROWS = 2 ** 20;
/** A row or a cell with its address. One that closes itself is empty. */
const ADDRESSED = /<(?:\w{1,20}:)?(?:row|c)\s(?:[^<>]{0,400}\s)?r\s*=\s*["']([A-Z]*)([^"'<>]*)["'][^<>]{0,400}?(\/?)>/g;

/** The reader fills in every cell above and left of the last, so one far cell in a tiny file could take gigabytes. */
export function checkWorkbookSize(bytes: Buffer, reading: Reading): void {
  const entries = listZip(bytes).filter(({ name }) => /\.(xml|rels)$/i.test(name));
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > MAX_WORKBOOK_BYTES) failUnpackedSize(reading.file, MAX_WORKBOOK_BYTES);
  let cells = 0;
  for (const entry of entries) {
    const { rows, columns } = measureSheet(entry.read().toString('latin1'));
    cells += rows * columns;
    if (cells > MAX_WORKBOOK_CELLS) {
      reading.fail(message('data-too-large.sheet', { rows, columns, limit: grouped(MAX_WORKBOOK_CELLS) }));
    }
  }
}

function measureSheet(xml: string): { rows: number; columns: number } {
  let [rows, columns] = [0, 0];
  for (const [, letters, row, isEmpty] of xml.matchAll(ADDRESSED)) {
    if (!(Number(row) <= EXCEL_ROWS)) throw new RangeError(`row ${row.slice(0, 20)}`);
    if (isEmpty || letters === '') continue;
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return { rows, columns };
}
