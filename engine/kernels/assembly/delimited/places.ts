// The kernels see a window of the text at a time. ../../delimited.ts repeats the three sizes.
const WINDOW_BYTES: usize = 1 << 18;
const MOST_CELLS: usize = 1 << 17;
const MOST_ROWS: usize = 1 << 13;

/** Loads run up to this far past either end of the window. */
const MARGIN: usize = 64;

/** The first page holds the constants. */
export const WINDOW: usize = 0x10000 + MARGIN;
/** Row by row, the start and the end of each cell, as offsets into the whole text. */
export const SPANS: usize = WINDOW + WINDOW_BYTES + MARGIN;
export const VALUES: usize = SPANS + MOST_CELLS * 8;
export const UNDECIDED: usize = VALUES + MOST_ROWS * 8;
export const KNOWN: usize = UNDECIDED + MOST_ROWS * 4;
export const KNOWN_COUNT: usize = 1 << 14;

/** Added to an offset into the text, this gives its address. */
export let shift: usize = 0;
export let windowEnd: usize = 0;

/** The window has just been filled with `length` bytes from `offset`. */
export function setWindow(offset: usize, length: usize): void {
  shift = WINDOW - offset;
  windowEnd = WINDOW + length;
  // Every search stops at a line break, so none needs to check for the end.
  store<u8>(windowEnd, 0x0a);
}
