import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FolderFiles } from '../model/folder';

/** Only these can be part of a model, so a wrongly chosen folder is not read whole. */
const MODEL_PART = /^(metadata|data|stages|pipeline|mlp-lab\.json|part-.*|\d+_.*)$/;

export async function readModelFolder(folder: string): Promise<FolderFiles> {
  const files: FolderFiles = new Map();
  async function visit(prefix: string): Promise<void> {
    const names = await readdir(join(folder, prefix));
    if (prefix === '' && !names.includes('metadata')) return;
    for (const name of names.filter((each) => MODEL_PART.test(each))) {
      const path = join(folder, prefix, name);
      if ((await stat(path)).isDirectory()) await visit(`${prefix}${name}/`);
      else files.set(prefix + name, await readFile(path));
    }
  }
  await visit('');
  return files;
}

/** Fails with EEXIST if the folder is there, since Spark would read its old parts along with the new. */
export async function writeModelFolder(folder: string, files: FolderFiles): Promise<void> {
  await mkdir(folder);
  for (const [name, content] of files) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
}
