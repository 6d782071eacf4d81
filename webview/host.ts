import type { Answers, HostMessage, Intent, Query } from '../extension/protocol';
import type { SettingEdit } from '../engine/messages/problem';

type ViewState = Record<string, unknown>;

declare function acquireVsCodeApi(): {
  postMessage(intent: Intent): void;
  getState(): ViewState | undefined;
  setState(state: ViewState): void;
};

const api = acquireVsCodeApi();
const asked = new Map<number, { resolve: (value: never) => void; reject: (reason: Error) => void }>();
let nextId = 0;

export const send = (intent: Intent): void => api.postMessage(intent);

export const edit = (...edits: SettingEdit[]): void => send({ type: 'edit', edits });

export function ask<Asked extends Query>(query: Asked): Promise<Answers[Asked['kind']]> {
  return new Promise((resolve, reject) => {
    asked.set(nextId, { resolve, reject });
    send({ type: 'query', id: nextId++, query });
  });
}

export function connect(onMessage: (message: Extract<HostMessage, { type: 'start' | 'state' }>) => void): void {
  window.addEventListener('message', ({ data: message }: MessageEvent<HostMessage>) => {
    if (message.type === 'start' || message.type === 'state') return onMessage(message);
    const waiting = asked.get(message.id);
    asked.delete(message.id);
    if (message.type === 'answer') waiting?.resolve(message.value as never);
    else waiting?.reject(new Error(message.reason));
  });
  send({ type: 'ready' });
}

/** What survives the view being hidden: the page, open sections and the like, never the experiment itself. */
export const viewState = {
  get: (key: string): unknown => api.getState()?.[key],
  set: (key: string, value: unknown): void => api.setState({ ...api.getState(), [key]: value }),
};
