import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { checkPackage, createPackageFromTarballData, type Problem } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { readManifest, readPackages } from '../../scripts/workspace.ts';
import { describeWith, freePort, output, repository, run, spawnPeer, tempDir, writeIn } from '../support/index.ts';
import { installNodes, NODE_VERSIONS } from './nodes.ts';
import { moduleLogger, userFiles } from './programs.ts';
import { createRelease, npm, pnpm, type Release, userEnv } from './release.ts';

const INSTALL_TIMEOUT = 600_000;
const NODE_TYPES = '@types/node@20';
const manifests = [readManifest(repository), ...readPackages().map(({ manifest }) => manifest)];
const names = manifests.map(({ name }) => name);
const importable = manifests.filter(({ exports }) => exports).map(({ name }) => name);
const rootSpecifiers = Object.keys(readManifest(repository).exports ?? {})
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => posix.join('anywire', subpath));

let release: Release;
let nodes: Record<string, string>;

const tarball = (name: string) => `file:${release.tarballs[name]}`;
const bytesOf = (name: string) => new Uint8Array(readFileSync(release.tarballs[name]));
const inProject = (cwd: string) => ({ cwd, env: userEnv });

/** Installs into an empty folder before the suite's tests, and returns the folder. */
function installed(files: Record<string, string>, install: (dir: string) => Promise<unknown>) {
  const dir = tempDir({ 'package.json': '{ "private": true }', ...moduleLogger, ...files });
  beforeAll(async () => void (await install(dir)), INSTALL_TIMEOUT);
  return dir;
}

function itServesAndCalls(dir: string) {
  const cases = NODE_VERSIONS.flatMap((version) => ['import.mjs', 'require.cjs'].map((file) => ({ file, version })));
  it.each(cases)('serves and calls from $file on Node $version', async ({ file, version }) => {
    const { status, stdout, stderr } = await run(nodes[version], [file, String(await freePort())], inProject(dir));
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const node = expect.stringMatching(`^${version}`);
    expect(JSON.parse(stdout)).toEqual({ node, quotient: 0.5, fault: 'cannot divide by zero' });
  });

  it("has sound types, with the transport's options among them", async () => {
    const { status, stdout } = await run(join(repository, 'node_modules/.bin/tsc'), ['-p', '.'], inProject(dir));
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  });
}

function itHasTheCommand(dir: string) {
  const command = join(dir, 'node_modules/.bin/anywire');

  it('has the command', async () => {
    expect(await output(command, ['--version'], inProject(dir))).toContain(release.version);
  });

  it.each(NODE_VERSIONS)('serves TypeScript and calls it, loading one transport, on Node %s', async (version) => {
    const server = spawnPeer(
      nodes[version],
      [command, 'serve', 'calc.ts', '--on', 'tcp://127.0.0.1:0'],
      inProject(dir),
    );
    onTestFinished(async () => void (await server.kill()));
    const [, url] = await server.line(/listening on (\S+)/);
    const args = ['--import', './log-modules.mjs', command, 'call', url, 'divide', '1', '2', '--ns', 'urn:Calc'];
    const { status, stdout, stderr } = await run(nodes[version], args, inProject(dir));
    expect({ status, stdout }, stderr).toEqual({ status: 0, stdout: '0.5\n' });

    const loaded = [...stderr.matchAll(/^loaded .*\/node_modules\/(?:anywire\/dist\/|@anywire\/)?([^/]+)/gm)];
    expect(new Set(loaded.map(([, name]) => name))).toEqual(new Set(['cli', 'commander', 'core', 'xml', 'tcp']));
  });
}

function itIsEverything(dir: string) {
  writeIn(dir, 'everything.mts', rootSpecifiers.map((specifier) => `import '${specifier}';\n`).join(''));
  itServesAndCalls(dir);
  itHasTheCommand(dir);

  it.each(NODE_VERSIONS)(
    'gives the same names to import and require from every subpath on Node %s',
    async (version) => {
      const script = `
      const specifiers = ${JSON.stringify(rootSpecifiers)};
      const required = specifiers.map((specifier) => require(specifier));
      Promise.all(specifiers.map((specifier) => import(specifier))).then((imported) =>
        console.log(JSON.stringify([required, imported].map((modules) => modules.map(Object.keys)))));`;
      const [required, imported] = JSON.parse(await output(nodes[version], ['-e', script], inProject(dir)));
      expect(required).toEqual(imported);
      expect(imported[rootSpecifiers.indexOf('anywire')]).toContain('createClient');
      expect(imported[rootSpecifiers.indexOf('anywire/wsdl')]).toContain('loadWsdl');
    },
  );

  it('names its own subpath when a transport was not imported', async () => {
    const script = "require('anywire').createClient('tcp://127.0.0.1:' + process.argv[1]).call('x')";
    const { stderr } = await run(process.execPath, ['-e', script, String(await freePort())], inProject(dir));
    expect(stderr).toMatch(/AnywireError.*[^@]anywire\/tcp/);
    expect(stderr).not.toMatch(/install anywire\//); // which npm would take for a GitHub repository
    expect(existsSync(join(dir, 'node_modules/@anywire'))).toBe(false);
  });
}

describeWith(['git'], 'a release', () => {
  beforeAll(async () => {
    [release, nodes] = await Promise.all([createRelease(), installNodes()]);
  }, INSTALL_TIMEOUT);

  const scoped = userFiles('@anywire/core', '@anywire/tcp');
  const whole = userFiles('anywire', 'anywire/tcp');

  /** Our packages want each other by version, and must get the tarballs and not what a registry holds. */
  function dependOn(dir: string, wanted: string[]) {
    const overrides = Object.fromEntries(names.slice(1).map((name) => [name, tarball(name)]));
    const dependencies = Object.fromEntries(wanted.map((name) => [name, tarball(name)]));
    writeIn(dir, 'package.json', JSON.stringify({ private: true, dependencies, overrides, pnpm: { overrides } }));
  }

  describe('as core and one transport, by npm', () => {
    const dir = installed(scoped, (dir) => {
      dependOn(dir, ['@anywire/core', '@anywire/tcp']);
      return npm(dir, 'install', '--save-dev', NODE_TYPES);
    });
    itServesAndCalls(dir);

    it('pulls in nothing else', async () => {
      const paths = (await npm(dir, 'ls', '--all', '--omit=dev', '--parseable')).trim().split('\n').slice(1);
      const found = paths.map((path) => path.split('node_modules/').at(-1));
      expect(found.sort()).toEqual(['@anywire/core', '@anywire/tcp', '@anywire/xml']);
    });
  });

  describe('as core and one transport, by pnpm', () => {
    const dir = installed(scoped, (dir) => {
      dependOn(dir, ['@anywire/core', '@anywire/tcp']);
      return pnpm(dir, 'add', '--save-dev', NODE_TYPES);
    });
    itServesAndCalls(dir);

    it('pulls in nothing else', () => {
      const stored = readdirSync(join(dir, 'node_modules/.pnpm')).flatMap((name) => name.match(/^.[^@]*(?=@)/) ?? []);
      expect(stored.sort()).toEqual(['@anywire+core', '@anywire+tcp', '@anywire+xml', '@types+node', 'undici-types']);
    });
  });

  describe('as the command alone, by pnpm', () => {
    itHasTheCommand(
      installed(scoped, (dir) => {
        dependOn(dir, ['@anywire/cli']);
        // Symbolic links in place of shell shims, so that each Node can run the command.
        return pnpm(dir, 'install', '--config.prefer-symlinked-executables=true');
      }),
    );
  });

  describe('as the root tarball', () => {
    itIsEverything(installed(whole, (dir) => npm(dir, 'install', tarball('anywire'), NODE_TYPES)));
  });

  describe('from a git URL', () => {
    itIsEverything(installed(whole, (dir) => npm(dir, 'install', release.gitUrl, NODE_TYPES)));
  });

  it.each(names)('of %s passes publint', async (name) => {
    const { messages, pkg } = await publint({ pack: { tarball: bytesOf(name).buffer }, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it.each(importable)('of %s passes are-the-types-wrong', async (name) => {
    const result = await checkPackage(createPackageFromTarballData(bytesOf(name)));
    // Its `esm-only` profile: these two resolutions predate `exports` and `require` of an ES module.
    const applies = (problem: Problem) =>
      !('resolutionKind' in problem && ['node10', 'node16-cjs'].includes(problem.resolutionKind));
    expect(result.types ? result.problems.filter(applies) : 'no types').toEqual([]);
  });
});
