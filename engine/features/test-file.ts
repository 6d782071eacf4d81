import type { DataFile } from '../data/read';
import { findColumn, type Column } from '../data/table';
import { message, quote, quoteList } from '../messages/message';
import { fail } from '../messages/problem';
import { cleanRows, type Cleaned } from './clean';
import type { ChosenColumns } from './columns';
import type { PrepareSettings } from './settings';
import { asCategories, countCategories } from './string-indexer';

const familyOf = ({ type }: Column): string => (type === 'string' || type === 'vector' ? type : 'number');

/** Checks that a separate test file has the training file's columns and classes, and cleans it the same way. */
export function matchTestFile(
  { name: file, table }: DataFile,
  trained: ChosenColumns,
  classNames: readonly string[],
  prepare: PrepareSettings,
): Cleaned {
  const details = { file, setting: 'data.testPath' };
  function match<Wanted extends Column>(wanted: Wanted): Wanted {
    const column = findColumn(table, wanted.name);
    if (!column) fail(message('test-column-missing', { column: quote(wanted.name) }), details);
    const canBeText = wanted.type === 'string' && column.type !== 'vector';
    if (familyOf(column) !== familyOf(wanted) && !canBeText) {
      fail(
        message('test-column-type', { column: quote(wanted.name), found: column.type, wanted: wanted.type }),
        details,
      );
    }
    return column as Wanted;
  }
  const chosen = { label: match(trained.label), features: trained.features.map(match) };
  const cleaned = cleanRows(table, chosen, prepare);
  if (cleaned.rows.length === 0) fail(message('empty-test-part.file'), details);
  const found = [...countCategories(asCategories(chosen.label), cleaned.rows).keys()];
  const unknown = found.filter((name) => !classNames.includes(name));
  if (unknown.length > 0) {
    fail(message('test-class-unknown', { classes: quoteList(unknown), known: quoteList(classNames) }), details);
  }
  return cleaned;
}
