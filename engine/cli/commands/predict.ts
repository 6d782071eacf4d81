import type { Command } from 'commander';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { MAX_MODEL_BYTES, parseModel, type SavedModel } from '../../export/model-file';
import { predictBytes } from '../../export/predict-file';
import { message, quote } from '../../messages/message';
import { fail } from '../../messages/problem';
import { readSparkModel, type SparkModel } from '../../spark/model/read-model';
import { readModelFolder } from '../../spark/submit/model-folder';
import { phrase } from '../language';
import { codeOfFault, readBytes, readText } from '../read-file';
import { report, say } from '../terminal';
import { checkNewPath, writeNewFile } from '../write-file';

export function addPredictCommand(program: Command): void {
  program
    .command('predict')
    .description(phrase('help.predict'))
    .argument('<model>', phrase('help.predict-model'))
    .argument('<data>', phrase('help.predict-data'))
    .option('--out <file>', phrase('help.predict-out'))
    .action(predictCommand);
}

async function predictCommand(modelPath: string, dataPath: string, { out }: { out?: string }): Promise<void> {
  if (out !== undefined) await checkNewPath(out);
  const { lines, findings } = await predictBytes(await openModel(modelPath), await readBytes(dataPath), dataPath);
  findings.forEach(report);
  if (out === undefined) return pipeline(Readable.from(inChunks(lines)), process.stdout, { end: false });
  await writeNewFile(out, inChunks(lines));
  say(message('output.wrote', { path: out }));
}

/** A write for each line would take longer than the predictions. */
function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += line;
    if (chunk.length < 2 ** 16) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

async function openModel(path: string): Promise<SavedModel | SparkModel> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  if (!isFolder) return parseModel(await readText(path, MAX_MODEL_BYTES), path);
  const files = await readModelFolder(path).catch((fault: unknown) =>
    fail(message('file-unreadable', { path: quote(path), detail: codeOfFault(fault) })),
  );
  return readSparkModel(files);
}
