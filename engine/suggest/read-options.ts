import type { DataFile } from '../data/read';
import type { ReadOptions } from '../data/settings';

export function judgementCalls({ options }: DataFile): ReadOptions {
  return { header: options.header };
}
