import { classroomMessages } from '../classroom/messages';
import { commanderMessages } from '../cli/commander-messages';
import { cliMessages } from '../cli/messages';
import { dataMessages } from '../data/messages';
import { experimentMessages } from '../experiment/messages';
import { exportMessages } from '../export/messages';
import { featureMessages } from '../features/messages';
import { findingMessages } from '../findings/messages';
import { gradingMessages } from '../grading/messages';
import { sparkMessages } from '../spark/messages';
import { suggestMessages } from '../suggest/messages';
import { trainingMessages } from '../training/messages';
import { tuningMessages } from '../tuning/messages';
import { editorMessages } from './editor-messages';

/**
 * Every sentence that the engine can say, in English, by key. The English text is also its key in the l10n bundles.
 * A key is a public code, optionally followed by a dot and a variant: "rows-dropped.most".
 */
export const catalog = {
  ...classroomMessages,
  ...cliMessages,
  ...commanderMessages,
  ...dataMessages,
  ...editorMessages,
  ...experimentMessages,
  ...exportMessages,
  ...featureMessages,
  ...findingMessages,
  ...gradingMessages,
  ...sparkMessages,
  ...suggestMessages,
  ...trainingMessages,
  ...tuningMessages,
} as const;
