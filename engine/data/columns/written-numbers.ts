import { message, quote } from '../../messages/message';
import { setTo } from '../../messages/problem';
import type { Reading } from '../reading';
import type { DecimalMark } from '../settings';
import type { NumberColumn } from '../table';

export interface WrittenNumber {
  value: number;
  isWhole: boolean;
  /** Whether it needs no more than a change of decimal mark for any program to read it. */
  isPlain: boolean;
  /** A currency or percent sign. */
  unit?: string;
}

const PLAIN = {
  '.': /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  ',': /^[+-]?(\d+(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(([,'’\s])\d{3}(\2\d{3})*|(,\d\d)+,\d{3})(\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(\1\d{3})*(,\d+)?$/,
};
const SEPARATORS = { '.': /[,'’\s]/g, ',': /[.'’\s]/g };
const UNIT = /(?<=^[+-]?)[$€£¥₹]\s?|\s?[$€£¥₹%]$/;
const MAY_BE_NUMBER = /^[-+−.,\d$€£¥₹(]/;
/** A double written out in full has some 300 digits. Longer texts would only keep the patterns busy. */
const LONGEST = 400;
const FULL_WIDTH_DIGIT = /[０-９]/;

const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

/** Reads a number as people write it: 1 234,5 or $1,234.50 or (12.50) or 45%. */
export function parseNumber(text: string, mark: DecimalMark): WrittenNumber | undefined {
  if (text.length > LONGEST) return undefined;
  if (PLAIN[mark].test(text)) return toNumber(text, true);
  if (FULL_WIDTH_DIGIT.test(text)) return parseFullWidth(text, mark);
  if (!MAY_BE_NUMBER.test(text)) return undefined;
  const signed = text.replace(/^−/, '-').replace(/^\((.*[.,$€£¥₹].*)\)$/, '-$1');
  const bare = signed.replace(UNIT, '');
  if (!PLAIN[mark].test(bare) && !GROUPED[mark].test(bare)) return undefined;
  return { ...toNumber(bare.replace(SEPARATORS[mark], ''), false), unit: UNIT.exec(signed)?.[0].trim() };
}

function parseFullWidth(text: string, mark: DecimalMark): WrittenNumber | undefined {
  const number = parseNumber(text.normalize('NFKC'), mark);
  return number && { ...number, isPlain: false };
}

function toNumber(text: string, isPlain: boolean): WrittenNumber {
  return { value: Number(text.replace(',', '.')), isWhole: !/[.,e]/i.test(text), isPlain };
}

export const isNumber = (text: string): boolean => (parseNumber(text, '.') ?? parseNumber(text, ',')) !== undefined;

/** The mark that more of the texts need in order to be numbers; undefined when they show nothing. */
export function provenMark(texts: string[]): DecimalMark | undefined {
  let balance = 0;
  for (const text of texts) balance += Number(!parseNumber(text, ',')) - Number(!parseNumber(text, '.'));
  return balance === 0 ? undefined : balance > 0 ? '.' : ',';
}

/** Such as 1,234, which is a different number under each mark. */
export function isAmbiguous(text: string): boolean {
  const point = parseNumber(text, '.');
  return point !== undefined && point.value !== (parseNumber(text, ',') ?? point).value;
}

export function reportAmbiguous(text: string, mark: DecimalMark, line: number | undefined, reading: Reading): void {
  if (reading.findings.some((finding) => finding.message.key === 'ambiguous-number')) return;
  const args = { found: quote(text), value: String(parseNumber(text, mark)?.value) };
  const fixes = [mark, otherMark(mark)].map((each) => setTo('data.decimal', each));
  reading.report('warning', message('ambiguous-number', args), { line, setting: 'data.decimal', fixes });
}

/** Gives numbers the narrowest of Spark's types. */
export function numberColumn(name: string, values: Float64Array, isWhole: boolean): NumberColumn {
  if (!isWhole) return { name, type: 'double', values };
  let isLong = false;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value >= 2 ** 31 || value < -(2 ** 31)) isLong = true;
    values[row] = value + 0; // Whole numbers have no -0.
  }
  return { name, type: isLong ? 'long' : 'integer', values };
}
