import { differingKeys } from '../../engine/experiment/compare';
import { experimentSchema, type Experiment } from '../../engine/experiment/schema';
import { explainStop } from '../../engine/pipeline/result';
import type { Training } from '../../engine/training/train';
import type { History } from '../runs/history';
import type { RunRecord } from '../runs/run-record';
import { say, viewProblem } from '../translate';
import type { Outcome } from '../worker/bench';
import type { BenchClient } from '../worker/client';
import type { Inspector } from './inspector';
import type { StateStore } from './state';

interface Shown {
  record: RunRecord;
  experiment: Experiment;
  training: Training;
  generation: number;
}

/** The run whose results are in view: whether it is still current, and bringing one back without training. */
export class Results {
  shown?: Shown;

  constructor(
    private readonly bench: BenchClient,
    private readonly state: StateStore,
    private readonly inspector: Inspector,
    private readonly history: History,
  ) {
    inspector.onDidInspect(() => state.set({ stale: this.staleness() }));
  }

  show(record: RunRecord, { result, scorecard, findings, training, model }: Outcome): void {
    const experiment = experimentSchema.parse(record.written);
    this.shown = { record, experiment, training, generation: this.bench.generation };
    const { id: runId, seconds, curves } = record;
    this.state.set({
      result: {
        runId,
        result,
        scorecard,
        findings: findings.map(viewProblem),
        stop: say(explainStop(result)),
        seconds,
      },
      model: { ...model, curves },
      stale: this.staleness(),
    });
  }

  clear(): void {
    this.shown = undefined;
    this.state.set({ result: null, model: null, stale: null });
  }

  /** Fills in the accuracy curves after the results are up, so that they do not wait for it. */
  async completeCurves(record: RunRecord): Promise<void> {
    const model = await this.bench.call('completeCurves');
    if (this.shown?.record === record && !this.state.current.progress) this.state.set({ model });
    await this.history.change((store) => store.update(record.id, { curves: model.curves }));
  }

  /** A stored model can be tested again only on the very data, read the very way, that it was trained on. */
  canReopen(record: RunRecord): boolean {
    const { experiment } = this.inspector.latest;
    if (!experiment || record.dataHash !== this.state.current.data?.hash) return false;
    const differing = differingKeys(experiment, experimentSchema.parse(record.written));
    return !differing.some((key) => key.startsWith('data.') && key !== 'data.path');
  }

  async reopen(record: RunRecord, training?: Training): Promise<void> {
    training ??= await this.history.store.readTraining(record);
    this.show(record, await this.bench.call('reopen', experimentSchema.parse(record.written), training));
  }

  /** Gives a new worker the model that the last one took with it, or takes the results down if it cannot have it. */
  async recover(): Promise<void> {
    const { shown } = this;
    if (!shown || shown.generation === this.bench.generation) return;
    if (this.canReopen(shown.record)) await this.reopen(shown.record, shown.training);
    else this.clear();
  }

  private staleness(): 'settings' | 'data' | null {
    if (!this.shown) return null;
    const { experiment } = this.inspector.latest;
    if (!experiment || differingKeys(experiment, this.shown.experiment).length > 0) return 'settings';
    return this.state.current.data?.hash === this.shown.record.dataHash ? null : 'data';
  }
}
