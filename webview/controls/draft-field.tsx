import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { TextField, type TextFieldProps } from './toolkit';

type DraftFieldProps = Pick<TextFieldProps, 'label' | 'value' | 'placeholder' | 'isMultiline'> & {
  onCommit: (text: string, then?: 'save') => void;
};

/** Long enough for the document's answer to arrive, so that the old value does not flash back. */
const ECHO_MILLISECONDS = 600;

/** A field whose half-typed text is its own until Enter, leaving it or saving hands it over. */
export function DraftField({ value, onCommit, ...field }: DraftFieldProps): VNode {
  const [shown, setShown] = useState<string>();
  const draft = useRef<string>();
  const timer = useRef<number>();
  const forget = (): void => {
    if (draft.current === undefined) setShown(undefined);
  };
  useEffect(forget, [value]);

  function commit(then?: 'save'): void {
    const text = draft.current;
    if (text === undefined) return;
    draft.current = undefined;
    if (text !== value || then) onCommit(text, then);
    clearTimeout(timer.current);
    timer.current = window.setTimeout(forget, ECHO_MILLISECONDS);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (draft.current === undefined) return;
    const shortcut =
      (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey ? event.key.toLowerCase() : '';
    if (event.key === 'Enter' && !field.isMultiline) return commit();
    if (event.key !== 'Escape' && shortcut !== 's' && shortcut !== 'z') return;
    // VS Code would save or undo the document, which does not have this text yet.
    event.preventDefault();
    event.stopPropagation();
    if (shortcut === 's') return commit('save');
    draft.current = undefined;
    forget();
  }

  const onInput = (text: string): void => setShown((draft.current = text));
  return (
    <TextField {...field} value={shown ?? value} onInput={onInput} onKeyDown={onKeyDown} onBlur={() => commit()} />
  );
}
