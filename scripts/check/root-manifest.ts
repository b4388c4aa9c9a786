import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Exports, type Manifest, type Package, readManifest, readPackages, root, SOURCE } from '../workspace.ts';
import type { Check } from './check.ts';

const relocate = (path: string, id: string): string => path.replace(/^(\.\/)?dist\//, `$1dist/${id}/`);

function relocateAll(target: Exports, id: string): Exports {
  if (typeof target === 'string') return relocate(target, id);
  const published = Object.entries(target).filter(([condition]) => condition !== SOURCE);
  return Object.fromEntries(published.map(([condition, inner]) => [condition, relocateAll(inner, id)]));
}

function rootExports(packages: Package[]): Record<string, Exports> {
  const subpaths = packages.flatMap(({ id, manifest }) =>
    Object.entries(manifest.exports ?? {})
      .filter(([subpath]) => subpath !== './package.json')
      .map(([subpath, target]) => [subpath.replace('.', `./${id}`), relocateAll(target, id)]),
  );
  const exports = Object.fromEntries(subpaths);
  return { '.': exports['./core'], ...exports, './package.json': './package.json' };
}

function rootBin(packages: Package[]): Record<string, string> {
  return Object.fromEntries(
    packages.flatMap(({ id, manifest }) =>
      Object.entries(manifest.bin ?? {}).map(([command, path]) => [command, relocate(path, id).replace('./', '')]),
    ),
  );
}

function thirdParty({ dependencies, peerDependencies, optionalDependencies }: Manifest): [string, string][] {
  const all = Object.entries({ ...peerDependencies, ...optionalDependencies, ...dependencies });
  return all.filter(([name]) => !name.startsWith('@anywire/'));
}

/** The root package is all the others in one: its exports, commands and dependencies follow from theirs. */
export const checkRootManifest: Check = ({ write }) => {
  const packages = readPackages();
  const manifest = readManifest(root);
  const findings: string[] = [];

  const ranges = new Map<string, string>();
  for (const { manifest: each } of packages) {
    if (each.version !== manifest.version) findings.push(`${each.name} is not at version ${manifest.version}.`);
    for (const [name, range] of thirdParty(each)) {
      const other = ranges.get(name) ?? range;
      if (other !== range) findings.push(`${each.name} wants ${name}@${range}, but another package wants ${other}.`);
      ranges.set(name, other);
    }
  }
  if (JSON.stringify(manifest).includes('"workspace:')) {
    findings.push('package.json has a workspace: range, which npm cannot install from a git URL.');
  }

  const dependencies = Object.fromEntries([...ranges].sort(([a], [b]) => a.localeCompare(b, 'en')));
  const derived = { bin: rootBin(packages), exports: rootExports(packages), dependencies };
  if (write) {
    writeFileSync(join(root, 'package.json'), `${JSON.stringify({ ...manifest, ...derived }, null, 2)}\n`);
    return findings;
  }
  for (const field of ['bin', 'exports', 'dependencies'] as const) {
    const [actual = {}, expected]: Record<string, unknown>[] = [manifest[field] ?? {}, derived[field]];
    const keys = new Set(Object.keys({ ...actual, ...expected }));
    const wrong = [...keys].filter((key) => JSON.stringify(actual[key]) !== JSON.stringify(expected?.[key]));
    if (wrong.length === 0) continue;
    findings.push(`"${field}" of package.json differs from the packages' in ${wrong.join(', ')}. Run \`npm run api\`.`);
  }
  return findings;
};
