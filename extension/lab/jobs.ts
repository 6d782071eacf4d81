import { setTimeout as delay } from 'node:timers/promises';
import { codeOf } from '../../engine/messages/message';
import { problemsOf } from '../../engine/messages/problem';
import type { Progress } from '../protocol';
import { viewProblem } from '../translate';
import type { BenchClient } from '../worker/client';
import { Queue } from './queue';
import type { StateStore } from './state';

interface Job {
  key: string;
  stopper: AbortController;
  result: Promise<unknown>;
}

/** How long a busy worker has to hear Stop before it is ended. */
const GRACE_MILLISECONDS = 400;

/** Runs an experiment's long jobs one at a time, with progress, Stop, and failures shown in the panel. */
export class Jobs {
  private readonly queue = new Queue();
  private newest?: Job;

  constructor(
    private readonly bench: BenchClient,
    private readonly state: StateStore,
  ) {
    bench.onUpdate = (update) => state.current.progress && state.set(update);
  }

  get isBusy(): boolean {
    return this.newest !== undefined;
  }

  /** Asking again for the job in hand, by its `key`, joins it. Asking for another stops it first. */
  start<Result>(
    key: string,
    task: Progress['task'],
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result | undefined> {
    if (this.newest?.key === key && !this.newest.stopper.signal.aborted) return this.newest.result as Promise<Result>;
    this.stop();
    const stopper = new AbortController();
    const result = this.queue.add(async () => {
      try {
        if (stopper.signal.aborted) return undefined;
        this.state.set({ progress: { task, done: 0, total: 0 }, failures: [] });
        return await work(stopper.signal);
      } catch (thrown) {
        const wasAskedFor = (code: string): boolean => stopper.signal.aborted && code === 'worker-ended';
        const failures = problemsOf(thrown).map((each) =>
          wasAskedFor(codeOf(each.message)) ? { ...each, severity: 'info' as const } : each,
        );
        this.state.set({ failures: failures.map(viewProblem) });
        return undefined;
      } finally {
        if (this.newest?.stopper === stopper) this.newest = undefined;
        this.state.set({ progress: null });
      }
    });
    this.newest = { key, stopper, result };
    return result;
  }

  /** Waits for the jobs in hand. False if one was stopped. */
  async finish(): Promise<boolean> {
    for (let job = this.newest; job; job = this.newest) {
      await job.result;
      if (job.stopper.signal.aborted) return false;
    }
    return true;
  }

  stop(): void {
    this.newest?.stopper.abort();
  }

  /** Awaits work in the worker. On Stop it keeps what is done if it hears in time, and is ended if not. */
  async stoppable<Result>(signal: AbortSignal, work: Promise<Result>): Promise<Result> {
    let isDone = false;
    const onStop = async (): Promise<void> => {
      const heard = this.bench.call('stop').then(
        () => true,
        () => true,
      );
      if (!(await Promise.race([heard, delay(GRACE_MILLISECONDS, false)])) && !isDone) this.bench.terminate();
    };
    if (signal.aborted) void onStop();
    signal.addEventListener('abort', onStop);
    try {
      return await work;
    } finally {
      isDone = true;
      signal.removeEventListener('abort', onStop);
    }
  }
}
