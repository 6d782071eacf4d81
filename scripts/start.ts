import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import path from 'node:path';
import { VSIX } from './vsix';

// A copy, so that trying things out leaves the checkout clean. Earlier changes to it are kept.
const LAB = path.resolve('playground');
const EXPERIMENT = path.join(LAB, 'spark-libsvm.mlpc.json');

cpSync('media/labs/01-spark-libsvm', LAB, { recursive: true, force: false });
const { status } = spawnSync(process.execPath, ['dist/cli.js', 'run', EXPERIMENT], { stdio: 'inherit' });

if (openInVsCode()) console.log('\nThe lab is open in VS Code. Press Train.');
else
  console.log(`
VS Code's "code" command is not on the PATH. To use the extension:
  1. In VS Code, run "Extensions: Install from VSIX..." from the command palette.
  2. Choose ${path.resolve(VSIX)}
  3. Right-click a dataset and choose "Train MLP", or run "MLP Lab: Open Sample Lab".`);
process.exitCode = status ?? 1;

function openInVsCode(): boolean {
  const args = [`--extensionDevelopmentPath=${path.resolve()}`, LAB, EXPERIMENT];
  // On Windows "code" is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  return spawnSync('code', shell ? args.map((each) => `"${each}"`) : args, { shell, stdio: 'ignore' }).status === 0;
}
