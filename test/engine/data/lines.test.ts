import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countLines } from '../../../engine/data/lines';
import { WINDOW_BYTES } from '../../../engine/kernels/delimited';

it('counts the lines that are not empty, whatever falls on the seam of two windows', () => {
  const piece = fc.string({ unit: fc.constantFrom('x', '\n', '\r'), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(piece, piece, piece, fc.nat(60), fc.nat(3), (head, seam, tail, early, offset) => {
      const text = head + 'x'.repeat(WINDOW_BYTES - early) + seam + tail;
      const lines = text.slice(offset).split(/[\r\n]/);
      expect(countLines(Buffer.from(text), 'f', { offset, line: 1 })).toBe(lines.filter(Boolean).length);
    }),
    { numRuns: 300 },
  );
});
