import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { Icon } from '../../controls/toolkit';
import { useLab } from '../../hooks';

/** The teacher's bounds, each passed or failed. */
export function Expectations(): VNode | null {
  const { checks } = useLab();
  if (checks.length === 0) return null;
  return (
    <ul class="expectations" aria-label={t('Expected results')}>
      {checks.map(({ passed, text }) => (
        <li class={`with-icon ${passed ? 'passed' : 'failed'}`}>
          <Icon name={passed ? 'pass' : 'error'} />
          <strong>{passed ? t('Pass') : t('Fail')}</strong>
          <span>{text}</span>
        </li>
      ))}
    </ul>
  );
}
