import type { Problem } from '../../engine/messages/problem';
import type { ModelView, Progress } from '../protocol';
import type { Bench } from './bench';

export type Method = keyof Bench;

export interface Call {
  id: number;
  method: Method;
  args: unknown[];
}

/** Sent while a long call is at work. */
export interface Update {
  progress: Progress;
  model?: ModelView;
}

export type Reply = { id: number; value: unknown } | { id: number; problems: Problem[] } | { update: Update };
