import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Package } from '../workspace.ts';
import { type Files, inDist } from './bundle.ts';

const RELATIVE_IMPORT = /(?<=\b(?:from|import|module) ?\(?['"])(\.\.?\/[^'"]+?)(?:\.d)?\.[jt]s(?=['"])/g;

/** No class is made for users to extend, so what only a subclass could reach is no part of the interface. */
export function withoutProtectedMembers(declaration: string): string {
  return declaration.replace(/^(?: *\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)? *protected .*;\n/gm, '');
}

/** The declaration files that a package's exports reach, out of those that tsc wrote to `emitted`. */
export function declarations({ id, dir, entries }: Package, emitted: string): Files {
  const files: Files = new Map();

  const add = (module: string): void => {
    const name = `${module}.d.ts`;
    if (files.has(name)) return;
    const path = [join(emitted, id, 'src', name), join(dir, 'src', name)].find((each) => existsSync(each));
    if (!path || module.startsWith('..')) throw new Error(`its types import ${module}, which is not in its src`);
    const text = withoutProtectedMembers(readFileSync(path, 'utf8'));
    files.set(name, text.replace(RELATIVE_IMPORT, '$1.js'));
    for (const [, target = ''] of text.matchAll(RELATIVE_IMPORT)) add(posix.join(posix.dirname(module), target));
  };

  for (const { specifier, source, output, types = output.replace(/\.js$/, '.d.ts') } of entries) {
    if (!specifier) continue;
    const module = posix.relative('src', source).replace(/\.ts$/, '');
    add(module);
    const wanted = inDist(types);
    if (wanted === `${module}.d.ts`) continue;
    if (files.has(wanted)) throw new Error(`${types} would hold the types of both ${source} and another module`);
    files.set(wanted, `export * from './${posix.relative(posix.dirname(wanted), module)}.js';\n`);
  }
  return files;
}
