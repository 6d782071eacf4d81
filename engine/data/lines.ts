import { delimitedKernels, WINDOW_BYTES } from '../kernels/delimited';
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
  const quickly = text.length - from.offset > WINDOW_BYTES ? countWithinLimits(text, from) : undefined;
  if (quickly !== undefined) return quickly;
  let count = 0;
  forEachLine(text, file, () => ++count <= MAX_ROWS || failManyRows(file), from);
  return count;
}

/** Gives up if a limit may have been passed, so that the walk line by line can say which, and where. */
function countWithinLimits(text: Buffer, from: Position): number | undefined {
  const { calls, window } = delimitedKernels();
  let count = text.at(-1) === LF || text.at(-1) === CR ? 0 : 1;
  let mostLines = from.line + 1;
  // Each window starts with the last byte of the one before.
  for (let offset = from.offset; offset < text.length - 1; offset += WINDOW_BYTES - 1) {
    const bytes = text.subarray(offset, offset + WINDOW_BYTES);
    window.set(bytes);
    count += calls.countLineEnds(bytes.length);
    mostLines += calls.breakCount.value;
    const mayBeLong = calls.breakCount.value === 0 && bytes.length === WINDOW_BYTES;
    if (mayBeLong || count > MAX_ROWS || mostLines > 3 * MAX_ROWS) return undefined;
  }
  return count;
}

/** The one-based line on which an offset lies. */
export function lineAt(text: Buffer, offset: number, from = START): number {
  let { line } = from;
  for (let at = from.offset; at < offset; at++) if (text[at] === LF || (text[at] === CR && text[at + 1] !== LF)) line++;
  return line;
}
