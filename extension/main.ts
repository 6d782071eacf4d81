import * as vscode from 'vscode';
import { registerCommands } from './commands/register';
import { registerBusyStatus } from './editor/busy-status';
import { registerDiagnostics } from './editor/diagnostics';
import { ExperimentEditor, VIEW_TYPE } from './editor/provider';
import { ExpectationTests } from './editor/testing';
import { Labs } from './lab/labs';

export function activate(context: vscode.ExtensionContext): { labs: Labs } | undefined {
  const labs = new Labs(context.globalStorageUri);
  const editor = new ExperimentEditor(labs, vscode.Uri.joinPath(context.extensionUri, 'dist', 'webview'));
  context.subscriptions.push(
    labs,
    new ExpectationTests(),
    registerDiagnostics(labs),
    registerBusyStatus(labs),
    registerCommands(labs, context.extensionUri),
    vscode.window.registerCustomEditorProvider(VIEW_TYPE, editor, { supportsMultipleEditorsPerDocument: true }),
  );
  labs.adoptTextEditors();
  // The labs are no public interface, so only the test suite is given them.
  return context.extensionMode === vscode.ExtensionMode.Production ? undefined : { labs };
}
