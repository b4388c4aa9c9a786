import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests run the sources, so that one test needs no build.
  ssr: { resolve: { conditions: ['anywire-source', 'node'] } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: ['./test/support/shared-rabbitmq.ts'],
    reporters: ['default', './scripts/skip-reporter.ts'],
    // Many tests wait for a server, so even a small machine runs a few files at once.
    maxWorkers: Math.min(Math.max(availableParallelism(), 3), 8),
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
});
