import * as vscode from 'vscode';
import { parseExperiment } from '../../engine/experiment/parse';
import { isExperimentPath } from '../../engine/experiment/schema';
import { namesIn, readBytes, statOf, writeAtomically } from '../files/read-write';

interface SampleLab extends vscode.QuickPickItem {
  folder: string;
  files: string[];
  experiment: string;
}

const { joinPath } = vscode.Uri;

async function listSamples(root: vscode.Uri): Promise<SampleLab[]> {
  const folders = (await namesIn(root)).filter((name) => /^\d/.test(name)).sort();
  return Promise.all(
    folders.map(async (folder) => {
      const files = (await namesIn(joinPath(root, folder))).sort();
      const experiment = files.find(isExperimentPath) as string;
      const { title = folder, notes } = parseExperiment(
        Buffer.from(await readBytes(joinPath(root, folder, experiment))).toString(),
      );
      return { label: vscode.l10n.t(title), detail: notes && vscode.l10n.t(notes), folder, files, experiment };
    }),
  );
}

async function chooseParent(): Promise<vscode.Uri | undefined> {
  const workspace = vscode.workspace.workspaceFolders?.[0];
  if (workspace) return workspace.uri;
  const title = vscode.l10n.t('Choose a folder for the lab');
  return (await vscode.window.showOpenDialog({ title, canSelectFiles: false, canSelectFolders: true }))?.[0];
}

/** Copies a sample where the student can change it, keeping any files of an earlier copy. Returns its experiment. */
export async function copySampleLab(root: vscode.Uri, wanted: unknown): Promise<vscode.Uri | undefined> {
  const samples = await listSamples(root);
  const sample =
    samples.find(({ folder }) => folder === wanted) ??
    (await vscode.window.showQuickPick(samples, { title: vscode.l10n.t('Open a sample lab') }));
  const parent = sample && (await chooseParent());
  if (!sample || !parent) return undefined;
  const target = joinPath(parent, 'mlp-labs', sample.folder);
  for (const name of sample.files) {
    if (await statOf(joinPath(target, name))) continue;
    await writeAtomically(joinPath(target, name), await readBytes(joinPath(root, sample.folder, name)), false);
  }
  return joinPath(target, sample.experiment);
}
