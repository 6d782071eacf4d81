import * as vscode from 'vscode';
import type { Message } from '../../engine/messages/message';
import { nameOf } from '../files/paths';
import { inert, say } from '../translate';

/** For a file that is not opened, since no editor could show it well. */
export function announceFile(uri: vscode.Uri, notes: Message[] = []): void {
  const text = [vscode.l10n.t('Saved {name}.', { name: nameOf(uri) }), ...notes.map(say)].join(' ');
  void vscode.window
    .showInformationMessage(inert(text), vscode.l10n.t('Show in Explorer'))
    .then((chosen) => chosen && vscode.commands.executeCommand('revealInExplorer', uri));
}

export function tell(notes: Message[]): void {
  if (notes.length > 0) void vscode.window.showInformationMessage(inert(notes.map(say).join(' ')));
}

/** Progress in the status bar, for work that has no panel to show it. */
export async function whileShowing<Result>(title: string, work: () => Promise<Result>): Promise<Result> {
  return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title }, work);
}

/** The item whose `id` a program passed, else the user's pick. */
export async function choose<Item extends vscode.QuickPickItem & { id: string }>(
  items: Item[],
  given: unknown,
  title: string,
): Promise<Item | undefined> {
  return items.find(({ id }) => id === given) ?? vscode.window.showQuickPick(items, { title });
}
