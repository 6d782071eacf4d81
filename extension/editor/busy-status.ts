import * as vscode from 'vscode';
import type { Labs } from '../lab/labs';

/** Tells the menus which experiments are at work, and says so in the status bar, since their tabs may be hidden. */
export function registerBusyStatus(labs: Labs): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('mlpLab.busy', vscode.StatusBarAlignment.Left);
  item.name = 'MLP Lab';
  item.text = `$(loading~spin) ${vscode.l10n.t('Training')}`;
  item.tooltip = vscode.l10n.t('MLP Lab is training. Click to stop.');
  item.command = 'mlpLab.stop';

  let shown = '';
  function update(): void {
    const busy = labs.all.filter(({ state }) => state.current.progress).map(({ document }) => document.uri.path);
    if (busy.join('\n') === shown) return;
    shown = busy.join('\n');
    void vscode.commands.executeCommand('setContext', 'mlpLab.isTraining', busy.length > 0);
    if (busy.length > 0) item.show();
    else item.hide();
  }
  return vscode.Disposable.from(
    item,
    labs.onDidOpen(({ state }) => state.onDidChange((changes) => 'progress' in changes && update())),
    labs.onDidClose(update),
  );
}
