import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { LabError, problemsOf } from '../messages/problem';
import { addDescribeCommand } from './commands/describe';
import { addInitCommand } from './commands/init';
import { addRunCommand } from './commands/run';
import { report } from './terminal';

const FAILED = 1;
const BAD_INPUT = 2;

function defineProgram(): Command {
  const program = new Command('mlpc')
    .description("Trains Spark ML's multilayer perceptron, without Spark.")
    .version(version)
    .showHelpAfterError('Add --help to see the commands and their options.')
    .exitOverride();
  addRunCommand(program);
  addDescribeCommand(program);
  addInitCommand(program);
  return program;
}

function exitCodeFor(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : BAD_INPUT;
  problemsOf(thrown).forEach(report);
  return thrown instanceof LabError ? BAD_INPUT : FAILED;
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (fault: NodeJS.ErrnoException) =>
  process.exit(fault.code === 'EPIPE' ? 0 : exitCodeFor(fault)),
);

defineProgram()
  .parseAsync()
  .catch((thrown: unknown) => (process.exitCode = exitCodeFor(thrown)));
