import type { Rows, ScalarColumn, StringColumn } from '../data/table';
import { murmur3 } from '../random/murmur3';
import type { SparkVersion } from '../random/spark-random';
import { numberText } from '../text/cells';
import { compareUtf8 } from '../text/utf8-order';

/** Any column seen as categories. Numbers are named without a needless ".0", so 1 and 1.0 are one category. */
export function asCategories(column: ScalarColumn): StringColumn {
  if (column.type === 'string') return column;
  const codeOf = new Map<number, number>();
  const codes = Int32Array.from(column.values, (value) => {
    if (Number.isNaN(value)) return -1;
    if (!codeOf.has(value)) codeOf.set(value, codeOf.size);
    return codeOf.get(value) as number;
  });
  const type = column.type === 'double' ? 'long' : column.type;
  const dictionary = Array.from(codeOf.keys(), (value) => numberText(type, value));
  return { name: column.name, type: 'string', codes, dictionary };
}

/** How often each value occurs in the rows. Values that never do are left out. */
export function countCategories({ codes, dictionary }: StringColumn, rows: Rows): Map<string, number> {
  const counts = new Uint32Array(dictionary.length);
  for (const row of rows) if (codes[row] >= 0) counts[codes[row]]++;
  return new Map(dictionary.map((value, code) => [value, counts[code]] as const).filter(([, count]) => count > 0));
}

/** StringIndexer's order: commonest first, with ties alphabetical, or in hash order in Spark 2. */
export function indexerOrder(counts: Map<string, number>, sparkVersion: SparkVersion): string[] {
  return Array.from(counts, ([value, count]) => ({ value, count, slot: sparkVersion === 2 ? hashSlot(value) : 0 }))
    .sort((a, b) => b.count - a.count || a.slot - b.slot || compareUtf8(a.value, b.value))
    .map(({ value }) => value);
}

/** For each code of the column, the place of its value among `categories`, or -1. */
export function indexCodes({ dictionary }: StringColumn, categories: readonly string[]): Int32Array {
  const indexOf = new Map(categories.map((value, index) => [value, index]));
  return Int32Array.from(dictionary, (value) => indexOf.get(value) ?? -1);
}

/** A string's slot in the 64-entry table in which Spark 2 counted values. */
function hashSlot(value: string): number {
  let hashCode = 0;
  for (let at = 0; at < value.length; at++) hashCode = (Math.imul(hashCode, 31) + value.charCodeAt(at)) | 0;
  const bytes = new DataView(new ArrayBuffer(4));
  bytes.setInt32(0, hashCode, true);
  return murmur3(bytes, 0) & 63;
}
