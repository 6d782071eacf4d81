/** One contender on one workload. A step is a loss-and-gradient evaluation, or an epoch of Adam. */
export interface Measurement {
  contender: string;
  workload: string;
  threads: number;
  stepMs?: number;
  fitMs?: number;
  iterations?: number;
  accuracy?: number;
}

export const BUDGET_SECONDS = 2;

/**
 * The shortest time of as many calls as begin within the budget, and the last call's result. On a shared host other
 * tenants slow a core by half for seconds at a time, which moves a median far more than a minimum.
 */
export async function fastestMs<Result>(
  action: () => Result,
  seconds = BUDGET_SECONDS,
): Promise<[number, Awaited<Result>]> {
  const times: number[] = [];
  const end = performance.now() + seconds * 1000;
  for (;;) {
    const start = performance.now();
    const result = await action();
    times.push(performance.now() - start);
    if (performance.now() >= end) return [times.reduce((a, b) => Math.min(a, b)), result];
  }
}

export const progress = (text: string) => console.error(`${text}...`);
