import type { UntypedApi } from '@anywire/core';
import { LoadedContract, type WsdlContract } from './contract.ts';
import { loadDocuments } from './load/loader.ts';
import type { WsdlOptions } from './options.ts';
import { Definitions } from './wsdl/definitions.ts';

/**
 * Loads a WSDL 1.1 and its imports from a path, a URL, or its own text or bytes. `Api` is the interface that
 * `anywire types` generates. Types are resolved when an operation is first used, so a flaw in one fails only there.
 */
export async function loadWsdl<Api = UntypedApi>(
  source: string | URL | Uint8Array,
  options: WsdlOptions = {},
): Promise<WsdlContract<NoInfer<Api>>> {
  return new LoadedContract<Api>(new Definitions(await loadDocuments(source, options)), options);
}
