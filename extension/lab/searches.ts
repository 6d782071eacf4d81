import { effectiveSettings } from '../../engine/experiment/compare';
import type { Experiment } from '../../engine/experiment/schema';
import type { Repeats } from '../../engine/tuning/repeat';
import type { LabState, LeaderboardView } from '../protocol';
import { chosenThreads } from '../settings';
import type { RepeatRequest } from '../worker/search';
import type { Lab } from './lab';

type Kind = LabState['staleSearches'][number];

/** The jobs that train many models and keep only their scores: tuning, and repeating over seeds. */
export class Searches {
  private readonly bases = new Map<Kind, string>();

  constructor(private readonly lab: Lab) {
    lab.inspector.onDidInspect(() => this.markStale());
  }

  tune(): Promise<LeaderboardView | undefined> {
    return this.run('leaderboard', '', (experiment) => this.lab.bench.call('tune', experiment, chosenThreads()));
  }

  repeat({ count, vary }: RepeatRequest): Promise<Repeats | undefined> {
    const request = { count, vary, threads: chosenThreads() };
    return this.run('repeats', `${count} ${vary}`, (experiment) => this.lab.bench.call('repeat', experiment, request));
  }

  private run<Which extends Kind>(
    kind: Which,
    detail: string,
    call: (experiment: Experiment) => Promise<NonNullable<LabState[Which]>>,
  ): Promise<NonNullable<LabState[Which]> | undefined> {
    const { state, jobs } = this.lab;
    return this.lab.startJob(`${kind} ${detail}`, async (experiment, _, signal) => {
      this.bases.set(kind, this.basisOf(kind, experiment));
      this.markStale();
      state.set({ [kind]: null, progress: { task: 'tuning', done: 0, total: 0 } });
      const found = await jobs.stoppable(signal, call(experiment));
      state.set({ [kind]: found });
      return found;
    });
  }

  /** All that the scores depend on. Taking up a leaderboard's winner changes none of it. */
  private basisOf(kind: Kind, experiment: Experiment): string {
    const { data, grid } = this.lab.state.current;
    const varied = kind === 'leaderboard' ? grid.filter(({ isSearched }) => isSearched).map(({ key }) => key) : [];
    const fixed = Object.entries(effectiveSettings(experiment)).filter(([key]) => !varied.includes(key));
    return JSON.stringify([data?.hash, fixed, kind === 'leaderboard' && experiment.tune]);
  }

  private markStale(): void {
    const { experiment } = this.lab.inspector.latest;
    const stale = [...this.bases].filter(([kind, basis]) => !experiment || basis !== this.basisOf(kind, experiment));
    this.lab.state.set({ staleSearches: stale.map(([kind]) => kind) });
  }
}
