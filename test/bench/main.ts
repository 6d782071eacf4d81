// npm run bench [-- SECTION... WORKLOAD...]. docs/performance.md explains the method.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { buildKernels } from '../../scripts/build-kernels';
import { bundle } from '../../scripts/bundle';

async function main(words: string[]): Promise<void> {
  await buildKernels();
  await bundle();
  // These need the kernels that were just built.
  const { DEFAULT_SECTIONS, SECTIONS } = await import('./sections');
  const { WORKLOADS } = await import('./workloads');

  const known = [...Object.keys(SECTIONS), ...WORKLOADS.map(({ name }) => name)];
  const unknown = words.find((word) => !known.includes(word));
  if (unknown) throw new Error(`"${unknown}" is no section or workload. Choose from: ${known.join(', ')}.`);
  const sections = words.filter((word) => Object.hasOwn(SECTIONS, word));
  const workloads = WORKLOADS.filter(({ name }) => words.includes(name));

  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
  for (const section of sections.length > 0 ? sections : DEFAULT_SECTIONS) {
    const folder = mkdtempSync(path.join(tmpdir(), 'mlpc-bench-'));
    try {
      await SECTIONS[section](folder, workloads.length > 0 ? workloads : WORKLOADS);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
