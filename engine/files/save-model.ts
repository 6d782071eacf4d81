import { looksLikeModel, MAX_MODEL_BYTES, serializeModel, type SavedModel } from '../export/model-file';
import { message, quote } from '../messages/message';
import { fail } from '../messages/problem';
import { readTextIfThere } from './read-file';
import { checkWritable, replaceFile } from './write-file';

/** A model may replace an earlier model, and no other file. */
export async function checkModelPath(path: string): Promise<void> {
  await checkWritable(path);
  const existing = await readTextIfThere(path, MAX_MODEL_BYTES);
  if (existing && !looksLikeModel(existing)) fail(message('file-exists.not-a-model', { path: quote(path) }));
}

export async function saveModel(path: string, model: SavedModel): Promise<void> {
  await checkModelPath(path);
  await replaceFile(path, serializeModel(model));
}
