import { shift, SPANS, windowEnd } from './places';

// Splits plain rows, sixteen bytes at a time. At anything else it stops, and leaves that row to `Records` in
// engine/data/delimited/records.ts, which defines what the text means.

const TAB: u32 = 0x09;
const LF: u32 = 0x0a;
const CR: u32 = 0x0d;
const SPACE: u32 = 0x20;

let delimiter: u32 = 0;
let quote: u32 = 0;
let escape: u32 = 0;
let firstNameLength: usize = 0;
let firstNameByte: u32 = 0;

/** The offset of the first row that `splitRows` left. */
export let stoppedAt: usize = 0;
/** Whether a row that it took had space around a field. */
export let isPadded = false;

export function setDialect(
  delimiterByte: u32,
  quoteByte: u32,
  escapeByte: u32,
  nameLength: usize,
  nameByte: u32,
): void {
  delimiter = delimiterByte;
  quote = quoteByte;
  escape = escapeByte;
  firstNameLength = nameLength;
  firstNameByte = nameByte;
}

/** Writes the spans of the rows from `offset` as rows `row` and up, and returns how many rows there then are. */
export function splitRows(offset: usize, width: usize, row: usize, mostRows: usize): usize {
  const delimiters = i8x16.splat(i8(delimiter));
  const quotes = i8x16.splat(i8(quote));
  const escapes = i8x16.splat(i8(escape));
  const feeds = i8x16.splat(i8(LF));
  const returns = i8x16.splat(i8(CR));
  const toAddress = shift;
  let at = offset + toAddress;
  let hasPadding = false;
  stoppedAt = offset;
  isPadded = false;

  for (; row < mostRows; row++) {
    const first = SPANS + row * width * 8;
    const last = first + (width - 1) * 8;
    for (let span = first; ; span += 8, at++) {
      while (inline.always(isPadding(load<u8>(at)))) {
        hasPadding = true;
        at++;
      }
      let start = at;
      let end: usize;
      if (load<u8>(at) == quote) {
        end = inline.always(findAny(++start, quotes, escapes, feeds, returns));
        if (load<u8>(end) != quote) return row;
        for (at = end + 1; inline.always(isPadding(load<u8>(at))); at++) hasPadding = true;
      } else {
        at = end = inline.always(findAny(at, delimiters, delimiters, feeds, returns));
        for (; inline.always(isPadding(load<u8>(end - 1))) && end > start; end--) hasPadding = true;
      }
      store<usize>(span, start - toAddress);
      store<usize>(span, end - toAddress, 4);
      if (span == last) break;
      if (load<u8>(at) != delimiter) return row;
    }

    const ending = load<u8>(at);
    if ((ending != LF && ending != CR) || at + 1 >= windowEnd || mayBeNoData(first)) return row;
    at += ending == CR && load<u8>(at, 1) == LF ? 2 : 1;
    stoppedAt = at - toAddress;
    isPadded = hasPadding;
  }
  return row;
}

function isPadding(byte: u32): bool {
  return byte <= SPACE && (byte == SPACE || byte == TAB) && byte != delimiter;
}

function findAny(at: usize, a: v128, b: v128, c: v128, d: v128): usize {
  while (true) {
    const bytes = v128.load(at);
    const either = v128.or(i8x16.eq(bytes, a), i8x16.eq(bytes, b));
    const found = i8x16.bitmask(v128.or(either, v128.or(i8x16.eq(bytes, c), i8x16.eq(bytes, d))));
    if (found) return at + ctz(found);
    at += 16;
  }
}

/** An empty row, or the header over again, shows in the first cell. */
function mayBeNoData(span: usize): bool {
  const start = load<usize>(span);
  const length = load<usize>(span, 4) - start;
  return length == 0 || (length == firstNameLength && load<u8>(start + shift) == firstNameByte);
}
