import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

/** Large tools are kept outside the checkout, so that clones share them. */
export const cacheFolder = (name: string) =>
  path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), '.cache'), 'mlp-lab', name);

/** Runs `install` in an emptied folder, unless it once ran to its end there with the same `recipe`. */
export function installOnce(folder: string, recipe: string, install: () => void) {
  const marker = path.join(folder, 'installed');
  if (existsSync(marker) && readFileSync(marker, 'utf8') === recipe) return;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  install();
  writeFileSync(marker, recipe);
}
