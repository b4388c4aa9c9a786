import { readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { build, type Plugin } from 'esbuild';
import type { Entry, Package } from '../workspace.ts';

/** The text of each built file, by its path below a `dist`. */
export type Files = Map<string, string>;

/** A manifest's path, such as `./dist/index.js`, as a key of `Files`. */
export const inDist = (path: string): string => relative('dist', path);

/**
 * esbuild makes a file for each set of importers that share some code. If all that is loaded later imports the main
 * entry, which has been loaded by then, those sets become one.
 */
function laterModulesImport(entry: string): Plugin {
  const later = new Set<string>();
  return {
    name: 'few-files',
    setup(builder) {
      builder.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        if (kind === 'dynamic-import') later.add(join(resolveDir, path));
        return undefined;
      });
      builder.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        if (!later.has(path)) return undefined;
        return { contents: `${await readFile(path, 'utf8')}\nimport ${JSON.stringify(entry)};`, loader: 'ts' };
      });
    },
  };
}

/** One character beyond Latin-1, even in a comment, doubles the memory of a module's text and slows its parsing. */
const asAscii = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * A package's own modules as a few files, because Node loads one large module much faster than many small ones.
 * Entries share their common code, and what is imported dynamically stays in a file of its own.
 */
export async function bundle({ dir, entries }: Package): Promise<Files> {
  // Entries of different conditions are never loaded together, so sharing code would only add a file to each.
  const conditions = [...new Set(entries.map(({ condition }) => condition))];
  const groups = conditions.map((wanted) => entries.filter(({ condition }) => condition === wanted));
  return new Map((await Promise.all(groups.map((group) => bundleTogether(dir, group)))).flat());
}

async function bundleTogether(dir: string, entries: readonly Entry[]): Promise<[path: string, text: string][]> {
  const outdir = join(dir, 'dist');
  const sources = entries.map(({ source, output }) => [inDist(output).replace(/\.js$/, ''), source]);
  const runnable = entries.some(({ specifier }) => specifier === undefined);
  const { outputFiles } = await build({
    absWorkingDir: dir,
    entryPoints: Object.fromEntries(sources),
    outdir,
    write: false,
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    // `require` cannot load a module that awaits at the top level. A command is never required.
    supported: { 'top-level-await': runnable },
    // A module that registers a transport is imported for that alone, whatever `sideEffects` says to users' bundlers.
    ignoreAnnotations: true,
    plugins: runnable ? [] : [laterModulesImport(join(dir, 'src/index.ts'))],
    logLevel: 'silent',
  });
  return outputFiles.map(({ path, text }) => [relative(outdir, path), asAscii(text)]);
}
