import * as vscode from 'vscode';
import { isExperimentPath } from '../../engine/experiment/schema';
import { folderOf, nameOf } from '../files/paths';
import { uriOfTab } from '../lab/labs';

/** Only a hint for menus and pickers: the content decides a file's format. package.json lists the same endings. */
export const DATA_ENDINGS =
  'csv tsv psv tab txt data dat libsvm svm test train arff parquet jsonl ndjson xlsx gz'.split(' ');

const MOST_LISTED = 500;

export type FileKind = 'dataset' | 'experiment';

export const activeUri = (): vscode.Uri | undefined => uriOfTab(vscode.window.tabGroups.activeTabGroup.activeTab);

function kindOf(uri: vscode.Uri): FileKind | undefined {
  const [, ...endings] = nameOf(uri).toLowerCase().split('.');
  if (uri.scheme === 'untitled') return undefined;
  if (isExperimentPath(uri.path)) return 'experiment';
  return endings.length === 0 || DATA_ENDINGS.includes(endings[endings.length - 1]) ? 'dataset' : undefined;
}

/** The file that was clicked, else the active one if it is of a wanted kind, else the user's pick. */
export async function chooseFile(given: unknown, kinds: FileKind[], title: string): Promise<vscode.Uri | undefined> {
  if (given instanceof vscode.Uri) return given;
  const active = activeUri();
  return active && kinds.some((kind) => kind === kindOf(active)) ? active : pickFile(kinds, title);
}

export async function pickFile(kinds: FileKind[], title: string): Promise<vscode.Uri | undefined> {
  const endings = { experiment: ['mlpc.json'], dataset: DATA_ENDINGS };
  const found = await Promise.all(
    kinds.map(async (kind) => {
      const uris = await vscode.workspace.findFiles(
        `**/*.{${endings[kind].join(',')}}`,
        '**/{node_modules,.*}/**',
        MOST_LISTED,
      );
      return uris.sort((a, b) => a.path.localeCompare(b.path));
    }),
  );
  const items = found.flat().map((uri) => ({
    // "$(" would start an icon.
    label: nameOf(uri).replaceAll('$(', '\\$('),
    description:
      vscode.workspace.getWorkspaceFolder(uri)?.uri.path === folderOf(uri).path
        ? ''
        : vscode.workspace.asRelativePath(folderOf(uri)),
    iconPath: new vscode.ThemeIcon(kindOf(uri) === 'experiment' ? 'beaker' : 'table'),
    uri: uri as vscode.Uri | undefined,
  }));
  const browse = {
    label: vscode.l10n.t('Browse...'),
    iconPath: new vscode.ThemeIcon('folder-opened'),
    alwaysShow: true,
    uri: undefined,
  };
  const picked =
    items.length === 0
      ? browse
      : await vscode.window.showQuickPick([...items, browse], { title, matchOnDescription: true });
  return picked === browse ? (await vscode.window.showOpenDialog({ title }))?.[0] : picked?.uri;
}
