// A module of its own, for reading delimited text. ../../delimited.ts types these exports for JavaScript.
export { setWindow, SPANS, UNDECIDED, VALUES, WINDOW } from './places';
export { forgetTexts, lookUpColumn, rememberText } from './known-texts';
export { breakCount, countLineEnds } from './line-ends';
export { hasFraction, scanColumn } from './numbers';
export { isPadded, setDialect, splitRows, stoppedAt } from './split';
