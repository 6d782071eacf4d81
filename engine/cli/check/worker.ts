import { dirname, resolve } from 'node:path';
import { MB } from '../../data/limits';
import { grade, type Grade } from '../../grading/grade';
import { problemsOf } from '../../messages/problem';
import type { ReadBytes } from '../../pipeline/load';
import { readBytes, readText } from '../read-file';
import { confine } from './confine';
import type { Job } from './isolate';
import { watchProcess } from './watchdog';

async function gradeFile({ file, allowed, assignment }: Job): Promise<Grade> {
  const read: ReadBytes = async (path, key) =>
    readBytes(await confine(resolve(dirname(file), path), allowed, path, `data.${key}`), path, `data.${key}`);
  try {
    return await grade(await readText(await confine(file, allowed, file)), read, assignment);
  } catch (thrown) {
    return { status: 'error', checks: [], problems: problemsOf(thrown) };
  }
}

process.once('message', async (job: Job) => {
  watchProcess(job.megabytes * MB);
  process.send?.(await gradeFile(job));
});
process.once('disconnect', () => process.exit());
