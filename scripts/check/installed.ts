import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import semver from 'semver';
import { readManifest, root } from '../workspace.ts';
import type { Check } from './check.ts';

/** The lock file must work with whichever registry its user has. */
export const checkLockFile: Check = () =>
  readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8')
    .split('\n')
    .flatMap((line, index) =>
      line.includes('://') && !/^\s*deprecated:/.test(line) ? [`pnpm-lock.yaml:${index + 1} names a host.`] : [],
    );

function locate(name: string, from: string): string | undefined {
  const candidates = createRequire(join(from, 'package.json')).resolve.paths('any-package') ?? [];
  const found = candidates.map((dir) => join(dir, name)).find((dir) => existsSync(dir));
  return found && realpathSync(found);
}

/** Whatever an install of the root package pulls in must accept our oldest Node. */
export const checkNodeSupport: Check = () => {
  const oldest = semver.minVersion(readManifest(root).engines?.node ?? '');
  if (!oldest) return ['package.json names no oldest Node in "engines".'];
  const findings: string[] = [];
  const reached = new Set([root]);
  for (const dir of reached) {
    const { name, version, engines, dependencies, optionalDependencies } = readManifest(dir);
    if (engines?.node && !semver.satisfies(oldest, engines.node)) {
      findings.push(`${name}@${version} needs Node ${engines.node}, but we support ${oldest}.`);
    }
    for (const dependency of Object.keys({ ...dependencies, ...optionalDependencies })) {
      const found = locate(dependency, dir);
      if (found) reached.add(found);
    }
  }
  return findings;
};
