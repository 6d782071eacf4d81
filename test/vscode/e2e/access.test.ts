import axe from 'axe-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { IRIS } from '../../support/lab';
import { PAGES } from '../support/panel';
import { describeInVsCode } from '../support/scenario';
import { THEMES } from '../support/workbench';

// Too few iterations and a missed bound, so that findings and failures are on the page too.
const EXPERIMENT = { data: { path: 'iris.csv' }, model: { maxIter: 6 }, expect: { accuracy: { min: 1 } } };

describeInVsCode('the panel for everyone', (code) => {
  beforeAll(async () => {
    await code.open({ 'iris.csv': IRIS, 'lab.mlpc.json': JSON.stringify(EXPERIMENT) });
    await code.rightClick('lab.mlpc.json', 'Train MLP');
    await code.panel.score();
    await code.panel.goTo('tune');
    await code.panel.button('Tune').click();
    await code.panel.button('Use these settings').waitFor();
    await code.command('View: Toggle Primary Side Bar Visibility');
  });

  async function seriousViolations() {
    const body = code.panel.find('body');
    await (await (await body.elementHandle())!.ownerFrame())!.evaluate(axe.source);
    const { violations } = await body.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'] }),
    );
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
  }

  describe.each(Object.keys(THEMES) as (keyof typeof THEMES)[])('in the %s theme', (theme) => {
    it('has nothing that axe calls serious', async () => {
      await code.useTheme(theme);
      for (const page of PAGES) {
        await code.panel.unfold(page);
        expect.soft(await seriousViolations(), page).toEqual([]);
        await code.screenshot(`${theme}-${page}`);
      }
    });
  });

  it('works by keyboard alone', async () => {
    const { panel, page } = code;
    await panel.goTo('data');
    await page.keyboard.press('ArrowRight');
    await panel.figure('network').waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Control+a');
    await page.keyboard.type('4, 9, 3\n');
    await panel.text('Stale: the settings changed').waitFor();
    for (let step = 0; step < 3; step++) await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Enter');
    await panel.score();
    expect(await panel.find('.header-title p').innerText()).toContain('4 → 9 → 3');
  });

  it('fits 500 pixels', async () => {
    await code.useTheme('light');
    const { width } = await code.panel.find('body').evaluate((body) => body.getBoundingClientRect().toJSON());
    await code.page.setViewportSize({ width: code.page.viewportSize()!.width - width + 500, height: 900 });
    for (const page of PAGES) {
      await code.panel.unfold(page);
      const overflow = () => code.panel.find('#page').evaluate((box) => box.scrollWidth - box.clientWidth);
      await expect.poll(overflow, { message: page }).toBe(0);
      await code.screenshot(`narrow-${page}`);
    }
  });
});
