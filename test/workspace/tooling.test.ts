import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { objection } from '../../scripts/check/import-rules.ts';
import { output, repository, runSource, tempDir, writeIn } from '../support/index.ts';

const target = (name: string) => ({
  'anywire-source': `./src/${name}.ts`,
  types: `./dist/${name}.d.ts`,
  default: `./dist/${name}.js`,
});
const manifest = (id: string, fields: object) =>
  JSON.stringify({ name: `@anywire/${id}`, version: '1.0.0', type: 'module', ...fields });

/** A small workspace with our scripts in it. */
function workspace(changes: Record<string, string> = {}) {
  const dir = tempDir({
    'package.json': JSON.stringify({ name: 'anywire', version: '1.0.0', type: 'module' }),
    'packages/core/package.json': manifest('core', { exports: { '.': target('index') } }),
    'packages/core/src/index.ts': "export * from './add.ts';\n/** Options. */\nexport interface TransportOptions {}",
    'packages/core/src/add.ts': `
      interface Pair { a: number; b: number }
      /** Adds. */
      export function add(pair: Pair): number { return pair.a + pair.b; }`,
    'packages/wire/package.json': manifest('wire', {
      exports: { '.': { browser: target('browser'), ...target('index') } },
      dependencies: { '@anywire/core': 'workspace:^' },
    }),
    'packages/wire/src/browser.ts': '/** Sends. */\nexport const send = async (): Promise<number> => -1;',
    'packages/wire/src/lazy.ts':
      "import { add } from '@anywire/core';\nexport const sum: number = add({ a: 1, b: 2 });",
    'packages/wire/src/index.ts': `
      declare module '@anywire/core' { interface TransportOptions { wire?: { speed: number } } }
      /** Sends. */
      export const send = async (): Promise<number> => (await import('./lazy.ts')).sum;`,
    ...changes,
  });
  for (const path of ['scripts', 'tsconfig.json']) cpSync(join(repository, path), join(dir, path), { recursive: true });
  symlinkSync(join(repository, 'node_modules'), join(dir, 'node_modules'));
  return {
    dir,
    build: () => runSource(join(dir, 'scripts/build/main.ts')),
    check: (...args: string[]) => runSource(join(dir, 'scripts/check/main.ts'), args),
  };
}

describe('the build', () => {
  it('keeps conditions and lazy imports in the root package', async () => {
    const { dir, build, check } = workspace();
    await check('--write', 'manifest');
    expect(await build()).toMatchObject({ status: 0 });
    const script = ['-e', "require('anywire/wire').send().then(console.log)"];
    expect(await output(process.execPath, script, { cwd: dir })).toBe('3\n');
    expect(await output(process.execPath, ['--conditions=browser', ...script], { cwd: dir })).toBe('-1\n');
    expect(readdirSync(join(dir, 'dist/wire'))).toContainEqual(expect.stringMatching(/^lazy-.*\.js$/));
  });

  it('names every package that it cannot build', async () => {
    const { status, stderr } = await workspace({
      'packages/empty/package.json': manifest('empty', { exports: { '.': target('index') } }),
      'packages/wire/src/lazy.ts': 'export const sum: number = await Promise.resolve(3);',
    }).build();
    expect(status).toBe(1);
    expect(stderr).toMatch(/@anywire\/empty: .*src\/index\.ts/);
    expect(stderr).toMatch(/@anywire\/wire: .*\n.*Top-level await/);
  });
});

describe('the checks', () => {
  it('pass on a sound workspace, and each fails on its kind of change', async () => {
    const { dir, check } = workspace();
    const names = ['manifest', 'api', 'comments', 'imports'];
    await check('--write', 'manifest', 'api');
    expect(await check(...names)).toMatchObject({ status: 0 });
    expect(readFileSync(join(dir, 'api/wire.md'), 'utf8')).toContain('speed: number');

    const add = readFileSync(join(dir, 'packages/core/src/add.ts'), 'utf8');
    writeIn(dir, 'packages/core/src/add.ts', add.replace('b: number', 'b: 2').replace('/** Adds. */', '// Adds.'));
    writeIn(dir, 'packages/core/src/transport/a.ts', "export type A = import('../server/b.ts').B;\nimport('node:fs');");
    writeIn(
      dir,
      'packages/core/package.json',
      manifest('core', { exports: { '.': target('index') }, dependencies: { ws: '8' } }),
    );
    const { status, stdout } = await check(...names);
    expect(status).toBe(1);
    expect(stdout).toMatch(/"dependencies" of package.json differs .* in ws\./);
    expect(stdout).toMatch(/differs from api\/core\.md.*\n.*- +b: number;\n.*\+ +b: 2;/);
    expect(stdout).toContain('packages/core/src/add.ts: add has no doc comment');
    expect(stdout).toContain('transport must know nothing of server');
    expect(stdout).toContain('core must run without Node');
  });

  it.each([
    ['xml', 'a.ts', '@anywire/core', /below it/],
    ['tcp', 'a.ts', '@anywire/http', /below it/],
    ['tcp', 'a.ts', '../../core/src/index.ts', /outside/],
    ['tcp', 'a.ts', 'undici', /not a dependency/],
    ['xml', 'a.ts', 'fs', /without Node/],
    ['core', 'delivery/a.ts', '../formats/soap/b.ts', /nothing of formats/],
    ['core', 'formats/soap/a.ts', '../../client/b.ts', /nothing of client/],
    ['core', 'formats/a.ts', '../transport/local.ts', /nothing of transport/],
    ['core', 'formats/a.ts', '../index.ts', /every layer/],
  ])('object to %s/src/%s importing %s', (id, file, specifier, reason) => {
    expect(objection({ id, file, manifest: {} }, specifier)).toMatch(reason);
  });
});
