import type { NumberScanner } from '../columns/number-scanner';
import type { RowBlocks } from './row-blocks';

/** How the numbers of a file are written. */
export interface Notation {
  scanner: NumberScanner;
  isGap: (text: string) => boolean;
  /** The numbers that the user's marks for a gap would pass for, such as -999. */
  markValues: number[];
}

/** Fills a column for as long as all its cells are plain numbers or gaps. */
export class NumberCollector {
  readonly values: Float64Array;
  isWhole = true;
  isEmpty = true;
  /** The column turned out to need a closer look at its text. */
  isGivenUp = false;
  hasLongWhole = false;
  /** The spellings of its gaps, which count as such only if the column does hold numbers. */
  readonly gapTexts = new Set<string>();

  constructor(
    readonly field: number,
    mostRows: number,
    private readonly notation: Notation,
  ) {
    this.values = new Float64Array(mostRows);
  }

  add(block: RowBlocks): void {
    if (this.isGivenUp) return;
    const { count, kernels } = block;
    const { scanner, markValues } = this.notation;
    const values = kernels.values.subarray(0, count);
    const undecided = kernels.calls.scanColumn(this.field, block.width, count, scanner.decimalMark);
    if (markValues.some((mark) => values.includes(mark))) {
      for (let row = 0; row < count; row++) values[row] = this.decide(block, row);
    } else {
      if (this.isWhole && kernels.calls.hasFraction.value) this.isWhole = false;
      for (let at = 0; at < undecided; at++) values[kernels.undecided[at]] = this.decide(block, kernels.undecided[at]);
    }
    this.isEmpty &&= values.every(Number.isNaN);
    this.values.set(values, block.firstRow);
  }

  private decide(block: RowBlocks, row: number): number {
    const { scanner, isGap, markValues } = this.notation;
    const cell = row * block.width + this.field;
    const start = block.spans[2 * cell];
    const end = block.spans[2 * cell + 1];
    if (start === end || this.isGivenUp) return NaN;
    const value = scanner.scan(start, end);
    if (Number.isNaN(value) || (markValues.length > 0 && markValues.includes(value))) {
      const text = block.textOf(cell);
      if (this.gapTexts.has(text) || isGap(text)) {
        this.gapTexts.add(text);
        return NaN;
      }
      this.isGivenUp = Number.isNaN(value);
    }
    if (!scanner.wasWhole) this.isWhole = false;
    else if (Math.abs(value) > Number.MAX_SAFE_INTEGER) this.hasLongWhole = true;
    return value;
  }
}
