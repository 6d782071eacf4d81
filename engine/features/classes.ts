import { isNumeric, type Rows, type ScalarColumn } from '../data/table';
import type { Experiment } from '../experiment/schema';
import { message, quote, quoteList } from '../messages/message';
import { fail, setTo } from '../messages/problem';
import { asCategories, countCategories, indexCodes, indexerOrder } from './string-indexer';

export const MAX_CLASSES = 1000;

export interface Classes {
  /** In index order, one for each output. */
  names: string[];
  /** Whether the label's own numbers are the indices, so that no StringIndexer is needed. */
  keepsValues: boolean;
}

export function findClasses({ labels, model, sparkVersion }: Experiment, label: ScalarColumn, rows: Rows): Classes {
  const counts = countCategories(asCategories(label), rows);
  const found = [...counts.keys()];
  const column = quote(label.name);
  if (found.length < 2) fail(message('one-class', { column, value: quote(found[0]) }), { setting: 'label' });
  if (found.length > MAX_CLASSES) {
    fail(message('too-many-classes', { column, count: found.length, limit: MAX_CLASSES }), { setting: 'label' });
  }
  const names = labels
    ? checkListed(labels, found, isNumeric(label))
    : isNumeric(label)
      ? numericOrder(found.map(Number), model.layers[model.layers.length - 1])
      : indexerOrder(counts, sparkVersion);
  return { names, keepsValues: isNumeric(label) && names.every((name, index) => name === String(index)) };
}

/** Spark takes whole numbers as indices, gaps and all, when the output layer has room for them. */
function numericOrder(values: number[], outputs: number | 'auto'): string[] {
  const canIndex = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < Number(outputs);
  if (outputs !== 'auto' && outputs <= MAX_CLASSES && values.every(canIndex)) {
    return Array.from({ length: outputs }, (_, index) => String(index));
  }
  return values.sort((a, b) => a - b).map(String);
}

function checkListed(labels: (string | number)[], found: string[], isNumber: boolean): string[] {
  const listed = labels.map((name) =>
    String(isNumber && name !== '' && !Number.isNaN(Number(name)) ? Number(name) : name),
  );
  const distinct = [...new Set(listed)];
  const unlisted = found.filter((name) => !distinct.includes(name));
  const details = {
    setting: 'labels',
    fixes: [setTo('labels', [...distinct.filter((name) => found.includes(name)), ...unlisted])],
  };
  if (distinct.length < listed.length) fail(message('labels-repeated'), details);
  if (unlisted.length > 0) fail(message('labels-incomplete', { classes: quoteList(unlisted) }), details);
  return listed;
}

/** The class index of each of the rows. */
export function indexLabels(label: ScalarColumn, rows: Rows, classNames: readonly string[]): Int32Array {
  const categories = asCategories(label);
  const indexOfCode = indexCodes(categories, classNames);
  return Int32Array.from(rows, (row) => indexOfCode[categories.codes[row]]);
}
