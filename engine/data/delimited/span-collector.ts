import { cutTo, type Cells } from '../columns/cells';
import type { Records } from './records';

const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5 | 0, 0x01000193];

/** Gathers a text column from spans of bytes, making a string only for a value that is new. */
export class SpanCollector {
  private readonly codes: Int32Array;
  private readonly texts: string[] = [];
  private readonly lines: number[] = [];
  /** By code: the hash and the bytes' first place, to compare with. */
  private readonly hashes: number[] = [];
  private readonly starts: number[] = [];
  private readonly lengths: number[] = [];
  /** Open addressing; each slot holds a code plus one. */
  private slots = new Int32Array(16);
  /** A text with a quote in it has several spellings, so it is found by its value. */
  private readonly withQuotes = new Map<string, number>();

  constructor(
    mostRows: number,
    private readonly onNewText: () => void,
  ) {
    this.codes = new Int32Array(mostRows);
  }

  set(row: number, records: Records, field: number): void {
    const start = records.starts[field];
    const length = field < records.count ? records.ends[field] - start : 0;
    this.codes[row] = length === 0 ? -1 : this.codeOf(records, field, start, length);
  }

  finish(rowCount: number): Cells {
    return { codes: cutTo(this.codes, rowCount), texts: this.texts, lines: this.lines };
  }

  private codeOf(records: Records, field: number, start: number, length: number): number {
    const { text, quote } = records;
    let hash = FNV_OFFSET;
    for (let at = start; at < start + length; at++) {
      if (text[at] === quote || records.isEscaped[field] === 1) return this.codeByValue(records, field);
      hash = Math.imul(hash ^ text[at], FNV_PRIME);
    }
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const code = this.slots[slot] - 1;
      if (this.hashes[code] !== hash || this.lengths[code] !== length) continue;
      const known = this.starts[code];
      let same = 0;
      while (same < length && text[known + same] === text[start + same]) same++;
      if (same === length) return code;
    }
    this.slots[slot] = this.texts.length + 1;
    return this.add(records.textOf(field), records.line, hash, start, length);
  }

  private codeByValue(records: Records, field: number): number {
    const value = records.textOf(field);
    const code = this.withQuotes.get(value) ?? this.add(value, records.line, 0, 0, 0);
    this.withQuotes.set(value, code);
    return code;
  }

  private add(value: string, line: number, hash: number, start: number, length: number): number {
    this.onNewText();
    this.lines.push(line);
    this.hashes.push(hash);
    this.starts.push(start);
    this.lengths.push(length);
    if (this.texts.push(value) * 2 > this.slots.length) this.grow();
    return this.texts.length - 1;
  }

  private grow(): void {
    const slots = new Int32Array(this.slots.length * 4);
    const mask = slots.length - 1;
    this.hashes.forEach((hash, code) => {
      if (this.lengths[code] === 0) return;
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = code + 1;
    });
    this.slots = slots;
  }
}
