import * as vscode from 'vscode';
import { isExperimentPath } from '../../engine/experiment/schema';
import { reveal } from '../editor/handle-intent';
import type { Labs } from '../lab/labs';
import { showFailure } from '../translate';
import { DESCRIPTION_SCHEME, Descriptions } from './describe';
import { createExperiment, openExperiment } from './new-experiment';
import { activeUri, chooseFile } from './pick-file';
import { copySampleLab, showWorksheet } from './sample-labs';

/** Menus pass the clicked file's URI; the palette passes nothing. */
type Command = (given?: unknown) => unknown;

export function registerCommands(labs: Labs, extension: vscode.Uri): vscode.Disposable {
  const descriptions = new Descriptions();
  const commands: Record<string, Command> = {
    async train(given) {
      const file = await chooseFile(
        given,
        ['experiment', 'dataset'],
        vscode.l10n.t('Choose an experiment or a dataset'),
      );
      const experiment = file && (isExperimentPath(file.path) ? file : await createExperiment(file));
      return experiment && (await openExperiment(labs, experiment)).train();
    },
    async newExperiment(given) {
      const dataset = await chooseFile(given, ['dataset'], vscode.l10n.t('Choose a dataset'));
      const experiment = dataset && (await createExperiment(dataset));
      if (experiment) await openExperiment(labs, experiment);
      return experiment;
    },
    async describeDataset(given) {
      const file = await chooseFile(given, ['dataset', 'experiment'], vscode.l10n.t('Choose a dataset'));
      if (file) await descriptions.show(file);
    },
    stop(given) {
      const uri = given instanceof vscode.Uri ? given : activeUri();
      const lab = uri && labs.find(uri);
      const isMeant = lab && (lab.jobs.isBusy || given instanceof vscode.Uri);
      for (const { jobs } of isMeant ? [lab] : labs.all) jobs.stop();
    },
    async openSampleLab(given) {
      const experiment = await copySampleLab(vscode.Uri.joinPath(extension, 'media', 'labs'), given);
      if (experiment) await openExperiment(labs, experiment).then(() => showWorksheet(experiment));
      return experiment;
    },
    showSource: (given) => reveal(given instanceof vscode.Uri ? given : activeUri()),
    async showForm(given) {
      const experiment = await chooseFile(given, ['experiment'], vscode.l10n.t('Choose an experiment'));
      if (experiment) await openExperiment(labs, experiment);
    },
  };

  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(DESCRIPTION_SCHEME, descriptions),
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`mlpLab.${name}`, (given) => Promise.resolve(given).then(run).catch(showFailure)),
    ),
  );
}
