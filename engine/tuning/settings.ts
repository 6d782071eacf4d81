import * as z from 'zod';
import { seedSchema } from '../random/seed';

export const tuneSchema = z.strictObject({
  folds: z.int().min(2).max(100).default(5).meta({
    title: 'Folds',
    description: 'How many parts the training rows are cut into. Each takes a turn at scoring a model of the others.',
  }),
  seed: seedSchema.default(1234).meta({ title: 'Fold seed', description: 'Decides which rows go to which fold.' }),
  grid: z.record(z.string(), z.array(z.unknown())).optional().meta({
    title: 'Grid',
    description: 'The values to try for each dotted key, in every combination. Five sizes of network when absent.',
  }),
});
