import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{engine,extension,project}/**/*.test.ts'],
    setupFiles: ['test/support/seed-properties.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
