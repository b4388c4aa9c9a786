import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { Manifest } from '../workspace.ts';

/**
 * A package imports only from lower ranks. Transports and other plug-ins share one, so none needs another.
 * `wsdl` stands above them because it fetches documents with the HTTP client's logins, proxies and TLS.
 */
const RANKS: Record<string, number> = { xml: 0, core: 1, wsdl: 3, cli: 4 };
const PLUG_IN_RANK = 2;
const rankOf = (id: string): number => RANKS[id] ?? PLUG_IN_RANK;

/** These run in browsers and edge workers. */
const PORTABLE = ['xml', 'core'];

/** Core's layers, by the first segment of a path below `src`. */
const CALLS = ['client', 'server'];
const FORMATS = ['format', 'formats'];
const TRANSPORTS = ['transport', 'delivery'];
const FORBIDDEN_IN_CORE = [
  { from: TRANSPORTS, to: [...FORMATS, ...CALLS] },
  { from: FORMATS, to: [...TRANSPORTS, ...CALLS] },
];

/** Every layer speaks of a `Message`, which is declared here among other types and no code. */
const MESSAGE_TYPES = 'transport/contract.ts';

const layerOf = (file: string): string => file.replace(/[/.].*/, '');

/** The file that an import is in. */
export interface Importer {
  id: string;
  manifest: Pick<Manifest, 'dependencies' | 'peerDependencies' | 'optionalDependencies'>;
  /** Its path below the package's `src`. */
  file: string;
}

/** Why an import is not allowed, if it is not. */
export function objection({ id, manifest, file }: Importer, specifier: string): string | undefined {
  if (specifier.startsWith('.')) return objectionWithin(id, file, posix.join(posix.dirname(file), specifier));
  if (isBuiltin(specifier)) return PORTABLE.includes(id) ? `${id} must run without Node` : undefined;

  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const sibling = name.match(/^@anywire\/(.+)/)?.[1];
  if (sibling && rankOf(sibling) >= rankOf(id)) return `${id} may import only the packages below it`;
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.optionalDependencies };
  return name in declared ? undefined : `${name} is not a dependency of ${id}`;
}

function objectionWithin(id: string, file: string, target: string): string | undefined {
  if (target === '../package.json') return undefined;
  if (target.startsWith('..')) return "it is outside the package's src";
  if (id !== 'core') return undefined;
  if (target === 'index.ts') return 'the index leads to every layer';
  if (target === MESSAGE_TYPES) return undefined;
  const [from, to] = [layerOf(file), layerOf(target)];
  const forbidden = FORBIDDEN_IN_CORE.some((rule) => rule.from.includes(from) && rule.to.includes(to));
  return forbidden ? `${from} must know nothing of ${to}` : undefined;
}
