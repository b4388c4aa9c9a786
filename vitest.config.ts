import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests run the sources, so that one test needs no build.
  ssr: { resolve: { conditions: ['anywire-source', 'node'] } },
  test: {
    include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
});
