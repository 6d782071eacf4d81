import type { Command } from 'commander';
import { message } from '../../messages/message';
import { toResult } from '../../pipeline/result';
import { runExperiment } from '../../pipeline/run';
import { runAsText } from '../../text/lab-output';
import { parseCount } from '../flags';
import { withSource } from '../source';
import { print, printJson, report, say, showProgress } from '../terminal';

interface RunFlags {
  json?: boolean;
  threads?: number;
  show?: number;
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('train an experiment and print what the Spark lab prints')
    .argument('<file>', 'a .mlpc.json experiment, or a data file to train with suggested settings')
    .option('--json', 'print the result as JSON')
    .option('--threads <n>', 'use at most this many threads; the result is the same', parseCount)
    .option('--show <n>', 'rows to show in each table', parseCount)
    .action(runCommand);
}

async function runCommand(path: string, { json, threads, show }: RunFlags): Promise<void> {
  await withSource(path, async ({ experiment, data, reasons, place }) => {
    reasons.forEach(say);
    const { maxIter } = experiment.model;
    const run = await runExperiment(experiment, data, {
      threads,
      onIteration: (iteration, loss) =>
        showProgress(message('output.progress', { iteration, maxIter, loss: loss.toPrecision(6) })),
    });
    say(message('output.timing', { seconds: process.uptime().toFixed(2) }));
    run.findings.map(place).forEach(report);
    if (json) printJson(toResult(run));
    else print(runAsText(run, { shownRows: show }));
    if (run.training.stopReason === 'diverged') process.exitCode = 1;
  });
}
