import { dirname, resolve } from 'node:path';
import { readData } from '../data/read';
import { locate, parseExperiment } from '../experiment/parse';
import { experimentSchema, isExperimentPath, type Experiment } from '../experiment/schema';
import type { LoadedData } from '../features/plan';
import type { Message } from '../messages/message';
import { LabError, type Problem } from '../messages/problem';
import { loadData } from '../pipeline/load';
import { suggestExperiment } from '../suggest/suggest';
import { readBytes, readText } from './files';

/** An experiment with its data, as named on the command line. */
export interface Source {
  experiment: Experiment;
  data: LoadedData;
  /** Why a suggested experiment is as it is. */
  reasons: Message[];
  /** Gives a problem the file, line and column at which to show it. */
  place: (found: Problem) => Problem;
}

/** Opens an experiment, or suggests one for a data file, and places whatever goes wrong while `use` has it. */
export async function withSource<Result>(path: string, use: (source: Source) => Promise<Result>): Promise<Result> {
  const text = isExperimentPath(path) ? await readText(path) : undefined;
  const bytes = text === undefined ? await readBytes(path) : new Uint8Array();
  const place = (found: Problem): Problem =>
    found.file === undefined ? { ...(text === undefined ? found : locate(text, found)), file: path } : found;
  try {
    if (text === undefined) {
      const main = await readData(bytes, path);
      const { experiment, reasons } = suggestExperiment(main, path);
      return await use({ experiment: experimentSchema.parse(experiment), data: { main }, reasons, place });
    }
    const experiment = parseExperiment(text);
    const data = await loadData(experiment.data, (file, key) =>
      readBytes(resolve(dirname(path), file), file, `data.${key}`),
    );
    return await use({ experiment, data, reasons: [], place });
  } catch (thrown) {
    throw thrown instanceof LabError ? new LabError(thrown.problems.map(place)) : thrown;
  }
}
