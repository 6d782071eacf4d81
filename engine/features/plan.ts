import type { DataFile } from '../data/read';
import { countMissing, type Rows, type Table } from '../data/table';
import type { Experiment } from '../experiment/schema';
import { message, quote } from '../messages/message';
import { fail, LabError, setTo } from '../messages/problem';
import { checkTrainingSettings } from '../training/check-settings';
import { findClasses, indexLabels, type Classes } from './classes';
import { cleanRows, requiredColumns, type Cleaned } from './clean';
import { chooseColumns, leaveOut, type ChosenColumns } from './columns';
import { countInputs, planEncoder, type Encoder } from './encoder';
import { fitLayers } from './layers';
import { drawRandomSplit, drawStratifiedSplit } from './split';
import { matchTestFile } from './test-file';

export interface LoadedData {
  main: DataFile;
  test?: DataFile;
}

/** All that can be known, and all that can be found wrong, without sorting or encoding a row. */
export interface DatasetPlan {
  columns: ChosenColumns;
  cleaned: Cleaned;
  /** The rows of a separate test file. */
  cleanedTest?: Cleaned;
  classes: Classes;
  encoder: Encoder;
  layers: number[];
  trainCount: number;
  testCount: number;
}

export function planDataset(experiment: Experiment, { main, test }: LoadedData): DatasetPlan {
  const { prepare, sparkVersion, metricLabel } = experiment;
  const errors = checkTrainingSettings(experiment.model).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new LabError(errors);
  const columns = chooseColumns(experiment, main.table);
  const cleaned = cleanRows(main.table, columns, prepare);
  if (cleaned.rows.length < 2) explainNoRows(experiment, main.table, columns, cleaned);
  checkFinite(main.name, columns, cleaned.rows);

  const classes = findClasses(experiment, columns.label, cleaned.rows);
  if (metricLabel >= classes.names.length) {
    const text = message('metric-label-unknown', { given: metricLabel, last: classes.names.length - 1 });
    fail(text, { setting: 'metricLabel', fixes: [setTo('metricLabel', 0)] });
  }
  const encoder = planEncoder(columns.features, cleaned.rows, prepare, sparkVersion);
  const layers = fitLayers(experiment.model, countInputs(encoder), classes.names.length);
  const planned = { columns, cleaned, classes, encoder, layers };
  if (test) {
    const cleanedTest = matchTestFile(test, columns, classes.names, prepare);
    return { ...planned, cleanedTest, trainCount: cleaned.rows.length, testCount: cleanedTest.rows.length };
  }

  // The size of each part does not depend on the order of the rows.
  const isTraining = drawSplit(experiment, indexLabels(columns.label, cleaned.rows, classes.names));
  const trainCount = isTraining.reduce((sum, each) => sum + each, 0);
  const testCount = isTraining.length - trainCount;
  if (trainCount === 0 || testCount === 0) explainEmptyPart(experiment, trainCount, isTraining.length);
  return { ...planned, trainCount, testCount };
}

export function drawSplit({ split, sparkVersion }: Experiment, labels: Int32Array): Uint8Array {
  return split.stratify ? drawStratifiedSplit(labels, split) : drawRandomSplit(labels.length, split, sparkVersion);
}

function explainNoRows({ prepare, data }: Experiment, table: Table, columns: ChosenColumns, cleaned: Cleaned): never {
  const left = cleaned.rows.length;
  if (cleaned.droppedForGaps === 0) fail(message('too-few-rows', { file: data.path, left }), { setting: 'data.path' });
  const [worst] = requiredColumns(table, columns, prepare.missing)
    .map((column) => ({ column, gaps: countMissing(column, table.rowCount) }))
    .sort((a, b) => b.gaps - a.gaps);
  const names = columns.features.map(({ name }) => name);
  const fixes = columns.features.includes(worst.column)
    ? [{ ...leaveOut(worst.column.name, names) }, setTo('prepare.missing', 'impute')]
    : worst.column === columns.label
      ? []
      : [setTo('prepare.missing', 'drop-used')];
  if (fixes.length > 1) fixes[0].edits.push({ key: 'prepare.missing', value: 'drop-used' });
  const args = { left, rows: table.rowCount, column: quote(worst.column.name), gaps: worst.gaps };
  fail(message('too-few-rows.gaps', args), { setting: 'prepare.missing', fixes });
}

function checkFinite(file: string, { features }: ChosenColumns, rows: Rows): void {
  for (const column of features) {
    if (column.type !== 'double') continue;
    const row = rows.find((each) => Math.abs(column.values[each]) === Infinity);
    if (row === undefined) continue;
    const fixes =
      features.length > 1
        ? [
            leaveOut(
              column.name,
              features.map(({ name }) => name),
            ),
          ]
        : [];
    fail(message('infinite-feature', { column: quote(column.name), row: row + 1 }), {
      file,
      setting: 'features',
      fixes,
    });
  }
}

function explainEmptyPart({ split }: Experiment, trainCount: number, rows: number): never {
  const args = { rows, weights: split.weights.join(' / ') };
  const isUsual = split.weights[0] === 0.6 && split.weights[1] === 0.4;
  fail(message(trainCount === 0 ? 'empty-train-part' : 'empty-test-part', args), {
    setting: 'split.weights',
    fixes: isUsual ? [] : [setTo('split.weights', [0.6, 0.4])],
  });
}
