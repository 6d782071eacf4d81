import { plusProduct } from './lanes';

/** out = start + the sum of values[k] * (the row of `matrix` at byte offsets[k]). All rows have `width` entries. */
export function combineRows(
  out: usize,
  start: usize,
  matrix: usize,
  width: usize,
  offsets: usize,
  values: usize,
  count: usize,
): void {
  const bytes = width * 8;
  const end = offsets + count * 4;
  let at: usize = 0;
  for (; at + 128 <= bytes; at += 128)
    inline.always(combineStrip(8, out + at, start + at, matrix + at, offsets, end, values));
  if (bytes & 64) {
    inline.always(combineStrip(4, out + at, start + at, matrix + at, offsets, end, values));
    at += 64;
  }
  if (bytes & 32) {
    inline.always(combineStrip(2, out + at, start + at, matrix + at, offsets, end, values));
    at += 32;
  }
  if (bytes & 16) {
    inline.always(combineStrip(1, out + at, start + at, matrix + at, offsets, end, values));
    at += 16;
  }
  if (bytes & 8) {
    let sum = load<f64>(start + at);
    for (; offsets < end; offsets += 4, values += 8)
      sum += load<f64>(values) * load<f64>(matrix + at + load<usize>(offsets));
    store<f64>(out + at, sum);
  }
}

function combineStrip(
  vectors: i32,
  out: usize,
  start: usize,
  matrix: usize,
  offsets: usize,
  end: usize,
  values: usize,
): void {
  let s0 = v128.load(start),
    s1 = s0,
    s2 = s0,
    s3 = s0,
    s4 = s0,
    s5 = s0,
    s6 = s0,
    s7 = s0;
  if (vectors > 1) s1 = v128.load(start, 16);
  if (vectors > 2) {
    s2 = v128.load(start, 32);
    s3 = v128.load(start, 48);
  }
  if (vectors > 4) {
    s4 = v128.load(start, 64);
    s5 = v128.load(start, 80);
    s6 = v128.load(start, 96);
    s7 = v128.load(start, 112);
  }
  for (; offsets != end; offsets += 4, values += 8) {
    const row = matrix + load<usize>(offsets);
    const value = v128.load64_splat(values);
    s0 = plusProduct(s0, v128.load(row), value);
    if (vectors > 1) s1 = plusProduct(s1, v128.load(row, 16), value);
    if (vectors > 4) {
      // V8 does all of a loop's loads before its arithmetic, which here needs two registers more than there are.
      // Storing two sums makes it finish those first.
      v128.store(out, s0);
      v128.store(out, s1, 16);
    }
    if (vectors > 2) {
      s2 = plusProduct(s2, v128.load(row, 32), value);
      s3 = plusProduct(s3, v128.load(row, 48), value);
    }
    if (vectors > 4) {
      s4 = plusProduct(s4, v128.load(row, 64), value);
      s5 = plusProduct(s5, v128.load(row, 80), value);
      s6 = plusProduct(s6, v128.load(row, 96), value);
      s7 = plusProduct(s7, v128.load(row, 112), value);
    }
  }
  v128.store(out, s0);
  if (vectors > 1) v128.store(out, s1, 16);
  if (vectors > 2) {
    v128.store(out, s2, 32);
    v128.store(out, s3, 48);
  }
  if (vectors > 4) {
    v128.store(out, s4, 64);
    v128.store(out, s5, 80);
    v128.store(out, s6, 96);
    v128.store(out, s7, 112);
  }
}

/** Adds values[k] * source to the row of `matrix` at byte offsets[k], for every k. */
export function scatterRow(
  source: usize,
  matrix: usize,
  width: usize,
  offsets: usize,
  values: usize,
  count: usize,
): void {
  const pairBytes = (width & ~1) * 8;
  for (; count > 0; count--, offsets += 4, values += 8) {
    const row = matrix + load<usize>(offsets);
    const value = v128.load64_splat(values);
    for (let at: usize = 0; at < pairBytes; at += 16) {
      v128.store(row + at, plusProduct(v128.load(row + at), v128.load(source + at), value));
    }
    if (width & 1) {
      store<f64>(row + pairBytes, load<f64>(row + pairBytes) + load<f64>(source + pairBytes) * load<f64>(values));
    }
  }
}

// The two listers write every value and advance only past those that are not zero, since a branch would be a guess.

/** Lists a row's non-zero values, each with its column times `step`, and returns their number. */
export function listRow(row: usize, width: usize, step: usize, offsets: usize, values: usize): usize {
  let count: usize = 0;
  for (let offset: usize = 0, end = row + width * 8; row != end; row += 8, offset += step) {
    const bits = load<u64>(row);
    store<u64>(values + count * 8, bits);
    store<usize>(offsets + count * 4, offset);
    count += usize(bits != 0);
  }
  return count;
}

/** The same for a column of the rows at the listed addresses. */
export function listColumn(
  addresses: usize,
  rows: usize,
  column: usize,
  step: usize,
  offsets: usize,
  values: usize,
): usize {
  let count: usize = 0;
  for (let offset: usize = 0, end = addresses + rows * 4; addresses != end; addresses += 4, offset += step) {
    const bits = load<u64>(load<usize>(addresses) + column * 8);
    store<u64>(values + count * 8, bits);
    store<usize>(offsets + count * 4, offset);
    count += usize(bits != 0);
  }
  return count;
}
