import { defineConfig } from 'vitest/config';

// Packages load each other as Node would, from dist/, so that worker files resolve.
const server = { deps: { external: [/\/(dist|bundle)\//] } };

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', include: ['*/*/test/**/*.test.ts'], testTimeout: 60_000, server } },
      {
        test: {
          name: 'interop',
          include: ['*/*/interop/**/*.test.ts'],
          testTimeout: 300_000,
          hookTimeout: 120_000,
          server,
        },
      },
    ],
  },
});
