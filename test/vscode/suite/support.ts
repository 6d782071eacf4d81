import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Lab } from '../../../extension/lab/lab';
import type { Labs } from '../../../extension/lab/labs';

export const extension = vscode.extensions.getExtension<{ labs: Labs }>('mlp-lab.mlp-lab')!;
export const labs = async () => (await extension.activate()).labs;
export const shipped = (file: string) => readFileSync(path.join(extension.extensionPath, file), 'utf8');
export const IRIS = shipped('media/labs/02-iris/iris.csv');

export const execute = <Result>(name: string, ...args: unknown[]) =>
  vscode.commands.executeCommand<Result>(`mlpLab.${name}`, ...args);

/** Waits for a value that is truthy, and gives it. */
export async function until<Value>(what: string, probe: () => Value | PromiseLike<Value>) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await delay(20)) {
    const value = await probe();
    if (value) return value;
  }
  assert.fail(`Waited in vain for ${what}`);
}

/** A new folder in the workspace, with these files. */
export async function folderWith(files: Record<string, string | Uint8Array>, parent?: vscode.Uri) {
  const root = vscode.Uri.joinPath(parent ?? vscode.workspace.workspaceFolders![0].uri, `año ${randomUUID()}`);
  const uri = (name: string) => vscode.Uri.joinPath(root, name);
  const write = (name: string, content: string | Uint8Array) =>
    vscode.workspace.fs.writeFile(uri(name), Buffer.from(content));
  const read = async (name: string) => Buffer.from(await vscode.workspace.fs.readFile(uri(name))).toString();
  const names = async () => (await vscode.workspace.fs.readDirectory(root)).map(([name]) => name).sort();
  for (const [name, content] of Object.entries(files)) await write(name, content);
  return { root, uri, write, read, names };
}

/** Opens the form, and waits until the experiment has been checked against its data. */
export async function openForm(uri: vscode.Uri) {
  await execute('showForm', uri);
  const lab = (await labs()).find(uri)!;
  await lab.inspector.inspect();
  return lab;
}

/** An experiment on iris, or on the `data.csv` among the files, open in the form. */
export async function openLab(settings: object | string = {}, files: Record<string, string> = {}) {
  const text = typeof settings === 'string' ? settings : JSON.stringify({ data: { path: 'data.csv' }, ...settings });
  const folder = await folderWith({ 'data.csv': IRIS, 'lab.mlpc.json': text, ...files });
  return { ...folder, lab: await openForm(folder.uri('lab.mlpc.json')) };
}

/** Settings that train until they are stopped. */
export const ENDLESS = { model: { solver: 'gd', maxIter: 1_000_000, tol: 0, layers: [4, 200, 200, 3] } };

export const underWay = (lab: Lab) => until('training to start', () => (lab.state.current.progress?.done ?? 0) > 0);

export const failureCodes = (lab: Lab) => lab.state.current.failures.map(({ code }) => code);

export async function closeEverything() {
  for (const document of vscode.workspace.textDocuments) if (document.isDirty) await document.save();
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  const open = await labs();
  await until('the labs to close', () => open.all.length === 0);
}
