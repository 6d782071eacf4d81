import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { Section } from '../../controls/basics';
import { useLab } from '../../hooks';

/** Why a new experiment is as it is. `id` keeps apart whether it is open on each page. */
export function Reasons({ id, isOpenAtFirst }: { id: string; isOpenAtFirst?: boolean }): VNode | null {
  const { reasons } = useLab();
  if (reasons.length === 0) return null;
  return (
    <Section id={id} title={t('How this experiment was set up')} isOpenAtFirst={isOpenAtFirst}>
      <ul class="reasons">
        {reasons.map((reason) => (
          <li>{reason}</li>
        ))}
      </ul>
    </Section>
  );
}
