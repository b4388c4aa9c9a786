import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Package, root } from './workspace.ts';

/** A directory from which the workspace's dependencies resolve. It is removed when the process exits. */
function scratchDir(): string {
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const dir = mkdtempSync(join(cache, 'anywire-'));
  process.on('exit', () => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/**
 * Emits the declarations of every package's `src` as `OUT/PACKAGE/src/FILE.d.ts`, and returns OUT.
 * It does not check types, which is `npm run check`'s job.
 */
export function emitDeclarations(packages: Package[]): string {
  const outDir = scratchDir();
  // An install from a git URL has no links between the packages.
  const paths = packages.flatMap(({ dir, entries }) =>
    entries.filter((entry) => entry.specifier && !entry.condition).map((e) => [e.specifier, [join(dir, e.source)]]),
  );
  const config = {
    extends: join(root, 'tsconfig.json'),
    compilerOptions: {
      noEmit: false,
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
      stripInternal: true,
      rootDir: join(root, 'packages'),
      outDir,
      paths: Object.fromEntries(paths),
    },
    include: packages.map(({ dir }) => join(dir, 'src')),
  };
  writeFileSync(join(outDir, 'tsconfig.json'), JSON.stringify(config));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', outDir], { cwd: root, encoding: 'utf8' });
  if (status !== 0) throw new Error(`tsc could not emit the declarations:\n${stdout}${stderr}`);
  return outDir;
}
