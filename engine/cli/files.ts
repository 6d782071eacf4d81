import { readdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkFileSize } from '../data/limits';
import { message, quote } from '../messages/message';
import { fail, LabError } from '../messages/problem';
import { failMissingFile } from '../pipeline/missing-file';

export const codeOfFault = (fault: unknown): string => (fault as NodeJS.ErrnoException).code ?? String(fault);

/** `shownAs` is the path as the user wrote it, and `setting` the key in which they did. */
export async function readBytes(path: string, shownAs = path, setting?: string): Promise<Uint8Array> {
  try {
    checkFileSize((await stat(path)).size, shownAs);
    return await readFile(path);
  } catch (fault) {
    if (fault instanceof LabError) throw fault;
    const detail = codeOfFault(fault);
    if (detail === 'ENOENT' || detail === 'ENOTDIR') {
      failMissingFile(shownAs, await readdir(dirname(path)).catch(() => []), setting);
    }
    if (detail === 'EISDIR') fail(message('file-unreadable.folder', { path: quote(shownAs) }), { setting });
    fail(message('file-unreadable', { path: quote(shownAs), detail }), { setting });
  }
}

/** Windows PowerShell saves UTF-16, and Notepad may add a byte-order mark. */
export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

export async function readTextIfThere(path: string): Promise<string | undefined> {
  return (await stat(path).catch(() => undefined)) && readText(path);
}

/** Explains whatever the system refuses while `write` makes `path`. */
export async function writing(path: string, write: () => Promise<unknown>): Promise<void> {
  try {
    await write();
  } catch (fault) {
    const detail = codeOfFault(fault);
    if (detail === 'EEXIST') fail(message('file-exists', { path: quote(path) }));
    fail(message('file-unwritable', { path: quote(path), detail }));
  }
}

export function writeNewFile(path: string, content: Iterable<string> | Uint8Array): Promise<void> {
  return writing(path, () => writeFile(path, content, { flag: 'wx' }));
}

/** In one step, so that a full disk leaves the old file whole. */
export function replaceFile(path: string, content: string): Promise<void> {
  return writing(path, async () => {
    const target = await realpath(path).catch(() => path);
    const draft = `${target}.${process.pid}.tmp`;
    try {
      await writeFile(draft, content);
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
