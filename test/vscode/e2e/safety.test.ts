import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { IRIS } from '../../support/lab';
import { PAGES } from '../support/panel';
import { describeInVsCode } from '../support/scenario';

const MARKUP = '<b id=x>$(zap)</b>';

describeInVsCode(
  "a stranger's folder, in Restricted Mode",
  (code) => {
    it('keeps markup and __proto__ in names, classes and notes as text', async () => {
      const csv = IRIS.replace('sepal_length', '__proto__')
        .replace('sepal_width', MARKUP)
        .replaceAll('setosa', MARKUP)
        .replaceAll('virginica', '__proto__');
      const experiment = { title: MARKUP, notes: MARKUP, data: { path: 'a <i> b.csv' } };
      await code.open({ 'a <i> b.csv': csv, 'lab.mlpc.json': JSON.stringify(experiment) });
      await code.page.locator('.part.statusbar').getByText('Restricted Mode').waitFor();
      await code.rightClick('lab.mlpc.json', 'Train MLP');
      const { panel } = code;
      expect(await panel.score()).toBeGreaterThan(0.9);
      expect(await panel.find('h1').innerText()).toBe(MARKUP);
      expect((await panel.rows('Confusion matrix')).map(([name]) => name).sort()).toEqual([
        MARKUP,
        '__proto__',
        'versicolor',
      ]);
      for (const page of PAGES) {
        await panel.unfold(page);
        expect(await panel.find('#x, #page i, .codicon-zap').count()).toBe(0);
      }
    });

    it('starts no program', async () => {
      await code.command('MLP Lab: Train on Spark');
      await code.panel.problem('spark-needs-trust').waitFor();
      expect(readdirSync(code.folder).sort()).toEqual(['a <i> b.csv', 'lab.mlpc.json']);
    });

    it('reads no data from outside the folder', async () => {
      code.write('../private.csv', IRIS);
      code.write('lab.mlpc.json', JSON.stringify({ data: { path: '../private.csv' } }));
      await code.panel.problem('data-outside-workspace').waitFor();
      expect(await code.panel.find('.header-title p').innerText()).not.toContain('rows');
    });
  },
  { isUntrusted: true },
);
