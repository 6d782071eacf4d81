import { describe, expect, it } from 'vitest';
import { bundlesOf, tidy } from '../../scripts/l10n/bundles';
import { translatedIn } from '../../scripts/l10n/english-texts';

const HINT = '"npm run l10n" sorts the file, removes unused texts and adds an empty place for each new one';

const marksIn = (text: string, pattern: RegExp) => [...new Set(text.match(pattern))].sort();

describe.each(bundlesOf('es'))('$file', (bundle) => {
  const { english, translated } = bundle;
  const differing = (pattern: RegExp) =>
    Object.keys(english)
      .filter((key) => translated[key])
      .filter((key) => String(marksIn(english[key], pattern)) !== String(marksIn(translated[key], pattern)))
      .map((key) => `${english[key]} => ${translated[key]}`);

  it('translates every text', () => {
    const lines = Object.keys(english)
      .filter((key) => !translated[key])
      .map((key) => `  ${JSON.stringify(key)}: ${JSON.stringify(english[key])},`);
    expect(lines.length, `Add these, with the right side translated (${HINT}):\n${lines.join('\n')}\n`).toBe(0);
  });

  it('holds nothing unused', () => {
    expect(
      Object.keys(translated).filter((key) => !(key in english)),
      HINT,
    ).toEqual([]);
  });

  it('is in order', () => {
    const keys = Object.keys(translated).filter((key) => key in english);
    expect(keys, HINT).toEqual(Object.keys(tidy(bundle)).filter((key) => key in translated));
  });

  it('keeps each placeholder, icon and command link', () => {
    expect(differing(/\{\w+\}|\$\([\w~-]+\)|\(command:[^)]*\)/g)).toEqual([]);
  });

  it('keeps the keys and flags that a text tells the reader to type', () => {
    expect(differing(/\b(?:data|prepare|split|model|tune)\.[a-zA-Z]\w+|--[a-z-]+/g)).toEqual([]);
  });
});

describe('finding texts in code', () => {
  it('sees both forms of the call, and both sides of a choice', () => {
    const code = `t('A {n}', { n: t("B") }); vscode.l10n.t(x ? 'C' : 'D'); <p>{t('E')}</p>; split('F'); t(name);`;
    expect(translatedIn(code)).toEqual(['A {n}', 'B', 'C', 'D', 'E']);
  });

  it.each(['t(`${n} rows`)', "t(n + ' rows')"])('refuses %s, which no bundle could hold', (code) => {
    expect(() => translatedIn(code)).toThrow('cannot be translated');
  });
});
