import { withAlpha } from '../theme';

/** A cell's tint, kept light enough for the theme's text to be read on it. */
export const heat = (colour: string, strength: number): { background: string } => ({
  background: withAlpha(colour, strength > 0 ? 0.08 + 0.37 * strength : 0),
});
