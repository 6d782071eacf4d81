import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import type { Curves, RunView } from '../../../extension/protocol';
import { Figure } from '../../charts/figure';
import { LineChart, seriesTable, type Series } from '../../charts/line-chart';
import { Table, type TableColumn } from '../../controls/table';
import { Checkbox } from '../../controls/toolkit';
import { shorten, valueText } from '../../format';
import { useQuery, useViewState } from '../../hooks';
import { checkpointCurve, SHARE_AXIS } from '../training/curves';

const titleOf = ({ name, number }: RunView): string => name || t('Run {number}', { number });

function differingKeys(runs: RunView[]): string[] {
  const differs = (key: string): boolean => new Set(runs.map(({ settings }) => JSON.stringify(settings[key]))).size > 1;
  return Object.keys(runs[0].settings).filter(differs);
}

export function describeChanges(before: RunView, after: RunView): string {
  const settings = differingKeys([before, after]).map(
    (key) => `${key.split('.').at(-1)}: ${valueText(after.settings[key])}`,
  );
  const place =
    before.sparkRelease === after.sparkRelease
      ? []
      : [after.sparkRelease ? t('on Spark {release}', { release: after.sparkRelease }) : t('without Spark')];
  return (
    [...place, ...(before.dataHash === after.dataHash ? [] : [t('the data')]), ...settings].join('; ') || t('nothing')
  );
}

export function RunCurves({ runs }: { runs: RunView[] }): VNode {
  const [isLog, setLog] = useViewState('logScale', false);
  const revision = runs.map(({ checkpoints }) => checkpoints).join();
  const { value, query } = useQuery({ kind: 'runCurves', ids: runs.map(({ id }) => id) }, revision);
  const seriesOf = (points: (curves: Curves) => Series['points']): Series[] =>
    runs.map((run, style) => {
      const curves = query && value?.[query.ids.indexOf(run.id)];
      return { name: titleOf(run), points: curves ? points(curves) : [], style };
    });
  const losses = seriesOf(({ loss }) => loss);
  const accuracies = seriesOf((curves) => checkpointCurve(curves, 'testAccuracy'));
  return (
    <div class="figures">
      <Figure
        id="runs-loss"
        title={t('Training loss')}
        controls={
          <Checkbox checked={isLog} onChange={setLog}>
            {t('Log scale')}
          </Checkbox>
        }
        table={() => seriesTable(t('Iteration'), losses)}
      >
        <LineChart description={t('Training loss')} series={losses} xTitle={t('Iteration')} yTitle="" isLog={isLog} />
      </Figure>
      <Figure id="runs-accuracy" title={t('Test accuracy')} table={() => seriesTable(t('Iteration'), accuracies)}>
        <LineChart
          description={t('Test accuracy')}
          series={accuracies}
          xTitle={t('Iteration')}
          yTitle=""
          y={SHARE_AXIS}
        />
      </Figure>
    </div>
  );
}

export function SettingDifferences({ runs }: { runs: RunView[] }): VNode {
  const rows = differingKeys(runs).map((key) => ({
    key,
    values: runs.map(({ settings }) => valueText(settings[key])),
  }));
  if (runs.some(({ dataHash }) => dataHash !== runs[0].dataHash))
    rows.unshift({ key: t('Hash of the data'), values: runs.map(({ dataHash }) => dataHash.slice(0, 8)) });
  if (rows.length === 0) return <p class="muted">{t('These runs have the same settings and data.')}</p>;
  const columns: TableColumn<(typeof rows)[number]>[] = [
    { title: t('Setting'), text: ({ key }) => key },
    ...runs.map((run, at): (typeof columns)[number] => ({
      title: titleOf(run),
      text: ({ values }) => values[at],
      cell: ({ values }) => <span title={values[at]}>{shorten(values[at], 40)}</span>,
    })),
  ];
  return <Table label={t('Settings that differ')} columns={columns} rows={rows} />;
}
