import { DELIMITED_BASE64 } from './compiled';

// The sizes of assembly/delimited/places.ts.
export const WINDOW_BYTES = 2 ** 18;
export const MOST_CELLS = 2 ** 17;
export const MOST_ROWS = 2 ** 13;

/** In place of the code of a text that `lookUpColumn` does not know. */
export const UNKNOWN_TEXT = -2;

type Global = { readonly value: number };

/** The exports of assembly/delimited/index.ts. */
interface Exports extends Record<'WINDOW' | 'SPANS' | 'VALUES' | 'UNDECIDED', Global> {
  memory: { buffer: ArrayBuffer };
  setWindow(offset: number, length: number): void;
  countLineEnds(length: number): number;
  breakCount: Global;
  setDialect(delimiter: number, quote: number, escape: number, firstNameLength: number, firstNameByte: number): void;
  splitRows(offset: number, width: number, row: number, mostRows: number): number;
  stoppedAt: Global;
  isPadded: Global;
  scanColumn(field: number, width: number, rows: number, decimalMark: number): number;
  hasFraction: Global;
  forgetTexts(): void;
  lookUpColumn(field: number, width: number, rows: number): void;
  rememberText(field: number, start: number, length: number, code: number): void;
}

/** The kernels that split delimited text, read its numbers and know its short texts, with the parts of their memory. */
export interface DelimitedKernels {
  calls: Exports;
  window: Uint8Array;
  spans: Int32Array;
  /** The last column's numbers, or in the same place its codes. */
  values: Float64Array;
  codes: Int32Array;
  undecided: Int32Array;
}

let only: DelimitedKernels | undefined;

/** There is one for each thread, so a caller must be done with it before it yields. */
export function delimitedKernels(): DelimitedKernels {
  if (only) return only;
  const module = new WebAssembly.Module(Buffer.from(DELIMITED_BASE64, 'base64'));
  const calls = new WebAssembly.Instance(module, {}).exports as unknown as Exports;
  const { buffer } = calls.memory;
  return (only = {
    calls,
    window: new Uint8Array(buffer, calls.WINDOW.value, WINDOW_BYTES),
    spans: new Int32Array(buffer, calls.SPANS.value, 2 * MOST_CELLS),
    values: new Float64Array(buffer, calls.VALUES.value, MOST_ROWS),
    codes: new Int32Array(buffer, calls.VALUES.value, MOST_ROWS),
    undecided: new Int32Array(buffer, calls.UNDECIDED.value, MOST_ROWS),
  });
}
