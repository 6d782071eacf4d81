import { constants } from 'node:fs';
import { access, link, lstat, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { message, quote } from '../messages/message';
import { fail, LabError } from '../messages/problem';
import type { FolderFiles } from '../spark/model/folder';
import { writeModelFolder } from '../spark/submit/model-folder';
import { codeOfFault } from './read-file';

type Content = Iterable<string> | Uint8Array;

export function failWriting(path: string, fault: unknown): never {
  if (fault instanceof LabError) throw fault;
  const [detail, shown] = [codeOfFault(fault), quote(path)];
  if (detail === 'EEXIST') fail(message('file-exists', { path: shown }));
  if (detail === 'ENOENT') fail(message('file-unwritable.no-folder', { path: shown }));
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(detail)) fail(message('file-unwritable.full', { path: shown }));
  fail(message('file-unwritable', { path: shown, detail }));
}

/** Call it before training, so that a wrong path costs no run. A folder or a device is never replaced. */
export async function checkWritable(path: string): Promise<void> {
  await access(dirname(path), constants.W_OK).catch((fault: unknown) => failWriting(path, fault));
  const found = await stat(path).catch(() => undefined);
  if (found && !found.isFile()) fail(message('file-exists', { path: quote(path) }));
}

export async function checkNewPath(path: string): Promise<void> {
  await checkWritable(path);
  if (await lstat(path).catch(() => undefined)) fail(message('file-exists', { path: quote(path) }));
}

export function writeNewFile(path: string, content: Content): Promise<void> {
  return throughDraft(path, path, async (draft) => {
    await writeToDisk(draft, content);
    // A link cannot replace a file, but memory sticks and some network drives have none.
    await link(draft, path).catch(() => checkNewPath(path).then(() => rename(draft, path)));
  });
}

export async function replaceFile(path: string, content: Content): Promise<void> {
  const target = await realpath(path).catch(() => path);
  await throughDraft(target, path, async (draft) => {
    await writeToDisk(draft, content);
    await rename(draft, target);
  });
}

export function writeNewFolder(path: string, files: FolderFiles): Promise<void> {
  return throughDraft(path, path, async (draft) => {
    await writeModelFolder(draft, files);
    await checkNewPath(path);
    await rename(draft, path);
  });
}

/** What is written takes its name only once it is whole, so neither a full disk nor a kill leaves half of it there. */
async function throughDraft(target: string, shownAs: string, write: (draft: string) => Promise<void>): Promise<void> {
  const draft = join(dirname(target), `.mlpc-${crypto.randomUUID()}.tmp`);
  try {
    await write(draft);
  } catch (fault) {
    failWriting(shownAs, fault);
  } finally {
    await rm(draft, { force: true, recursive: true }).catch(() => undefined);
  }
}

async function writeToDisk(path: string, content: Content): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await writeFile(file, content);
    await file.sync();
  } finally {
    await file.close();
  }
}
