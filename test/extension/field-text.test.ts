import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromText, toText } from '../../webview/form/field-text';

it.each([
  ['layers', '4, 5,3', [4, 5, 3]],
  ['layers', '[auto → 8 → auto]', ['auto', 8, 'auto']],
  ['number-list', '0.7 / 0.3', [0.7, 0.3]],
  ['number', '1e-8', 1e-8],
  ['layers', '4-5 - 3', [4, 5, 3]],
  ['layers', '4, -5, 3', [4, -5, 3]],
  ['number-list', '80%, 20%', [80, 20]],
  ['number-list', '0,70, 0,30', [0.7, 0.3]],
  ['number-list', '0,1,0,2', [0, 1, 0, 2]],
  ['number', '0,001', 0.001],
  ['number', '1,000', '1,000'],
  ['integer', '1,000', 1000],
  ['integer', '1.000', 1000],
  ['number', '0x10', '0x10'],
  ['seed', '9007199254740993', '9007199254740993'],
  ['integer', ' ', undefined],
] as const)('reads the %s field "%s"', (kind, typed, value) => {
  expect(fromText({ key: 'any', kind }, typed)).toEqual(value);
});

it('gives back any list of column names that it shows', () => {
  const setting = { key: 'features', kind: 'text-list' } as const;
  const name = fc.string({ unit: fc.constantFrom(...'ab ,"[]\\:\n') });
  fc.assert(
    fc.property(fc.array(name, { minLength: 1 }), (names) => {
      expect(fromText(setting, toText(setting, names))).toEqual(names);
    }),
  );
});
