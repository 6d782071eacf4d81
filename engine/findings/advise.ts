import type { Experiment } from '../experiment/schema';
import type { DatasetPlan, LoadedData } from '../features/plan';
import { asCategories, countCategories } from '../features/string-indexer';
import { message } from '../messages/message';
import { problem, setTo, type Problem } from '../messages/problem';
import type { Run } from '../pipeline/run';
import { checkTrainingSettings } from '../training/check-settings';

/** What can be said before training. The editor asks on every change, so this stays cheap. */
export function adviseOnPlan(experiment: Experiment, data: LoadedData, plan: DatasetPlan): Problem[] {
  const findings = [...data.main.findings, ...(data.test?.findings ?? []), ...checkTrainingSettings(experiment.model)];
  const { droppedForGaps: dropped, rows } = plan.cleaned;
  if (dropped > 0) {
    const text = message('rows-dropped', { dropped, rows: data.main.table.rowCount });
    findings.push(problem('info', text, { setting: 'prepare.missing', fixes: [setTo('prepare.missing', 'impute')] }));
  }
  const classes = countCategories(asCategories(plan.columns.label), rows).size;
  if (!experiment.labels && classes < plan.classes.names.length) {
    const fixes = [setTo('model.layers', [...experiment.model.layers.slice(0, -1), classes])];
    const text = message('unused-outputs', { given: plan.classes.names.length, classes });
    findings.push(problem('warning', text, { setting: 'model.layers', fixes }));
  }
  return findings;
}

/** Every finding about a finished run, those about its plan included. */
export function adviseOnRun({ experiment, data, plan }: Omit<Run, 'findings'>): Problem[] {
  return adviseOnPlan(experiment, data, plan);
}
