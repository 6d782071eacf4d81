import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import { problemsOf, type Problem } from '../../engine/messages/problem';
import type { Training } from '../../engine/training/train';
import { namesIn, readBytes, writeAtomically } from '../files/read-write';
import { parseRunRecord, surplusRuns, toTraining, type RunRecord } from './run-record';

const { fs } = vscode.workspace;

/** Where an experiment's runs are kept: in the extension's storage, so that a hand-in folder stays clean. */
function folderFor(storage: vscode.Uri, experiment: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(
    storage,
    'runs',
    createHash('sha256').update(experiment.toString()).digest('hex').slice(0, 32),
  );
}

/** The runs of one experiment, a pair of files each, so that damage to one costs no other. */
export class RunStore {
  /** Oldest first. */
  records: RunRecord[] = [];
  /** About files that could not be read. They are left as they are. */
  problems: Problem[] = [];
  private readonly folder: vscode.Uri;

  constructor(storage: vscode.Uri, experiment: vscode.Uri) {
    this.folder = folderFor(storage, experiment);
  }

  /** Lets the runs follow a renamed experiment, joining any that its new name already has. */
  static async move(storage: vscode.Uri, from: vscode.Uri, to: vscode.Uri): Promise<void> {
    const [source, target] = [folderFor(storage, from), folderFor(storage, to)];
    // A hidden file is one that is still being written, or never was.
    for (const name of (await namesIn(source)).filter((each) => !each.startsWith('.'))) {
      await fs.createDirectory(target);
      await fs.rename(vscode.Uri.joinPath(source, name), vscode.Uri.joinPath(target, name));
    }
  }

  async load(): Promise<void> {
    const records: RunRecord[] = [];
    const problems: Problem[] = [];
    for (const name of (await namesIn(this.folder)).filter((each) => each.endsWith('.json'))) {
      const uri = this.file(name);
      try {
        records.push(parseRunRecord(Buffer.from(await readBytes(uri)).toString(), uri.fsPath));
      } catch (thrown) {
        problems.push(...problemsOf(thrown).map((each) => ({ ...each, severity: 'warning' as const })));
      }
    }
    this.records = records.sort((a, b) => a.finishedAt.localeCompare(b.finishedAt) || a.number - b.number);
    this.problems = problems;
  }

  get nextNumber(): number {
    return Math.max(0, ...this.records.map(({ number }) => number)) + 1;
  }

  find(id: string): RunRecord | undefined {
    return this.records.find((record) => record.id === id);
  }

  /** The weights go first, so a record never exists without them. */
  async add(record: RunRecord, weights: Float64Array): Promise<void> {
    const bytes = new Uint8Array(weights.buffer, weights.byteOffset, weights.byteLength);
    await writeAtomically(this.file(`${record.id}.weights`), bytes, true);
    await writeAtomically(this.file(`${record.id}.json`), JSON.stringify(record), true);
    this.records.push(record);
    for (const { id } of surplusRuns(this.records)) await this.delete(id);
  }

  async update(id: string, changes: Partial<Pick<RunRecord, 'name' | 'curves'>>): Promise<void> {
    const record = this.find(id);
    if (!record) return;
    await writeAtomically(this.file(`${id}.json`), JSON.stringify({ ...record, ...changes }), true);
    Object.assign(record, changes);
  }

  async delete(id: string): Promise<void> {
    this.records = this.records.filter((record) => record.id !== id);
    // Another window may have deleted it first.
    for (const name of [`${id}.json`, `${id}.weights`])
      await fs.delete(this.file(name)).then(undefined, () => undefined);
  }

  async readTraining(record: RunRecord): Promise<Training> {
    return toTraining(record, await readBytes(this.file(`${record.id}.weights`)));
  }

  private file(name: string): vscode.Uri {
    return vscode.Uri.joinPath(this.folder, name);
  }
}
