import { message, quote, render, type Message, type Translate } from '../messages/message';
import { explainStop } from '../pipeline/result';
import type { SparkVersion } from '../random/spark-random';
import { javaDouble } from '../text/java-double';
import { printable, showTable } from '../text/spark-table';
import type { SparkRun } from './submit/run-on-spark';

/** The end of what a local run prints. The data's own tables are left out, since the data never came here. */
export function sparkRunAsText(
  { result, samples, baseline }: SparkRun,
  sparkVersion: SparkVersion,
  translate?: Translate,
): string {
  const { rows, labels, metric, layers, parameters } = result;
  const line = (text: Message): string => render(text, translate);
  const numbered = labels.map((name, index) => `${printable(name)} = ${javaDouble(index)}`);
  const counts = result.confusion.map((row, label) => [labels[label], ...row.map(String)]);
  return [
    line(message('output.rows', rows)),
    line(message('output.classes', { column: quote(result.label), classes: numbered.join(', ') })),
    line(message('output.layers', { layers: layers.join(', '), parameters })),
    line(explainStop(result)),
    '',
    showTable(samples, { sparkVersion, totalRows: rows.test }),
    '',
    line(message('output.confusion')),
    showTable({ header: ['', ...labels], rows: counts }, { sparkVersion }),
    '',
    line(
      message('output.baseline', { label: quote(labels[baseline.label]), value: javaDouble(result.baselineAccuracy) }),
    ),
    line(message('output.score', { metric, value: javaDouble(result.metrics[metric] ?? NaN) })),
  ].join('\n');
}
