import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Contract, defineService, type Service } from '@anywire/core';
import { isRecord, isService, messageOf } from '@anywire/core/kit';
import { UsageError } from './failure.ts';

async function enableTypeScript(): Promise<void> {
  const hooks = await Promise.all([import('tsx/esm/api'), import('tsx/cjs/api')]);
  for (const { register } of hooks) register();
}

async function importModule(path: string): Promise<Record<string, unknown>> {
  if (!existsSync(path)) throw new UsageError(`Cannot serve ${path}: there is no such file`);
  try {
    if (/\.[cm]?tsx?$/.test(path)) await enableTypeScript();
    return await import(pathToFileURL(resolve(path)).href);
  } catch (error) {
    throw new UsageError(`Cannot load ${path}: ${messageOf(error)}`);
  }
}

/** A module's default export, if that is a service or a list of them, or else a service of its functions. */
export async function loadServices(
  path: string,
  namespace: string | undefined,
  contract: Contract | undefined,
): Promise<Service[]> {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    if (namespace !== undefined || contract)
      throw new UsageError(`${path} is a folder, so --ns and --wsdl do not apply`);
    await enableTypeScript();
    return (await import('@anywire/http')).loadServices(path);
  }
  const imported = await importModule(path);
  // A module that was compiled to CommonJS has its exports one level down.
  const exported =
    isRecord(imported.default) && Reflect.get(imported.default, '__esModule') ? imported.default : imported;
  const listed = [exported.default].flat();
  if (listed.length > 0 && listed.every(isService)) {
    if (namespace === undefined && !contract) return listed;
    throw new UsageError(`${path} defines its own services, so --ns and --wsdl do not apply`);
  }
  const named = Object.values(exported).filter(isService);
  if (named.length > 0 && namespace === undefined && !contract) return named;
  const functions = isRecord(exported.default) ? exported.default : exported;
  const service = contract
    ? defineService(contract, handlersOf(functions, contract))
    : defineService(namespace ?? '*', functions);
  if (service.handlers.size > 0) return [service];
  const wanted = contract ? 'named after an operation of the WSDL' : 'and no service as its default';
  throw new UsageError(`Nothing to serve: ${path} exports no function ${wanted}`);
}

function handlersOf(
  functions: Record<string, unknown>,
  contract: Contract,
): Record<string, (...args: unknown[]) => unknown> {
  const entries = contract.operationNames.flatMap((name) => {
    const handler = functions[name];
    return typeof handler === 'function' && !(name in Object.prototype)
      ? [[name, Object.assign(handler.bind(functions), handler)]]
      : [];
  });
  return Object.fromEntries(entries);
}
