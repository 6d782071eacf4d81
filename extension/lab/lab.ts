import * as vscode from 'vscode';
import { editsToMatch } from '../../engine/experiment/compare';
import { readWritten } from '../../engine/experiment/parse';
import type { Experiment } from '../../engine/experiment/schema';
import { message } from '../../engine/messages/message';
import { fail, type SettingEdit } from '../../engine/messages/problem';
import type { RunResult } from '../../engine/pipeline/result';
import { nameOf } from '../files/paths';
import type { Query } from '../protocol';
import { History } from '../runs/history';
import { RunStore } from '../runs/run-store';
import { BenchClient } from '../worker/client';
import { toWorkspaceEdit } from './document-edit';
import { Inspector } from './inspector';
import { Jobs } from './jobs';
import { Queue } from './queue';
import { Results } from './results';
import { StateStore } from './state';

/** One open experiment. It owns the worker, so its runs outlive any view of it. */
export class Lab {
  readonly bench = new BenchClient();
  readonly state: StateStore;
  readonly inspector: Inspector;
  readonly history: History;
  readonly jobs: Jobs;
  readonly results: Results;
  private readonly edits = new Queue();
  private waking: Promise<void>;
  private wokenGeneration = 0;

  constructor(
    readonly document: vscode.TextDocument,
    storage: vscode.Uri,
  ) {
    this.state = new StateStore(nameOf(document.uri));
    this.inspector = new Inspector(document, this.bench, this.state);
    this.history = new History(new RunStore(storage, document.uri), this.state);
    this.jobs = new Jobs(this.bench, this.state);
    this.results = new Results(this.bench, this.state, this.inspector, this.history);
    this.waking = this.reloadRuns();
  }

  /** Each edit is worked out from the text that the one before it left. */
  edit(edits: readonly SettingEdit[]): Promise<void> {
    return this.edits.add(async () => {
      const edit = toWorkspaceEdit(this.document, edits);
      if (edit.size > 0 && !(await vscode.workspace.applyEdit(edit)))
        fail(message('edit-failed', { key: edits[0].key }));
      void this.inspector.inspect();
    });
  }

  /** Undefined when a mistake or a Stop left no result; the panel says which. */
  train(): Promise<RunResult | undefined> {
    return this.startJob('train', async (experiment, text, signal) => {
      const threads = vscode.workspace.getConfiguration('mlpLab').get<number>('threads') || undefined;
      const startedAt = performance.now();
      try {
        const outcome = await this.jobs.stoppable(signal, this.bench.call('train', experiment, threads));
        const record = this.history.record(outcome, readWritten(text), (performance.now() - startedAt) / 1000);
        this.results.show(record, outcome);
        this.results.completeCurves(record).catch(() => undefined);
        return outcome.result;
      } catch (thrown) {
        this.results.clear();
        throw thrown;
      }
    });
  }

  /** Starts work that needs a sound experiment and its data in the worker. */
  async startJob<Result>(
    kind: string,
    work: (experiment: Experiment, text: string, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result | undefined> {
    await this.edits.idle;
    return this.jobs.start(`${kind} ${this.document.getText()}`, 'preparing', async (signal) => {
      const { experiment, text, problems } = await this.jobs.stoppable(
        signal,
        this.wake().then(() => this.inspector.inspect()),
      );
      if (signal.aborted) return undefined;
      if (!experiment || problems.some(({ severity }) => severity === 'error')) fail(message('cannot-start'));
      return work(experiment, text, signal);
    });
  }

  async answer(query: Query): Promise<unknown> {
    await this.wake();
    return this.bench.call('answer', query);
  }

  async showRun(id: string): Promise<void> {
    await this.jobs.start(`show ${id}`, 'preparing', async () => {
      await this.wake();
      const record = this.history.store.find(id);
      if (!record || !this.results.canReopen(record)) fail(message('stored-run.other-data'));
      await this.results.reopen(record);
    });
  }

  async restoreSettings(id: string): Promise<void> {
    await this.edits.idle;
    const record = this.history.store.find(id);
    if (record) await this.edit(editsToMatch(readWritten(this.document.getText()), record.written));
  }

  dispose(): void {
    this.jobs.stop();
    for (const each of [this.inspector, this.bench, this.state]) each.dispose();
  }

  /** Settles once the worker holds the data and the model in view, which a new thread has to be given again. */
  private wake(): Promise<void> {
    if (this.wokenGeneration !== this.bench.generation) {
      this.wokenGeneration = this.bench.generation;
      this.waking = this.inspector
        .inspect()
        .then(() => this.results.recover())
        .catch(() => this.results.clear());
    }
    return this.waking;
  }

  /** Reads the stored runs, and shows the last if nothing else is in view. */
  async reloadRuns(): Promise<void> {
    await Promise.all([this.inspector.inspect(), this.history.change((store) => store.load())]);
    const last = this.history.store.records.at(-1);
    if (!last || this.results.shown || this.jobs.isBusy || !this.results.canReopen(last)) return;
    await this.history.change(() => this.results.reopen(last));
  }
}
