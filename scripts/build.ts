import { buildKernels } from './build-kernels';
import { buildLibrary } from './build-library';
import { bundle } from './bundle';
import { writeNotices } from './notices';

async function main(): Promise<void> {
  await buildKernels();
  writeNotices([...(await bundle()), await buildLibrary()]);
}

void main();
