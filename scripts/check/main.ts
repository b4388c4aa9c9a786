// Runs every check, or those named, and lists all findings. With --write, a check of a derived file rewrites it.
import { parseArgs } from 'node:util';
import { checkApiReport } from './api-report.ts';
import type { Check } from './check.ts';
import { checkDocComments } from './doc-comments.ts';
import { checkImports } from './imports.ts';
import { checkLockFile, checkNodeSupport } from './installed.ts';
import { checkRootManifest } from './root-manifest.ts';
import { tool } from './tool.ts';

const checks: Record<string, Check> = {
  lint: tool('node_modules/.bin/biome', ['check', '--error-on-warnings', '--colors=off', '.']),
  types: tool('node_modules/.bin/tsc', ['-p', '.']),
  'tool-types': tool('node_modules/.bin/tsc', ['-p', 'scripts']),
  'example-types': tool('node_modules/.bin/tsc', ['-p', 'examples']),
  manifest: checkRootManifest,
  lock: checkLockFile,
  engines: checkNodeSupport,
  imports: checkImports,
  comments: checkDocComments,
  api: checkApiReport,
  unused: tool('scripts/node_modules/.bin/knip', ['-c', 'scripts/knip.ts', '--no-progress', '--no-config-hints']),
};

async function findingsOf(name: string, write: boolean): Promise<string[]> {
  const check = checks[name];
  if (!check) return [`There is no such check. Choose from: ${Object.keys(checks).join(', ')}.`];
  try {
    return await check({ write });
  } catch (error) {
    return [`The check could not run: ${error instanceof Error ? error.stack : error}`];
  }
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: 'boolean' } } });
for (const name of positionals.length > 0 ? positionals : Object.keys(checks)) {
  const findings = await findingsOf(name, values.write ?? false);
  console.log(`${findings.length === 0 ? 'ok  ' : 'FAIL'} ${name}`);
  for (const finding of findings) console.log(finding.replace(/^/gm, '     '));
  if (findings.length > 0) process.exitCode = 1;
}
