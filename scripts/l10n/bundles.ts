import { existsSync, readFileSync } from 'node:fs';
import { englishTexts } from './english-texts';

export type Texts = Record<string, string>;

export interface Bundle {
  file: string;
  /** By key, the English that it must translate. */
  english: Texts;
  translated: Texts;
}

const read = (file: string): Texts => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});

/** The running product's texts, sorted so that additions seldom collide, and the manifest's, in its own order. */
export function bundlesOf(language: string): Bundle[] {
  const running = Object.fromEntries(englishTexts().sort().map((text) => [text, text]));
  return [
    { file: `l10n/bundle.l10n.${language}.json`, english: running },
    { file: `package.nls.${language}.json`, english: read('package.nls.json') },
  ].map((bundle) => ({ ...bundle, translated: read(bundle.file) }));
}

/** The bundle as it should be: in order, without unused texts, and with an empty place for each new one. */
export const tidy = ({ english, translated }: Bundle): Texts =>
  Object.fromEntries(Object.keys(english).map((key) => [key, translated[key] ?? '']));
