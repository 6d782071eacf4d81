import { bundle } from './bundle';

async function main(): Promise<void> {
  await bundle();
}

void main();
