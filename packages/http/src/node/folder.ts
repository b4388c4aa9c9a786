import { AnywireError, defineService, type Service } from '@anywire/core';
import { isRecord, isService, messageOf } from '@anywire/core/kit';

const moduleName = /^(?!.*\.(?:d|test|spec)\.\w+$)(.+)\.[cm]?[jt]s$/;

/** Each module below a folder, as the names that lead to it. Links are not followed. */
async function* modulesIn(folder: string, above: readonly string[] = []): AsyncIterable<string[]> {
  const { readdir } = await import('node:fs/promises');
  const entries = await readdir([folder, ...above].join('/'), { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (/^[._]|^node_modules$/.test(entry.name)) continue;
    if (entry.isDirectory()) yield* modulesIn(folder, [...above, entry.name]);
    else if (entry.isFile() && moduleName.test(entry.name)) yield [...above, entry.name];
  }
}

function servicesOf(imported: Record<string, unknown>, namespace: string): Service[] {
  // A module that was compiled to CommonJS has its exports one level down.
  const compiled = isRecord(imported.default) && imported.default.__esModule ? imported.default : undefined;
  const { default: main, ...named } = compiled ?? imported;
  const own = [...new Set([main, ...Object.values(named)].flat().filter(isService))];
  if (own.length > 0) return own;
  const service = defineService(namespace, typeof main === 'object' && main !== null ? main : named);
  return service.handlers.size > 0 ? [service] : [];
}

/**
 * Loads every module below a folder, now, so that no request ever chooses a path. The functions of `My/Examples.js`
 * are served as `urn:My/Examples`; a module that exports services serves those, under their own namespaces.
 * Names that begin with `_` or `.` are left out, as are tests and `node_modules`.
 */
export async function loadServices(folder: string | URL): Promise<Service[]> {
  const [{ join }, { fileURLToPath, pathToFileURL }] = await Promise.all([import('node:path'), import('node:url')]);
  const root = folder instanceof URL ? fileURLToPath(folder) : folder;
  const services: Service[] = [];
  let loading = root;
  try {
    for await (const names of modulesIn(root)) {
      loading = join(root, ...names);
      const namespace = `urn:${names
        .map(encodeURIComponent)
        .join('/')
        .replace(/\.\w+$/, '')}`;
      services.push(...servicesOf(await import(pathToFileURL(loading).href), namespace));
      loading = root;
    }
  } catch (cause) {
    throw new AnywireError('invalid-argument', `Cannot load ${loading}: ${messageOf(cause)}`, { cause });
  }
  if (services.length > 0) return services;
  throw new AnywireError('invalid-argument', `No module below ${root} exports a function or a service`);
}
