import * as vscode from 'vscode';
import { isExperimentPath } from '../../engine/experiment/schema';
import { isSame } from '../files/paths';
import { isFolder, statOf } from '../files/read-write';
import { RunStore } from '../runs/run-store';
import { showFailure } from '../translate';
import { Lab } from './lab';

/** A tab that moves between groups is briefly in neither. */
const SETTLE_MILLISECONDS = 500;

export function uriOfTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

/** The experiment that this is, or those in the folder that it is. */
async function experimentsAt(uri: vscode.Uri): Promise<vscode.Uri[]> {
  if (isFolder(await statOf(uri))) return vscode.workspace.findFiles(new vscode.RelativePattern(uri, '**/*.mlpc.json'));
  return isExperimentPath(uri.path) ? [uri] : [];
}

/** A Lab for each experiment that has a tab, whether the form or the text. */
export class Labs {
  private readonly byUri = new Map<string, Lab>();
  private readonly opened = new vscode.EventEmitter<Lab>();
  private readonly closed = new vscode.EventEmitter<Lab>();
  readonly onDidOpen = this.opened.event;
  readonly onDidClose = this.closed.event;
  private readonly listeners: vscode.Disposable[];
  private timer?: NodeJS.Timeout;

  constructor(private readonly storage: vscode.Uri) {
    this.listeners = [
      vscode.window.onDidChangeVisibleTextEditors(() => this.adoptTextEditors()),
      vscode.window.tabGroups.onDidChangeTabs(() => this.closeUnseenSoon()),
      vscode.workspace.onDidCloseTextDocument(() => this.closeUnseenSoon()),
      vscode.workspace.onDidRenameFiles(({ files }) => void this.moveRuns(files).catch(showFailure)),
    ];
  }

  get all(): Lab[] {
    return [...this.byUri.values()];
  }

  find(uri: vscode.Uri): Lab | undefined {
    return this.byUri.get(uri.toString());
  }

  open(document: vscode.TextDocument): Lab {
    const existing = this.find(document.uri);
    if (existing?.document === document) return existing;
    if (existing) this.close(existing);
    const lab = new Lab(document, this.storage);
    this.byUri.set(document.uri.toString(), lab);
    this.opened.fire(lab);
    return lab;
  }

  adoptTextEditors(): void {
    for (const { document } of vscode.window.visibleTextEditors) {
      if (isExperimentPath(document.uri.path) && this.hasTab(document.uri)) this.open(document);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const lab of this.all) this.close(lab);
    for (const each of [...this.listeners, this.opened, this.closed]) each.dispose();
  }

  private hasTab(uri: vscode.Uri): boolean {
    return vscode.window.tabGroups.all.some(({ tabs }) => tabs.map(uriOfTab).some((open) => open && isSame(open, uri)));
  }

  private close(lab: Lab): void {
    this.byUri.delete(lab.document.uri.toString());
    lab.dispose();
    this.closed.fire(lab);
  }

  // VS Code keeps a document open for minutes after its last tab closes, so the tabs decide.
  private closeUnseenSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const lab of this.all) if (!this.hasTab(lab.document.uri)) this.close(lab);
      this.adoptTextEditors();
    }, SETTLE_MILLISECONDS);
  }

  private async moveRuns(files: vscode.FileRenameEvent['files']): Promise<void> {
    for (const { oldUri, newUri } of files) {
      const moved = await experimentsAt(newUri);
      for (const uri of moved) {
        const from = oldUri.with({ path: oldUri.path + uri.path.slice(newUri.path.length) });
        const former = this.find(from);
        if (former) this.close(former);
        await former?.history.close();
        await RunStore.move(this.storage, from, uri);
        await this.find(uri)?.reloadRuns();
      }
    }
  }
}
