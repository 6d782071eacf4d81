import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';
import * as vscode from 'vscode';

/** What VS Code calls to run the suite. The outcome goes to a file, since a browser window has no terminal. */
export async function run() {
  const mocha = new Mocha({ timeout: 120_000, grep: process.env.MLPC_GREP, reporter: 'base' });
  for (const name of readdirSync(__dirname)) if (name.endsWith('.test.js')) mocha.addFile(path.join(__dirname, name));
  const report = { version: vscode.version, passed: [] as string[], failed: [] as string[] };
  await new Promise((resolve) =>
    mocha
      .run(resolve)
      .on('pass', (test) => report.passed.push(`${test.fullTitle()} (${test.duration} ms)`))
      .on('fail', (test, fault) => report.failed.push(`${test.fullTitle()}\n${fault.stack}`)),
  );
  writeFileSync(path.join(__dirname, 'report.json'), JSON.stringify(report));
}
