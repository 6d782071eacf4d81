// Takes the README's pictures, from the packaged extension and the sample labs.

import { readFileSync } from 'node:fs';
import { installCodeServer } from './support/install';
import { Workbench } from './support/workbench';

const lab = (file: string) => readFileSync(`media/labs/${file}`);
const settings = { 'breadcrumbs.enabled': false, 'workbench.statusBar.visible': false, 'window.commandCenter': false };

async function main(code: Workbench) {
  async function take(name: string) {
    await code.page.mouse.move(0, 0);
    // Charts draw a frame after their data comes.
    await code.page.waitForTimeout(1500);
    await code.page.locator('.part.editor').screenshot({ path: `docs/pictures/${name}.png` });
  }
  await code.page.setViewportSize({ width: 1130, height: 760 });
  await code.open({ 'iris.csv': lab('02-iris/iris.csv'), 'iris.mlpc.json': lab('02-iris/iris.mlpc.json') });
  await code.rightClick('iris.mlpc.json', 'Train MLP');
  await code.panel.score();
  await code.command('View: Toggle Primary Side Bar Visibility');
  await take('results');

  const spirals = {
    title: 'Two spirals',
    data: { path: 'spirals.csv' },
    prepare: { scale: 'standard' },
    model: { layers: [2, 16, 16, 2], activation: 'tanh', maxIter: 300 },
  };
  await code.page.setViewportSize({ width: 1130, height: 1030 });
  await code.open({ 'spirals.csv': lab('03-hidden-layers/spirals.csv'), 'spirals.mlpc.json': JSON.stringify(spirals) });
  await code.rightClick('spirals.mlpc.json', 'Train MLP');
  await code.panel.score();
  await code.useTheme('dark');
  await code.command('View: Toggle Primary Side Bar Visibility');
  await code.panel.unfold('training');
  await take('training');
}

installCodeServer();
const code = new Workbench();
void code
  .start({ settings })
  .then(main)
  .finally(() => code.stop());
