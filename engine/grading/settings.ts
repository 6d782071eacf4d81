import * as z from 'zod';

/** The names are checked by `readBounds`, which can say what was meant. */
export const expectSchema = z.record(z.string(), z.record(z.string(), z.number()));
