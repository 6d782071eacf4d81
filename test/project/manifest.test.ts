import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import manifest from '../../package.json';

const { commands, menus } = manifest.contributes;

it('offers in its menus only commands that it declares', () => {
  const declared = commands.map(({ command }) => command);
  const offered = Object.values(menus).flatMap((items) => items.map(({ command }) => command));
  expect(offered.filter((id) => !declared.includes(id))).toEqual([]);
});

it('offers Train MLP on the same file endings that its picker lists', () => {
  const endings = /DATA_ENDINGS =\s+'([^']+)'/.exec(readFileSync('extension/commands/pick-file.ts', 'utf8'))![1];
  expect(menus['explorer/context'][0].when).toContain(`\\.(${endings.replaceAll(' ', '|')})$`);
});

it('does not start with the editor, and lets no workspace choose a program', () => {
  expect(manifest.activationEvents).toEqual(['workspaceContains:**/*.mlpc.json']);
  expect(manifest.contributes.configuration.properties['mlpLab.spark.submitPath'].scope).toBe('machine');
});

it('names no registry in its lock file', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
