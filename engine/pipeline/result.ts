import type { Confusion, MetricName, Metrics } from '../evaluation/metrics';
import { codeOf, message, render, type Message, type Translate } from '../messages/message';
import type { Severity } from '../messages/problem';
import { countParameters } from '../network/layout';
import type { StopReason } from '../solvers/solver';
import { fingerprint } from '../training/model';
import { ENGINE_VERSION } from '../training/version';
import type { Run } from './run';

/** What `mlpc run --json` prints. It holds no times or paths, so that equal runs give equal bytes. */
export interface RunResult {
  rows: { read: number; dropped: number; train: number; test: number };
  label: string;
  labels: string[];
  features: string[];
  layers: number[];
  parameters: number;
  iterations: number;
  stopReason: StopReason;
  /** Element 0 is the loss at the initial weights. Null stands for a loss that is not finite. */
  lossHistory: (number | null)[];
  metric: MetricName;
  metrics: Metrics;
  baselineAccuracy: number;
  confusion: Confusion;
  findings: { code: string; severity: Severity; message: string }[];
  engineVersion: number;
  fingerprint: string;
}

export function toResult(run: Run, translate?: Translate): RunResult {
  const { data, plan, training, evaluation } = run;
  const read = data.main.table.rowCount + (data.test?.table.rowCount ?? 0);
  return {
    rows: { read, dropped: read - plan.trainCount - plan.testCount, train: plan.trainCount, test: plan.testCount },
    label: plan.columns.label.name,
    labels: plan.classes.names,
    features: plan.columns.features.map(({ name }) => name),
    layers: plan.layers,
    parameters: countParameters(plan.layers),
    iterations: training.lossHistory.length - 1,
    stopReason: training.stopReason,
    lossHistory: training.lossHistory.map((loss) => (Number.isFinite(loss) ? loss : null)),
    metric: run.experiment.metric,
    metrics: evaluation.metrics,
    baselineAccuracy: run.baseline.metrics.accuracy ?? 0,
    confusion: evaluation.confusion,
    findings: run.findings.map(({ message: text, severity }) => ({
      code: codeOf(text),
      severity,
      message: render(text, translate),
    })),
    engineVersion: ENGINE_VERSION,
    fingerprint: fingerprint(training.model),
  };
}

export function explainStop({ stopReason, iterations }: Pick<RunResult, 'stopReason' | 'iterations'>): Message {
  return message(`stop.${stopReason}`, { iterations });
}
