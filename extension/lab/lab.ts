import * as vscode from 'vscode';
import { editsToMatch } from '../../engine/experiment/compare';
import { readWritten } from '../../engine/experiment/parse';
import type { Experiment } from '../../engine/experiment/schema';
import { viewNetwork } from '../../engine/insight/network-view';
import { message } from '../../engine/messages/message';
import { fail, LabError, type SettingEdit } from '../../engine/messages/problem';
import type { RunResult } from '../../engine/pipeline/result';
import { nameOf } from '../files/paths';
import type { Query } from '../protocol';
import { History } from '../runs/history';
import { RunStore } from '../runs/run-store';
import { chosenThreads } from '../settings';
import { BenchClient } from '../worker/client';
import { toWorkspaceEdit } from './document-edit';
import { Inspector } from './inspector';
import { Jobs } from './jobs';
import { Queue } from './queue';
import { Results } from './results';
import { Searches } from './searches';
import { StateStore } from './state';

/** One open experiment. It owns the worker, so its runs outlive any view of it. */
export class Lab {
  readonly bench = new BenchClient();
  readonly state: StateStore;
  readonly inspector: Inspector;
  readonly history: History;
  readonly jobs: Jobs;
  readonly results: Results;
  readonly searches: Searches;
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
    this.searches = new Searches(this);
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
      const startedAt = performance.now();
      try {
        const outcome = await this.jobs.stoppable(signal, this.bench.call('train', experiment, chosenThreads()));
        const { dataHash, result, training, model } = outcome;
        const seconds = (performance.now() - startedAt) / 1000;
        const finished = { seconds, written: readWritten(text), dataHash, result, curves: model.curves };
        const record = this.history.record(finished, training);
        this.results.show(record, outcome);
        this.results.completeCurves(record).catch(() => undefined);
        return result;
      } catch (thrown) {
        this.results.clear();
        throw thrown;
      }
    });
  }

  /** Trains, unless the results in view are those of the experiment as it is. False if there are none in the end. */
  async bringUpToDate({ needsRows }: { needsRows: boolean }): Promise<boolean> {
    await this.edits.idle;
    await this.wake();
    await this.inspector.inspect();
    const { result, stale, progress } = this.state.current;
    const isCurrent = result && !stale && !progress && !(needsRows && result.spark);
    return Boolean(isCurrent || (await this.train()));
  }

  /** Starts work that needs a sound experiment and, as a rule, its data in the worker. */
  async startJob<Result>(
    kind: string,
    work: (experiment: Experiment, text: string, signal: AbortSignal) => Promise<Result>,
    { needsData = true } = {},
  ): Promise<Result | undefined> {
    await this.edits.idle;
    return this.jobs.start(`${kind} ${this.document.getText()}`, 'preparing', async (signal) => {
      const { experiment, text, problems } = await this.jobs.stoppable(
        signal,
        this.wake().then(() => this.inspector.inspect()),
      );
      if (signal.aborted) return undefined;
      const { data, isSparkOnly } = this.state.current;
      const isLeftToSpark = isSparkOnly && !needsData;
      if (!experiment || (!isLeftToSpark && problems.some(({ severity }) => severity === 'error')))
        fail(message('cannot-start'));
      if (!data && needsData) throw new LabError(problems);
      return work(experiment, text, signal);
    });
  }

  async answer(query: Query): Promise<unknown> {
    if (query.kind === 'runCurves') return query.ids.map((id) => this.history.store.find(id)?.curves ?? null);
    await this.wake();
    const { shown } = this.results;
    if (shown?.record.spark && query.kind === 'network') return viewNetwork(shown.training.model);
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
