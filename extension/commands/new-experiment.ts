import * as vscode from 'vscode';
import { formatExperiment } from '../../engine/experiment/format';
import { experimentNameFor } from '../../engine/experiment/naming';
import { FORMAT_VERSION, type ExperimentFile } from '../../engine/experiment/schema';
import { LabError } from '../../engine/messages/problem';
import { VIEW_TYPE } from '../editor/provider';
import { folderOf, isSame, nameOf } from '../files/paths';
import { readBytes, statOf, writeAtomically } from '../files/read-write';
import type { Lab } from '../lab/lab';
import type { Labs } from '../lab/labs';
import { withBench } from '../worker/client';

const underWay = new Map<string, Promise<vscode.Uri | undefined>>();

/** Shows an experiment in the form, in the tab that it already has if there is one. */
export async function openExperiment(labs: Labs, uri: vscode.Uri): Promise<Lab> {
  const tab = vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(
      ({ input }) => input instanceof vscode.TabInputCustom && input.viewType === VIEW_TYPE && isSame(input.uri, uri),
    )
    .sort((a, b) => Number(b.isActive) - Number(a.isActive))[0];
  if (!tab?.isActive || tab.isPreview) {
    await vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, {
      viewColumn: tab?.group.viewColumn,
      preview: false,
    });
  }
  return labs.open(await vscode.workspace.openTextDocument(uri));
}

/** Writes the suggested experiment beside a dataset. Undefined if the user backs out of choosing the label. */
export function createExperiment(dataset: vscode.Uri): Promise<vscode.Uri | undefined> {
  const key = dataset.toString();
  const created =
    underWay.get(key) ??
    suggestFor(dataset)
      .then((experiment) => experiment && writeBeside(dataset, experiment))
      .finally(() => underWay.delete(key));
  underWay.set(key, created);
  return created;
}

async function suggestFor(dataset: vscode.Uri): Promise<ExperimentFile | undefined> {
  const path = nameOf(dataset);
  const title = vscode.l10n.t('Reading the data');
  const bytes = await readBytes(dataset);
  return withBench(async (bench) => {
    const suggest = (label?: string): ReturnType<typeof bench.call<'suggest'>> =>
      Promise.resolve(
        vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title }, () =>
          bench.call('suggest', bytes, path, label),
        ),
      );
    try {
      const { experiment, labelChoices } = await suggest();
      if (!labelChoices) return experiment;
      const label = await askForLabel(labelChoices);
      if (label === undefined) return undefined;
      return label === experiment.label ? experiment : (await suggest(label)).experiment;
    } catch (thrown) {
      // A file that a setting would make readable needs an experiment to hold the setting. Its form shows the fix.
      const isSettled = thrown instanceof LabError && thrown.problems.some(({ fixes }) => fixes.length > 0);
      if (isSettled) return { version: FORMAT_VERSION, data: { path } };
      throw thrown;
    }
  });
}

async function askForLabel(choices: string[]): Promise<string | undefined> {
  const items = choices.map((column, rank) => ({
    column,
    label: column.replaceAll('$(', '\\$('),
    description: rank === 0 ? vscode.l10n.t('best guess') : undefined,
  }));
  const title = vscode.l10n.t('Which column should the network predict?');
  return (await vscode.window.showQuickPick(items, { title, ignoreFocusOut: true }))?.column;
}

/** Never over an existing file. One that already says just this is used again, so repeated clicks leave no litter. */
export async function writeBeside(source: vscode.Uri, experiment: ExperimentFile): Promise<vscode.Uri> {
  const text = formatExperiment(experiment);
  for (let attempt = 1; ; attempt++) {
    const uri = vscode.Uri.joinPath(folderOf(source), experimentNameFor(nameOf(source), attempt));
    const stat = await statOf(uri);
    if (!stat) {
      await writeAtomically(uri, text, false);
      return uri;
    }
    const isEdited = vscode.workspace.textDocuments.some((open) => open.isDirty && isSame(open.uri, uri));
    if (!isEdited && stat.size === Buffer.byteLength(text) && Buffer.from(await readBytes(uri)).toString() === text)
      return uri;
  }
}
