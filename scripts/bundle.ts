import { build, type BuildOptions } from 'esbuild';

export const forNode: BuildOptions = {
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  // jsonc-parser's CommonJS build loads its parts in a way that no bundler can follow.
  mainFields: ['module', 'main'],
  outdir: 'dist',
  logLevel: 'warning',
};

export async function bundle(): Promise<void> {
  await build({ ...forNode, entryPoints: { cli: 'engine/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } });
  await build({
    ...forNode,
    entryPoints: { 'tuning-worker': 'engine/threads/tuning/worker.ts', 'check-worker': 'engine/cli/check/worker.ts' },
  });
}
