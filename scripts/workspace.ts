import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of the checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** The export condition that leads to a package's TypeScript. */
export const SOURCE = 'anywire-source';

export type Exports = string | { [subpathOrCondition: string]: Exports };

export interface Manifest {
  name: string;
  version: string;
  engines?: { node?: string };
  exports?: Record<string, Exports>;
  bin?: Record<string, string>;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

/** A module that users import or run. Its paths are relative to the package. */
export interface Entry {
  /** What users import, such as `@anywire/http/fetch`. A command has none. */
  specifier?: string;
  /** The condition that selects it over the default, such as `browser`. */
  condition?: string;
  source: string;
  output: string;
  types?: string;
}

export interface Package {
  /** The name of its directory, which is also its subpath in the root package. */
  id: string;
  dir: string;
  manifest: Manifest;
  entries: Entry[];
}

export function readManifest(dir: string): Manifest {
  return JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
}

export function readPackages(): Package[] {
  return readdirSync(join(root, 'packages'))
    .map((id) => ({ id, dir: join(root, 'packages', id) }))
    .filter(({ dir }) => existsSync(join(dir, 'package.json')))
    .map(({ id, dir }) => {
      const manifest = readManifest(dir);
      return { id, dir, manifest, entries: entriesOf(manifest) };
    });
}

const sourceOf = (output: string): string => output.replace(/^(\.\/)?dist\/(.*)\.js$/, './src/$2.ts');

function entriesOf({ name, exports = {}, bin = {} }: Manifest): Entry[] {
  return [
    ...Object.entries(exports).flatMap(([subpath, target]) => entriesIn(target, posix.join(name, subpath))),
    ...Object.values(bin).map((output) => ({ source: sourceOf(output), output })),
  ];
}

function entriesIn(target: Exports, specifier: string, condition?: string): Entry[] {
  if (typeof target === 'string') {
    return target.endsWith('.js') ? [{ specifier, condition, source: sourceOf(target), output: target }] : [];
  }
  const { [SOURCE]: source, types, default: output, ...others } = target;
  const variants = Object.entries(others).flatMap(([name, variant]) => entriesIn(variant, specifier, name));
  const fallback = output === undefined ? [] : entriesIn(output, specifier, condition);
  const completed = fallback.map((entry) => ({
    ...entry,
    ...(typeof source === 'string' && { source }),
    ...(typeof types === 'string' && { types }),
  }));
  return [...completed, ...variants];
}
