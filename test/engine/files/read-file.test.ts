import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readBytes } from '../../../engine/files/read-file';

it('puts together a large file that it reads in parts', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'mlpc-read-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const written = Buffer.from(new Uint32Array(2_500_001).map((_, at) => at).buffer).subarray(1);
  writeFileSync(path.join(folder, 'large'), written);
  expect(written.equals(await readBytes(path.join(folder, 'large')))).toBe(true);
});
