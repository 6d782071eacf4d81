import type { DataFile } from '../data/read';
import { FORMAT_VERSION, type ExperimentFile } from '../experiment/schema';
import { defaultLabel } from '../features/columns';
import type { Message } from '../messages/message';

export interface Suggestion {
  experiment: ExperimentFile;
  /** Why each choice was made, for the terminal. */
  reasons: Message[];
  /** Set when the label is a guess worth asking about: the likely columns, best first. */
  labelChoices?: string[];
}

/** The experiment to write for a raw data file. `path` is how the experiment will name it. */
export function suggestExperiment({ table }: DataFile, path: string, label = defaultLabel(table).name): Suggestion {
  const experiment: ExperimentFile = {
    version: FORMAT_VERSION,
    data: { path },
    label,
    features: table.columns.map(({ name }) => name).filter((name) => name !== label),
    split: { weights: [0.6, 0.4], seed: 1234 },
    model: { layers: ['auto', 5, 4, 'auto'], seed: 1234, maxIter: 100 },
  };
  return { experiment, reasons: [] };
}
