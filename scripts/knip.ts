import type { KnipConfig } from 'knip';
import { readManifest, root } from './workspace.ts';

// Tests, examples and benchmarks start many of their files by path, so each of those counts as used.
const everyFile = '**/*.{ts,mts,js,mjs,cjs}';

export default {
  ignoreExportsUsedInFile: { interface: true, type: true },
  // Those reach the packages by hoisting, and the `imports` check holds the packages to their manifests.
  exclude: ['binaries', 'unlisted'],
  workspaces: {
    // The root's dependencies are the packages', which the `manifest` check sees to.
    '.': {
      project: ['*.ts'],
      ignoreDependencies: [...Object.keys(readManifest(root).dependencies ?? {}), '@biomejs/biome'],
    },
    'packages/*': { entry: ['src/{index,bin}.ts', `test/${everyFile}`], project: ['src/**/*.ts'] },
    scripts: { entry: ['launch.js', 'prepare.js', 'knip.ts', 'skip-reporter.ts', '*/main.ts'] },
    test: { entry: [everyFile] },
    examples: { entry: [everyFile] },
    bench: { entry: [everyFile] },
  },
} satisfies KnipConfig;
