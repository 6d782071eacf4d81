import type { DataFile } from '../data/read';
import type { ReadOptions } from '../data/settings';

/** The content leaves no doubt about these, and a written width would hold a later test file to it. */
const FACTS = ['format', 'numFeatures'];
/** What every program assumes of a text file, and so not worth a student's attention. */
const PLAIN: Record<string, unknown> = { delimiter: ',', encoding: 'utf-8', decimal: '.' };

/** The reading options that were guessed. Written into the experiment, they can be seen and outlast better guessing. */
export function judgementCalls({ options }: DataFile): ReadOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([key, value]) => !FACTS.includes(key) && value !== PLAIN[key]),
  );
}
