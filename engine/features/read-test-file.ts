import type { DataFile } from '../data/read';
import type { ReadOptions } from '../data/settings';
import { LabError } from '../messages/problem';
import { columnNamed } from './columns';
import { extentOf } from './profile';
import { canStandFor } from './test-file';

/** These belong to one file alone, even when both came from the same hands. */
const OWN_OPTIONS = ['encoding', 'sheet', 'numFeatures'];

/**
 * Reads a test file as its training file was read, unless its own reading fits the training columns better. On its
 * own, a short file may show no sign of its decimal comma, its missing header or its first LIBSVM index.
 */
export async function readTestFile(
  read: (options: ReadOptions) => Promise<DataFile>,
  given: ReadOptions,
  main: DataFile,
): Promise<DataFile> {
  const own = await read(given);
  const ownOptions: Record<string, unknown> = own.options;
  const differing = Object.entries(main.options).filter(
    ([key, value]) => !OWN_OPTIONS.includes(key) && value !== ownOptions[key],
  );
  if (differing.length === 0 || own.options.format !== main.options.format) return own;

  const inherited = { ...given, ...Object.fromEntries(differing) };
  // Vectors numbered in another way would fit, with every feature in the wrong place, so here an error must stand.
  if (main.options.format === 'libsvm') return read(inherited);
  try {
    const alike = await read(inherited);
    return fitsBetter(own, alike, main) ? own : alike;
  } catch (thrown) {
    if (thrown instanceof LabError) return own;
    throw thrown;
  }
}

function fitsBetter(first: DataFile, second: DataFile, main: DataFile): boolean {
  const [a, b] = [measureFit(first, main), measureFit(second, main)];
  return (a.columns - b.columns || b.gaps - a.gaps) > 0;
}

/** How many of the training columns a reading has, and the gaps in them, which is what misread numbers become. */
function measureFit({ table }: DataFile, main: DataFile): { columns: number; gaps: number } {
  const matched = main.table.columns.flatMap((wanted) => {
    const column = columnNamed(table, wanted.name);
    return column && canStandFor(column, wanted, table.rowCount) ? [column] : [];
  });
  return { columns: matched.length, gaps: matched.reduce((sum, column) => sum + extentOf(column).gaps, 0) };
}
