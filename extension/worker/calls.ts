import type { Problem } from '../../engine/messages/problem';
import type { LabState, Progress } from '../protocol';
import type { Bench } from './bench';
import type * as errands from './errands';

export type Methods = Pick<Bench, keyof Bench> & typeof errands;

export interface WorkerData {
  /** The translations for the user's language. */
  bundle: Record<string, string>;
}

export interface Call {
  id: number;
  method: keyof Methods;
  args: unknown[];
}

/** Sent while a long call is at work. */
export type Update = { progress: Progress } & Partial<Pick<LabState, 'model' | 'leaderboard' | 'repeats'>>;

export type Reply = { id: number; value: unknown } | { id: number; problems: Problem[] } | { update: Update };
