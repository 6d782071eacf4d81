import { failLongLine, failManyRows, MAX_LINE_BYTES, MAX_ROWS } from './limits';

export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const TAB = 0x09;

/** A place in a text: its offset in bytes, and its one-based line. */
export interface Position {
  offset: number;
  line: number;
}

export const START: Position = { offset: 0, line: 1 };

/** Visits the lines that are not empty, whatever their endings, until `visit` returns false. */
export function forEachLine(
  text: Buffer,
  file: string,
  visit: (start: number, end: number, line: number) => unknown,
  from = START,
): void {
  const find = (byte: number, at: number): number => {
    const found = text.indexOf(byte, at);
    return found < 0 ? text.length : found;
  };
  let [nextLf, nextCr] = [-1, -1];
  for (let { offset, line } = from; offset < text.length; line++) {
    // Three lines a row leave room for files in which every other line is blank.
    if (line > 3 * MAX_ROWS) failManyRows(file);
    if (nextLf < offset) nextLf = find(LF, offset);
    if (nextCr < offset) nextCr = find(CR, offset);
    const end = Math.min(nextLf, nextCr);
    if (end - offset > MAX_LINE_BYTES) failLongLine(file, line);
    if (end > offset && visit(offset, end, line) === false) return;
    offset = end + (nextLf === nextCr + 1 ? 2 : 1);
  }
}

export function countLines(text: Buffer, file: string, from = START): number {
  let count = 0;
  forEachLine(text, file, () => ++count <= MAX_ROWS || failManyRows(file), from);
  return count;
}

/** The one-based line on which an offset lies. */
export function lineAt(text: Buffer, offset: number, from = START): number {
  let { line } = from;
  for (let at = from.offset; at < offset; at++) if (text[at] === LF || (text[at] === CR && text[at + 1] !== LF)) line++;
  return line;
}
