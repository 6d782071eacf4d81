import { experimentSchema, type ExperimentFile } from '../experiment/schema';

/** Whether students get the teacher's network and scaling, or have to find their own. */
export type Start = 'as-written' | 'plain';

/** Keeps all that decides the rows, the classes and the marks. The teacher's notes are never handed out. */
export function starterOf(written: ExperimentFile, start: Start): ExperimentFile {
  const handedOut = { ...written, $schema: undefined, notes: undefined };
  if (start === 'as-written') return handedOut;
  const { layers, initialWeights } = experimentSchema.parse(written).model;
  return {
    ...handedOut,
    prepare: { ...written.prepare, scale: 'none' },
    // The last size can decide how numeric classes are numbered, and given weights fit only their own layers.
    model: initialWeights ? { layers, initialWeights } : { layers: ['auto', layers[layers.length - 1]] },
    tune: undefined,
  };
}
