import readXlsxFile, { type Sheet } from 'read-excel-file/universal';
import { message, quote, quoteList } from '../../messages/message';
import { setTo } from '../../messages/problem';
import { readDelimited } from '../delimited/read-delimited';
import type { Reading } from '../reading';
import type { Table } from '../table';
import { checkWorkbookSize } from './xlsx-size';

const MOST_FIXES = 5;

/** A sheet has the titles, gaps and stray words of a CSV file, so it is read as one. */
export async function readWorkbook(bytes: Buffer, reading: Reading): Promise<Table> {
  const lines = await reading.decoding('.xlsx', async () => {
    checkWorkbookSize(bytes, reading);
    const sheets = await readXlsxFile(new Uint8Array(bytes).buffer);
    const { data } = chooseSheet(sheets, reading);
    const margin = Math.max(0, data[0]?.findIndex((_, at) => data.some((row) => row[at] !== null)) ?? 0);
    return data.map((row) => Buffer.from(`${row.slice(margin).map(toField).join(',')}\n`));
  });
  reading.quirks.irregular = true;
  return readDelimited(Buffer.concat(lines), reading, ',');
}

function toField(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace('T00:00:00.000Z', '');
  if (typeof value === 'string') return `"${value.replaceAll('"', '""')}"`;
  // An exponent keeps 1.234 a fraction, whichever decimal mark the cells of text use.
  if (typeof value === 'number' && /^-?\d{1,3}\.\d{3}$/.test(String(value))) return `${value}e0`;
  return String(value ?? '');
}

function chooseSheet(sheets: Sheet[], reading: Reading): Sheet {
  const wanted = reading.given.sheet;
  const filled = sheets.filter(({ data }) => data.length > 0).sort((a, b) => b.data.length - a.data.length);
  if (filled.length === 0) reading.fail(message('no-rows'));
  const chosen = wanted === undefined ? filled[0] : sheets.find(({ sheet }) => sheet === wanted);
  const names = filled.map(({ sheet }) => sheet);
  const others = names.filter((name) => name !== chosen?.sheet).slice(0, MOST_FIXES);
  const details = { setting: 'data.sheet', fixes: others.map((name) => setTo('data.sheet', name)) };
  const args = { sheet: quote(wanted ?? names[0]), sheets: quoteList(names) };
  if (!chosen) reading.fail(message('sheet-not-found', args), details);
  if (wanted === undefined && others.length > 0) reading.report('info', message('sheet-chosen', args), details);
  reading.detected.sheet = chosen.sheet;
  return chosen;
}
