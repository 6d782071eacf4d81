import { UNKNOWN_TEXT } from '../../kernels/delimited';
import { cutTo, type Cells } from '../columns/cells';
import type { RowBlocks } from './row-blocks';

/** A slot of the hash table: the hash, the code plus one, and where the text first stood, with its length in bytes. */
const [HASH, CODE, START, LENGTH, SLOT_WORDS] = [0, 1, 2, 3, 4];
/** In place of a start, for a text that was written with escapes and so differs from its bytes. */
const NOT_IN_TEXT = -1;
const GOLDEN = 0x9e3779b1 | 0;

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Gathers a text column from spans of bytes, making a string only for a value that is new. */
export class SpanCollector {
  private readonly codes: Int32Array;
  private readonly texts: string[] = [];
  private readonly lines: number[] = [];
  /** Open addressing, at most half full. */
  private slots = new Int32Array(64 * SLOT_WORDS);

  constructor(
    mostRows: number,
    private readonly onNewText: () => void,
  ) {
    this.codes = new Int32Array(mostRows);
  }

  add(block: RowBlocks, field: number): void {
    const { spans, isEscaped, width, count } = block;
    const { calls, codes } = block.kernels;
    const text = viewOf(block.records.text);
    calls.lookUpColumn(field, width, count);
    for (let row = 0, cell = field; row < count; row++, cell += width) {
      if (isEscaped[cell] === 1) {
        const bytes = Buffer.from(block.textOf(cell));
        codes[row] = this.codeOf(block, cell, text, hashOf(viewOf(bytes), 0, bytes.length), NOT_IN_TEXT, bytes.length);
      } else if (codes[row] === UNKNOWN_TEXT) {
        const start = spans[2 * cell];
        const length = spans[2 * cell + 1] - start;
        const textCount = this.texts.length;
        codes[row] = this.codeOf(block, cell, text, hashOf(text, start, length), start, length);
        // Only texts that repeat are worth a place in the kernel's cache.
        if (codes[row] < textCount) calls.rememberText(field, start, length, codes[row]);
      }
    }
    this.codes.set(codes.subarray(0, count), block.firstRow);
  }

  finish(rowCount: number): Cells {
    return { codes: cutTo(this.codes, rowCount), texts: this.texts, lines: this.lines };
  }

  private codeOf(block: RowBlocks, cell: number, text: DataView, hash: number, start: number, length: number): number {
    const { slots } = this;
    const mask = slots.length - SLOT_WORDS;
    let slot = hash & mask;
    for (; slots[slot + CODE] !== 0; slot = (slot + SLOT_WORDS) & mask) {
      if (slots[slot + HASH] !== hash || slots[slot + LENGTH] !== length) continue;
      const code = slots[slot + CODE] - 1;
      const known = slots[slot + START];
      const isSame =
        start === NOT_IN_TEXT || known === NOT_IN_TEXT
          ? this.texts[code] === block.textOf(cell)
          : haveSameBytes(text, known, start, length);
      if (isSame) return code;
    }
    this.onNewText();
    const count = this.texts.push(block.textOf(cell));
    this.lines.push(block.lines[Math.floor(cell / block.width)]);
    slots[slot + HASH] = hash;
    slots[slot + CODE] = count;
    slots[slot + START] = start;
    slots[slot + LENGTH] = length;
    if (2 * count * SLOT_WORDS > slots.length) this.grow();
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - SLOT_WORDS;
    for (let from = 0; from < old.length; from += SLOT_WORDS) {
      if (old[from + CODE] === 0) continue;
      let slot = old[from + HASH] & mask;
      while (slots[slot + CODE] !== 0) slot = (slot + SLOT_WORDS) & mask;
      for (let word = 0; word < SLOT_WORDS; word++) slots[slot + word] = old[from + word];
    }
  }
}

function stir(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, GOLDEN);
  return product ^ (product >>> 15);
}

// These two go four bytes at a time. The last four may overlap those before them.

function hashOf(bytes: DataView, start: number, length: number): number {
  const end = start + length;
  if (length < 4) return stir(stir(length, shortWord(bytes, start, length)), 0);
  let hash = length;
  for (let at = start; at < end - 4; at += 4) hash = stir(hash, bytes.getInt32(at, true));
  return stir(stir(hash, bytes.getInt32(end - 4, true)), 0);
}

function haveSameBytes(bytes: DataView, a: number, b: number, length: number): boolean {
  if (length < 4) return shortWord(bytes, a, length) === shortWord(bytes, b, length);
  for (let at = 0; at < length - 4; at += 4)
    if (bytes.getInt32(a + at, true) !== bytes.getInt32(b + at, true)) return false;
  return bytes.getInt32(a + length - 4, true) === bytes.getInt32(b + length - 4, true);
}

/** All of one to three bytes. */
function shortWord(bytes: DataView, start: number, length: number): number {
  return (
    bytes.getUint8(start) | (bytes.getUint8(start + (length >> 1)) << 8) | (bytes.getUint8(start + length - 1) << 16)
  );
}
