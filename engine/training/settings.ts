import * as z from 'zod';
import { seedSchema } from '../random/seed';

/** The `model` keys of an experiment. `beyondSpark` in a key's metadata is true, or lists the values Spark lacks. */
export const modelSchema = z.strictObject({
  layers: z
    .array(z.union([z.int().min(1), z.literal('auto')]))
    .min(2)
    .default(['auto', 5, 4, 'auto'])
    .meta({
      title: 'Layers',
      description:
        'Layer sizes from input to output. The first is the number of inputs and the last the number of classes; "auto" fits either to the data.',
    }),
  solver: z.enum(['l-bfgs', 'gd']).default('l-bfgs').meta({
    title: 'Solver',
    description: 'How the weights are improved. "l-bfgs" picks its own step; "gd" is plain gradient descent.',
  }),
  maxIter: z.int().min(0).default(100).meta({
    title: 'Iterations',
    description: 'Training stops after this many iterations at the latest.',
  }),
  tol: z.number().min(0).default(1e-6).meta({
    title: 'Tolerance',
    description: 'Training stops early once progress is smaller than this.',
  }),
  stepSize: z.number().positive().default(0.03).meta({
    title: 'Step size',
    description: 'How far each step of gradient descent goes. L-BFGS ignores it.',
  }),
  blockSize: z.int().min(1).default(128).meta({
    title: 'Block size',
    description: 'Rows per block. The loss is the mean over blocks, so this changes the result a little.',
  }),
  seed: seedSchema.default(1234).meta({
    title: 'Weight seed',
    description: 'Decides the random initial weights. Write seeds past 2^53 in quotes.',
  }),
  initialWeights: z.array(z.number()).optional().meta({
    title: 'Initial weights',
    description: "Starts from these weights instead of random ones, in the order of Spark's model.weights.",
  }),
});

export type ModelSettings = z.infer<typeof modelSchema>;
