import type { ContractOperation, MessageCodec } from '../../call/contract.ts';
import { AnywireError } from '../../errors.ts';
import { Parts } from '../../packagers/parts.ts';
import { isRecord } from '../../values/names.ts';
import type { FormatSettings } from '../settings.ts';
import { codecContext } from '../soap/codec-context.ts';
import { version11 } from '../soap/namespaces.ts';

/** By position, or in JSON-RPC by name. */
export type Params = unknown[] | Record<string, unknown>;

/** A value checked against its contract, with the types that SOAP would have given it. */
export function convert(
  codec: MessageCodec,
  value: unknown,
  settings: FormatSettings,
  side: 'client' | 'server',
): unknown {
  return codec.convert(value ?? {}, codecContext(settings, version11, side, new Parts()));
}

/** The input of a contract's operation: the named parameters, or the only positional one. */
export function inputOf(declared: ContractOperation, params: Params, settings: FormatSettings): unknown {
  if (Array.isArray(params) && params.length > 1)
    throw new AnywireError(
      'invalid-value',
      `${declared.name} takes one object with its input, not ${params.length} parameters`,
    );
  return convert(declared.input, isRecord(params) ? params : params[0], settings, 'server');
}
