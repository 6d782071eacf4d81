import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { heat } from '../../charts/heat';
import { Pending } from '../../controls/basics';
import { CopyButtons } from '../../controls/table';
import { count, fixed, shorten } from '../../format';
import { useLab, useQuery } from '../../hooks';
import { useTheme } from '../../theme';

export function CorrelationTable({ revision }: { revision: string }): VNode | null {
  const { data } = useLab();
  const theme = useTheme();
  const { value, error } = useQuery({ kind: 'correlations' }, revision);
  if (!value) return <Pending error={error} />;
  const { names, values, rows, candidates } = value;
  if (names.length < 2) return null;
  return (
    <div class="table-block">
      <div class="toolbar">
        <h3>{t('Correlations')}</h3>
        <CopyButtons
          table={() => ({
            header: ['', ...names],
            rows: values.map((row, at) => [names[at], ...row.map((r) => fixed(r))]),
          })}
        />
      </div>
      <div class="scroller" tabIndex={0} role="group" aria-label={t('Correlations')}>
        <table class={names.length > 5 ? 'matrix compact upright' : 'matrix'} aria-label={t('Correlations')}>
          <thead>
            <tr>
              <td />
              {names.map((name) => (
                <th scope="col" title={name}>
                  <span>{shorten(name, 16)}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {values.map((row, at) => (
              <tr>
                <th scope="row" title={names[at]}>
                  {shorten(names[at], 20)}
                </th>
                {row.map((r) => (
                  <td style={heat(theme.series(Number((r ?? 0) < 0)), Math.abs(r ?? 0))}>
                    <span>{fixed(r, 2)}</span>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="help">
        {t("Pearson's r: 1 when two columns rise together, -1 when one falls as the other rises.")}{' '}
        {names.length < candidates &&
          t('These are the first {shown} of {total} number columns that vary.', {
            shown: names.length,
            total: count(candidates),
          })}{' '}
        {data &&
          rows < data.rowCount &&
          t('A sample of {shown} of the {total} rows.', { shown: count(rows), total: count(data.rowCount) })}
      </p>
    </div>
  );
}
