import * as z from 'zod';

/** The keys of `data` that say how to read a file. Each is detected when absent. */
export const readOptionsSchema = z.strictObject({
  format: z.enum(['csv', 'libsvm']).optional().meta({
    title: 'Format',
    description: 'How the file is laid out. "csv" is any delimited text. Detected from the content when absent.',
  }),
  delimiter: z.string().min(1).optional().meta({
    title: 'Delimiter',
    description: 'The character between fields, such as "," or ";" or "\\t". Detected when absent.',
  }),
  header: z.boolean().optional().meta({
    title: 'Header',
    description: 'Whether the first row holds column names. Without one, columns are _c0, _c1 and so on.',
  }),
  numFeatures: z.int().min(1).optional().meta({
    title: 'LIBSVM features',
    description: 'The length of a LIBSVM feature vector. The largest index in the file when absent.',
  }),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;
