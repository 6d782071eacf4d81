import type { Command } from 'commander';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { readData, type DataFile } from '../../data/read';
import { encoderForBareNetwork } from '../../export/match-columns';
import { parseModel } from '../../export/model-file';
import { predictFile } from '../../export/predict-file';
import { message, quote } from '../../messages/message';
import { fail } from '../../messages/problem';
import { readSparkModel } from '../../spark/model/read-model';
import type { PreparedModel } from '../../spark/model/write-model';
import { readModelFolder } from '../../spark/submit/model-folder';
import { codeOfFault, readBytes, readText, writeNewFile } from '../files';
import { phrase } from '../language';
import { report, say } from '../terminal';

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
  const data = await readData(await readBytes(dataPath), dataPath);
  const { lines, findings } = predictFile(await openModel(modelPath, data), data);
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

async function openModel(path: string, data: DataFile): Promise<PreparedModel> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  if (!isFolder) return parseModel(await readText(path), path);
  const files = await readModelFolder(path).catch((fault: unknown) =>
    fail(message('file-unreadable', { path: quote(path), detail: codeOfFault(fault) })),
  );
  const found = await readSparkModel(files);
  found.notes.forEach(say);
  if (!found.isBare) return found;
  const { encoder, note } = encoderForBareNetwork(found.model.layers[0], data);
  if (note) report(note);
  return { ...found, encoder };
}
