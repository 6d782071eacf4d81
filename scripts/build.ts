import { buildKernels } from './build-kernels';
import { bundle } from './bundle';

async function main(): Promise<void> {
  await buildKernels();
  await bundle();
}

void main();
