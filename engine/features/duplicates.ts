import type { Column, Table } from '../data/table';
import { remember } from './remember';
import { byColumn, byValue, inTurn } from './row-order';

const number = new Float64Array(1);
const halves = new Int32Array(number.buffer);

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function mixNumber(hash: number, value: number): number {
  // Gaps hash as zero, and so does -0, whose bits differ from those of 0.
  number[0] = value || 0;
  return mix(mix(hash, halves[1]), halves[0]);
}

function mixColumn(hashes: Int32Array, column: Column): void {
  if (column.type !== 'vector') {
    const values = column.type === 'string' ? column.codes : column.values;
    for (let row = 0; row < hashes.length; row++) hashes[row] = mixNumber(hashes[row], values[row]);
    return;
  }
  const { rowStarts, indices, values } = column.matrix;
  for (let row = 0; row < hashes.length; row++) {
    for (let at = rowStarts[row]; at < rowStarts[row + 1]; at++) {
      hashes[row] = mixNumber(mix(hashes[row], indices[at] + 1), values[at]);
    }
  }
}

/** For each row, 1 if an earlier row equals it in every column. */
export const markRepeats = remember(({ rowCount, columns }: Table): Uint8Array => {
  const hashes = new Int32Array(rowCount);
  for (const column of columns) mixColumn(hashes, column);
  const compare = inTurn(columns.map((each) => (each.type === 'string' ? byValue(each.codes) : byColumn(each))));

  const firstRows = new Int32Array(2 ** Math.ceil(Math.log2(2 * rowCount + 1))).fill(-1);
  const mask = firstRows.length - 1;
  const isRepeat = new Uint8Array(rowCount);
  const differ = (a: number, b: number): boolean => hashes[a] !== hashes[b] || compare(a, b) !== 0;
  for (let row = 0; row < rowCount; row++) {
    let slot = hashes[row] & mask;
    while (firstRows[slot] >= 0 && differ(firstRows[slot], row)) slot = (slot + 1) & mask;
    if (firstRows[slot] < 0) firstRows[slot] = row;
    else isRepeat[row] = 1;
  }
  return isRepeat;
});
