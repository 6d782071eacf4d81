import type { Command } from 'commander';
import { basename, dirname, join, relative, sep } from 'node:path';
import { readData } from '../../data/read';
import { formatExperiment } from '../../experiment/format';
import { experimentNameFor } from '../../experiment/naming';
import { experimentSchema } from '../../experiment/schema';
import { chooseColumns } from '../../features/columns';
import { message, render } from '../../messages/message';
import { suggestExperiment } from '../../suggest/suggest';
import { readBytes, writeNewFile } from '../files';
import { print, report, say } from '../terminal';

interface InitFlags {
  label?: string;
  out?: string;
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write the suggested experiment for a data file')
    .argument('<data>', 'a data file')
    .option('--label <column>', 'the column to predict')
    .option('--out <file>', 'where to write it, instead of NAME.mlpc.json beside the data')
    .action(initCommand);
}

async function initCommand(path: string, { label, out }: InitFlags): Promise<void> {
  const target = out ?? join(dirname(path), experimentNameFor(basename(path)));
  const data = await readData(await readBytes(path), path);
  data.findings.forEach(report);
  // Checked first, so that a mistyped label gets its "did you mean".
  chooseColumns(experimentSchema.parse({ data: { path }, label }), data.table);
  const { experiment, reasons } = suggestExperiment(data, relative(dirname(target), path).split(sep).join('/'), label);
  await writeNewFile(target, formatExperiment(experiment));
  reasons.forEach(say);
  print(render(message('output.wrote', { path: target })));
}
