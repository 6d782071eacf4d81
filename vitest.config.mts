import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{engine,extension,project}/**/*.test.ts'],
    globalSetup: ['test/support/build-kernels.ts'],
    setupFiles: ['test/support/seed-properties.ts'],
    // By default one core is left free, which on a machine with two is half of it.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
