import { t } from '@vscode/l10n';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PredictionFilter } from '../../../engine/insight/results';
import { Section } from '../../controls/basics';
import { ProblemList } from '../../controls/problems';
import { useLab } from '../../hooks';
import { NoRun } from '../../shell/not-yet';
import { AccuracyFigure, LossFigure } from '../training/curves';
import { Confusion } from './confusion';
import { ImportanceFigure } from './importance';
import { ClassTable, MetricTable } from './metric-tables';
import { Predictions } from './predictions';
import { Score } from './score';
import { ThresholdFigures } from './threshold-curves';
import { WhatIfPanel } from './what-if';

const MOST_CLASSES_BESIDE_CURVE = 6;

export function ResultsPage(): VNode {
  const { result: view, model, progress, stale } = useLab();
  const [chosen, setChosen] = useState<{ runId: string; filter: PredictionFilter }>();
  if (model && progress?.task === 'training') {
    return (
      <div class="figures">
        <LossFigure curves={model.curves} />
        <AccuracyFigure curves={model.curves} />
      </div>
    );
  }
  if (!view || !model) return <NoRun>{t('Press Train to see how well the network predicts the test rows.')}</NoRun>;

  const { result, runId } = view;
  const { revision } = model;
  const filter = chosen?.runId === runId ? chosen.filter : 'all';
  const setFilter = (next: PredictionFilter): void => setChosen({ runId, filter: next });
  return (
    <div key={runId}>
      <Score view={view} />
      <ProblemList problems={view.findings} retrains areFixesHidden={stale !== null} />
      <div class={result.labels.length > MOST_CLASSES_BESIDE_CURVE ? undefined : 'figures'}>
        <LossFigure curves={model.curves} />
        <Confusion result={result} filter={filter} onFilter={setFilter} />
      </div>
      <Section id="predictions" title={t('Predictions')} isOpenAtFirst>
        <Predictions classes={result.labels} revision={revision} filter={filter} onFilter={setFilter} />
      </Section>
      <Section id="classes" title={t('Precision, recall and F1 by class')}>
        <ClassTable view={view} />
      </Section>
      <Section id="metrics" title={t("All of Spark's metrics")}>
        <MetricTable view={view} />
      </Section>
      <Section id="thresholds" title={t('ROC and precision-recall curves')}>
        <ThresholdFigures view={view} revision={revision} />
      </Section>
      <Section id="importance" title={t('Which features matter')}>
        <ImportanceFigure revision={revision} />
      </Section>
      <Section id="what-if" title={t('What if')}>
        <WhatIfPanel classes={result.labels} revision={revision} />
      </Section>
    </div>
  );
}
