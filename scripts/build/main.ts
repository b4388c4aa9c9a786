// Builds each package into its own dist/, and again into dist/PACKAGE/ for the root package.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { emitDeclarations } from '../tsc.ts';
import { type Package, readPackages, root } from '../workspace.ts';
import { bundle, type Files } from './bundle.ts';
import { declarations } from './declarations.ts';

/**
 * In the root package `@anywire/http` is `anywire/http`: in imports, where the package refers to itself by name,
 * and equally in advice and generated code. Registered symbols stay, so that both forms recognise each other's values.
 */
function forRootPackage(text: string): string {
  return text.replace(/(?<!Symbol\.for\(["'`]|npm install )@anywire\//g, 'anywire/');
}

function write(dist: string, files: Files, adapt = (text: string): string => text): void {
  rmSync(dist, { recursive: true, force: true });
  for (const [name, text] of files) {
    mkdirSync(dirname(join(dist, name)), { recursive: true });
    writeFileSync(join(dist, name), adapt(text), { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

async function buildPackage(pkg: Package, emitted: string): Promise<void> {
  const absent = pkg.entries.map(({ source }) => source).filter((source) => !existsSync(join(pkg.dir, source)));
  if (absent.length > 0) throw new Error(`its package.json needs ${absent.join(' and ')}, which is missing`);
  const files = new Map([...(await bundle(pkg)), ...declarations(pkg, emitted)]);
  write(join(pkg.dir, 'dist'), files);
  write(join(root, 'dist', pkg.id), files, forRootPackage);
}

const packages = readPackages();
const emitted = emitDeclarations(packages);
rmSync(join(root, 'dist'), { recursive: true, force: true });
const failures = await Promise.all(
  packages.map((pkg) =>
    buildPackage(pkg, emitted).then(
      () => [],
      (error: Error) => [`Could not build ${pkg.manifest.name}: ${error.message}`],
    ),
  ),
).then((lists) => lists.flat());

console.log(`Built ${packages.length - failures.length} of ${packages.length} packages.`);
for (const failure of failures) console.error(failure);
if (failures.length > 0) process.exitCode = 1;
