import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { readPackages } from '../../scripts/workspace.ts';
import { repository, run, runSource, tempDir, writeIn } from '../support/index.ts';
import { type Snippet, snippetsOf } from './snippets.ts';

const packages = readPackages();
const pages = [
  'README.md',
  ...readdirSync(join(repository, 'docs'), { recursive: true, encoding: 'utf8' }).map((name) => `docs/${name}`),
  ...packages.map(({ id }) => `packages/${id}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(repository, page)));

const snippets = pages.flatMap((page) => snippetsOf(page, readFileSync(join(repository, page), 'utf8')));
const faulty = { page: 'control.md', line: 1, code: "import { Fault } from 'anywire';\nFault.nothing;", runs: false };

const fileOf = ({ page, line }: Snippet) => `${page}.${line}.ts`;

/** A project in which a block imports our packages in either form, and whatever the tests and examples can. */
function createProject() {
  const entries = packages.flatMap(({ dir, entries }) =>
    entries.flatMap(({ specifier, condition, source }) =>
      specifier && !condition ? [[specifier.slice(1), [join(dir, source)]]] : [],
    ),
  );
  const paths = Object.fromEntries(entries);
  const dir = tempDir({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({
      extends: join(repository, 'tsconfig.json'),
      compilerOptions: {
        noUnusedLocals: false,
        noUnusedParameters: false,
        moduleDetection: 'force',
        paths: { ...paths, anywire: paths['anywire/core'] },
      },
      include: ['.', join(repository, 'packages/*/src/**/*.d.ts')],
    }),
  });
  for (const modules of ['', 'test', 'examples', 'bench'].map((owner) => join(repository, owner, 'node_modules'))) {
    const names = readdirSync(modules)
      .filter((name) => !name.startsWith('.'))
      .flatMap((name) => (name.startsWith('@') ? readdirSync(join(modules, name)).map((n) => `${name}/${n}`) : name));
    for (const name of names) {
      const link = join(dir, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      if (!existsSync(link)) symlinkSync(join(modules, name), link);
    }
  }
  // Blank lines put each line of a block where it is on its page.
  for (const snippet of [...snippets, faulty]) {
    writeIn(dir, fileOf(snippet), '\n'.repeat(snippet.line - 1) + snippet.code);
  }
  return dir;
}

describe('the code in the docs', () => {
  let project: string;
  let errors: string[];

  beforeAll(async () => {
    project = createProject();
    const tsc = join(repository, 'node_modules/.bin/tsc');
    const { stdout, stderr } = await run(tsc, ['-p', '.', '--pretty', 'false'], { cwd: project });
    expect(stderr).toBe('');
    errors = stdout.split(/\n(?! )/).filter(Boolean);
    errors = errors.map((error) => error.replace(/^(\S+\.md)\.\d+\.ts\((\d+),\d+\)/, '$1:$2'));
  });

  // A syntax error anywhere makes tsc skip the types everywhere, so this also tells whether the rest means anything.
  it('is checked against the real types', () => {
    expect(snippets.length).toBeGreaterThan(0);
    expect(errors.filter((error) => !pages.includes(error.replace(/:[\s\S]*/, '')))).toEqual([
      expect.stringMatching(/^control\.md:2: .*'nothing' does not exist/),
    ]);
  });

  it.each([...new Set(snippets.map(({ page }) => page))])('compiles in %s', (page) => {
    expect(errors.filter((error) => error.startsWith(`${page}:`))).toEqual([]);
  });

  for (const snippet of snippets.filter(({ runs }) => runs)) {
    it(`runs to its end at ${snippet.page}:${snippet.line}`, async () => {
      const env = { TSX_TSCONFIG_PATH: join(project, 'tsconfig.json') };
      const { status, stderr } = await runSource(join(project, fileOf(snippet)), [], {
        cwd: tempDir(),
        env,
        timeout: 50_000,
      });
      expect(status, stderr).toBe(0);
    });
  }
});

describe('the links in the docs', () => {
  it.each([...pages, 'CONTRIBUTING.md'])('lead to files that exist, from %s', (page) => {
    const prose = readFileSync(join(repository, page), 'utf8').replace(/(`+)[\s\S]*?\1/g, '');
    const targets = [...prose.matchAll(/\]\((?![a-z]+:)([^)#\s]+)/g)].map(([, target = '']) => target);
    expect(targets.filter((target) => !existsSync(join(repository, posix.dirname(page), target)))).toEqual([]);
  });
});
