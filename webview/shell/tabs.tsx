import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { Icon } from '../controls/toolkit';
import type { PageId } from '../form/groups';

export interface Tab {
  id: PageId;
  title: string;
  badge?: number;
  warnings?: number;
}

interface TabsProps {
  tabs: Tab[];
  selected: PageId;
  onSelect: (page: PageId) => void;
}

export function Tabs({ tabs, selected, onSelect }: TabsProps): VNode {
  function onKeyDown(event: KeyboardEvent): void {
    const at = tabs.findIndex(({ id }) => id === selected);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const { id } = tabs[(next + tabs.length) % tabs.length];
    onSelect(id);
    document.getElementById(`tab-${id}`)?.focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label={t('Steps of the lab')} onKeyDown={onKeyDown}>
      {tabs.map(({ id, title, badge, warnings }) => (
        <button
          type="button"
          role="tab"
          id={`tab-${id}`}
          aria-controls="page"
          aria-selected={id === selected}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {title}
          {badge ? <span class="badge">{badge}</span> : null}
          {warnings ? (
            <span class="tab-warning">
              <Icon name="warning" />
              <span class="visually-hidden">{t('Warning')}</span>
              {warnings}
            </span>
          ) : null}
        </button>
      ))}
    </div>
  );
}
