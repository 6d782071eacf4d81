import { cliMessages } from '../cli/messages';
import { dataMessages } from '../data/messages';
import { experimentMessages } from '../experiment/messages';
import { featureMessages } from '../features/messages';
import { findingMessages } from '../findings/messages';
import { trainingMessages } from '../training/messages';

/**
 * Every sentence that the engine can say, in English, by key. The English text is also its key in the l10n bundles.
 * A key is a public code, optionally followed by a dot and a variant: "rows-dropped.most".
 */
export const catalog = {
  ...cliMessages,
  ...dataMessages,
  ...experimentMessages,
  ...featureMessages,
  ...findingMessages,
  ...trainingMessages,
} as const;
