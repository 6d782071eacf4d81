import * as vscode from 'vscode';
import { codeOf, render, type Message, type Translate } from '../engine/messages/message';
import { problemsOf, renderProblem, type Problem } from '../engine/messages/problem';
import type { ProblemView } from './protocol';

export const translate: Translate = (template, args) => vscode.l10n.t(template, args);

export const say = (text: Message): string => render(text, translate);

export function viewProblem({ message, fixes, severity, file, line, setting }: Problem): ProblemView {
  const titled = fixes.map(({ title, edits }) => ({ title: say(title), edits }));
  return { severity, code: codeOf(message), text: say(message), file, line, setting, fixes: titled };
}

export const explain = (thrown: unknown): string =>
  problemsOf(thrown)
    .map((each) => renderProblem(each, translate))
    .join(' ');

/** A notification turns `[text](target)` into a link, even to a command, and users' text must stay text. */
export const inert = (text: string): string => text.replaceAll('](', ']\u200b(');

/** In a list's label, `$(name)` would be drawn as an icon. */
export const plainLabel = (text: string): string => text.replaceAll('$(', '\\$(');

export function showFailure(thrown: unknown): void {
  void vscode.window.showErrorMessage(inert(explain(thrown)));
}
