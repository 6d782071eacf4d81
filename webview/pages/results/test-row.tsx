import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { IconButton } from '../../controls/basics';
import { DraftField } from '../../controls/draft-field';
import { count } from '../../format';
import { useLab, useViewState } from '../../hooks';

export interface TestRow {
  /** Zero-based, among the test rows. */
  place: number;
  total: number;
  moveTo: (place: number) => void;
}

/** The test row that the diagram and the what-if both follow. */
export function useTestRow(): TestRow {
  const total = useLab().result?.result.rows.test ?? 1;
  const [place, setPlace] = useViewState('testRow', 0);
  const clamp = (wanted: number): number => Math.min(Math.max(Math.round(wanted) || 0, 0), total - 1);
  return { place: clamp(place), total, moveTo: (wanted) => setPlace(clamp(wanted)) };
}

export function TestRowPicker({ row: { place, total, moveTo } }: { row: TestRow }): VNode {
  return (
    <span class="pager test-row">
      <IconButton
        icon="chevron-left"
        label={t('Previous test row')}
        disabled={place === 0}
        onClick={() => moveTo(place - 1)}
      />
      <DraftField label={t('Test row')} value={String(place + 1)} onCommit={(text) => moveTo(Number(text) - 1)} />
      <span class="muted">{t('of {total}', { total: count(total) })}</span>
      <IconButton
        icon="chevron-right"
        label={t('Next test row')}
        disabled={place === total - 1}
        onClick={() => moveTo(place + 1)}
      />
    </span>
  );
}
