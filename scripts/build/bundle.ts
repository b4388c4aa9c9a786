import { join, relative } from 'node:path';
import { build } from 'esbuild';
import type { Package } from '../workspace.ts';

/** The text of each built file, by its path below a `dist`. */
export type Files = Map<string, string>;

/** A manifest's path, such as `./dist/index.js`, as a key of `Files`. */
export const inDist = (path: string): string => relative('dist', path);

/**
 * A package's own modules as a few files, because Node loads one large module much faster than many small ones.
 * Entries share their common code, and what is imported dynamically stays in a file of its own.
 */
export async function bundle({ dir, entries }: Package): Promise<Files> {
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
    logLevel: 'silent',
  });
  return new Map(outputFiles.map(({ path, text }) => [relative(outdir, path), text]));
}
