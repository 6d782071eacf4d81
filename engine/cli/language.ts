import { parseArgs } from 'node:util';
import { english, render, type MessageKey, type Translate } from '../messages/message';

/** By language, each English template's translation. */
const BUNDLES: Record<string, Record<string, string>> = { en: {} };

export const LANGUAGES = Object.keys(BUNDLES);

let bundle = BUNDLES.en;

/** Reads `--lang` ahead of the other arguments, because their help and errors depend on it. */
export function chooseLanguage(args: string[]): void {
  const { lang } = parseArgs({ args, options: { lang: { type: 'string' } }, strict: false }).values;
  bundle = BUNDLES[LANGUAGES.find((code) => code === lang) ?? 'en'];
}

export const translate: Translate = (template, args) => english(bundle[template] ?? template, args);

/** A text without placeholders, in the chosen language. */
export const phrase = (key: Extract<MessageKey, `${'help' | 'usage'}.${string}`>): string =>
  render({ key, args: {} }, translate);
