import { looksLikeModel, serializeModel } from '../export/model-file';
import { message, quote } from '../messages/message';
import { fail } from '../messages/problem';
import type { PreparedModel } from '../spark/model/write-model';
import { readTextIfThere, replaceFile } from './files';
import { say } from './terminal';

/** Replaces an earlier model, and no other file. */
export async function saveModel(path: string, model: PreparedModel): Promise<void> {
  const existing = await readTextIfThere(path);
  if (existing && !looksLikeModel(existing)) fail(message('file-exists.not-a-model', { path: quote(path) }));
  await replaceFile(path, serializeModel(model));
  say(message('output.wrote', { path }));
}
