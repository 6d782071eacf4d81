import { delimitedKernels, MOST_CELLS, MOST_ROWS, WINDOW_BYTES } from '../../kernels/delimited';
import type { DataRows } from './data-rows';
import type { Layout } from './layout';
import type { Records } from './records';

/**
 * The rows of a table some thousands at a time, so that each column can be read in a loop of its own. A kernel splits
 * the plain rows, and `DataRows` decides on all the others.
 */
export class RowBlocks {
  /** The current block's place among the rows, and its size. */
  firstRow = 0;
  count = 0;
  readonly width: number;
  readonly records: Records;
  readonly kernels = delimitedKernels();
  /** Cell `row * width + field` starts at `spans[2 * cell]`, and ends at the next entry. */
  readonly spans = this.kernels.spans;
  readonly isEscaped = new Uint8Array(MOST_CELLS);
  readonly lines = new Int32Array(MOST_ROWS);
  private readonly canSplit: boolean;

  constructor(
    private readonly rows: DataRows,
    { names, dialect, header }: Layout,
    private readonly windowBytes = WINDOW_BYTES,
  ) {
    this.width = names.length;
    this.records = rows.records;
    const delimiter = Buffer.from(dialect.delimiter);
    const firstName = Buffer.from(header?.[0] ?? '');
    const { quote, escape } = this.records;
    this.canSplit = delimiter.length === 1 && dialect.delimiter !== ' ' && delimiter[0] !== quote;
    this.kernels.calls.forgetTexts();
    this.kernels.calls.setDialect(delimiter[0], quote, escape, firstName.length, firstName[0] ?? 0);
  }

  next(): boolean {
    const { records, kernels, width } = this;
    const window = records.text.subarray(records.nextOffset, records.nextOffset + this.windowBytes);
    const windowEnd = records.nextOffset + window.length;
    kernels.window.set(window);
    kernels.calls.setWindow(records.nextOffset, window.length);
    this.isEscaped.fill(0, 0, this.count * width);
    this.firstRow += this.count;
    this.count = 0;

    const mostRows = Math.min(MOST_ROWS, Math.floor(MOST_CELLS / width));
    const hasRoom = (): boolean => this.count < mostRows && records.nextOffset < windowEnd;
    while (hasRoom()) {
      if (this.canSplit) this.takePlainRows(mostRows);
      if (hasRoom() && this.rows.next()) this.takeRecord();
    }
    return this.count > 0;
  }

  textOf(cell: number): string {
    return this.records.decode(this.spans[2 * cell], this.spans[2 * cell + 1], this.isEscaped[cell]);
  }

  private takePlainRows(mostRows: number): void {
    const { records, lines } = this;
    const { calls } = this.kernels;
    const count = calls.splitRows(records.nextOffset, this.width, this.count, mostRows);
    if (count === this.count) return;
    while (this.count < count) lines[this.count++] = records.nextLine++;
    records.nextOffset = calls.stoppedAt.value;
    if (calls.isPadded.value) records.met.padding = true;
  }

  private takeRecord(): void {
    const { spans, width } = this;
    const { starts, ends, isEscaped, count, line } = this.records;
    for (let field = 0, cell = this.count * width; field < width; field++, cell++) {
      spans[2 * cell] = field < count ? starts[field] : 0;
      spans[2 * cell + 1] = field < count ? ends[field] : 0;
      this.isEscaped[cell] = field < count ? isEscaped[field] : 0;
    }
    this.lines[this.count++] = line;
  }
}
