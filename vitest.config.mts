import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{engine,extension,project}/**/*.test.ts'],
    globalSetup: ['test/support/build-kernels.ts'],
    setupFiles: ['test/support/seed-properties.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
