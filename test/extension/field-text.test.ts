import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromText, toText } from '../../webview/form/field-text';

it.each([
  ['layers', '4, 5,3', [4, 5, 3]],
  ['layers', '[auto → 8 → auto]', ['auto', 8, 'auto']],
  ['number-list', '0.7 / 0.3', [0.7, 0.3]],
  ['number', '1e-8', 1e-8],
  ['number', '0,5', '0,5'],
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
