import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { ProblemView } from '../../extension/protocol';
import { shorten } from '../format';
import { useLab } from '../hooks';
import { editThen, send } from '../host';
import { LinkButton } from './basics';
import { Button, Icon } from './toolkit';

interface ProblemListProps {
  problems: ProblemView[];
  /** Whether a fix also trains again, as suits advice about a finished run. */
  retrains?: boolean;
  areFixesHidden?: boolean;
}

export function ProblemList({ problems, retrains, areFixesHidden }: ProblemListProps): VNode | null {
  const { fileName } = useLab();
  if (problems.length === 0) return null;
  const severities = { error: t('Error'), warning: t('Warning'), info: t('Note') };
  // A fix that mends several problems stands under the last of them alone.
  const lastOfferOf = new Map(problems.flatMap(({ fixes }, at) => fixes.map(({ title }) => [title, at])));
  const shown = problems.map((each, at) => ({
    ...each,
    fixes: each.fixes.filter(({ title }) => lastOfferOf.get(title) === at),
  }));
  return (
    <ul class="problems">
      {shown.map(({ severity, code, text, file, line, fixes }) => (
        <li class={`problem ${severity}`} data-code={code}>
          <Icon name={severity} />
          <div class="problem-text">
            <span class="visually-hidden">{severities[severity]}: </span>
            {text}{' '}
            {(line !== undefined || file !== undefined) && (
              <LinkButton onClick={() => send({ type: 'reveal', file, line })}>
                {[file ?? fileName, line && t('line {line}', { line })].filter(Boolean).join(', ')}
              </LinkButton>
            )}
          </div>
          {!areFixesHidden && fixes.length > 0 && (
            <div class="fixes">
              {fixes.map(({ title, edits }) => (
                <Button isSecondary icon="lightbulb" onClick={() => editThen(edits, retrains ? 'train' : undefined)}>
                  {shorten(title, 64)}
                </Button>
              ))}
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}
