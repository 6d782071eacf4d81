/** A value that was taken for another, because the two are only written differently. */
export interface Respelling {
  from: string;
  to: string;
}

/** Equal for values that differ only in case or spacing. */
export const foldCaseAndSpacing = (value: string): string => value.normalize().toLowerCase().replace(/\s+/g, '');

/** Between two files, a closing full stop and the way of writing a whole number ("07", "7.0") may differ as well. */
function foldAcrossFiles(value: string): string {
  const folded = foldCaseAndSpacing(value).replace(/(?<=[^.])\.$/, '');
  return /^\+?0*(\d{1,20}?)(\.0+)?$/.exec(folded)?.[1] ?? folded;
}

/** Finds a value's place among `known`: as it is written, or else as the only one that it can be a spelling of; or -1. */
export function spellingFinder(known: readonly string[]): (value: string) => number {
  const exact = new Map(known.map((value, index) => [value, index]));
  const folds = [foldCaseAndSpacing, foldAcrossFiles];
  let folded: Map<string, number>[] | undefined;
  return (value) => {
    const index = exact.get(value);
    if (index !== undefined) return index;
    folded ??= folds.map((fold) => indexFolded(known, fold));
    return folded[0].get(folds[0](value)) ?? folded[1].get(folds[1](value)) ?? -1;
  };
}

function indexFolded(known: readonly string[], fold: (value: string) => string): Map<string, number> {
  const indexOf = new Map<string, number>();
  known.map(fold).forEach((key, index) => indexOf.set(key, indexOf.has(key) ? -1 : index));
  return indexOf;
}

/** Sorts the values that are not among `known` into other spellings of them, and the rest. */
export function compareSpellings(
  values: Iterable<string>,
  known: readonly string[],
): { respelled: Respelling[]; unknown: string[] } {
  const find = spellingFinder(known);
  const respelled: Respelling[] = [];
  const unknown: string[] = [];
  for (const from of values) {
    const index = find(from);
    if (index < 0) unknown.push(from);
    else if (known[index] !== from) respelled.push({ from, to: known[index] });
  }
  return { respelled, unknown };
}

/** Each value that differs only in case or spacing from a commoner one, with the commonest of them. */
export function findVariants(counts: ReadonlyMap<string, number>): Respelling[] {
  const commonest = new Map<string, string>();
  const variants: Respelling[] = [];
  for (const [from] of [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || (a < b ? -1 : 1))) {
    const to = commonest.get(foldCaseAndSpacing(from));
    if (to === undefined) commonest.set(foldCaseAndSpacing(from), from);
    else variants.push({ from, to });
  }
  return variants;
}
