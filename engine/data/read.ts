import type { Problem } from '../messages/problem';
import type { ReadOptions } from './settings';
import type { Table } from './table';

export interface DataFile {
  /** The path as the experiment gives it, for messages. */
  name: string;
  table: Table;
  /** Every option that applies to this format, whether given or detected. */
  options: ReadOptions & Required<Pick<ReadOptions, 'format'>>;
  /** What the reader decided or doubts, short of an error. */
  findings: Problem[];
}

export type ReadData = (bytes: Uint8Array, name: string, given?: ReadOptions) => Promise<DataFile>;
