import type { Contract } from '../../call/contract.ts';
import { Fault } from '../../fault.ts';
import type { FormatName } from '../../transport/contract.ts';
import type { DecodedMessage } from '../format.ts';
import type { FormatSettings } from '../settings.ts';
import { inputOf } from './contracts.ts';
import type { IncomingCall } from './serving.ts';

export function decodedRequest(
  format: FormatName,
  { method, params }: IncomingCall,
  settings: FormatSettings,
  contract: Contract<unknown> | undefined,
): DecodedMessage {
  const declared = contract?.operation(method);
  const value = declared ? inputOf(declared, params, settings) : params;
  return { format, kind: 'request', operation: method, namespace: undefined, headers: [], value };
}

/** A reply does not name its operation, so no contract can type it. */
export function decodedReply(format: FormatName, outcome: unknown): DecodedMessage {
  const kind = outcome instanceof Fault ? 'fault' : 'response';
  return { format, kind, operation: undefined, namespace: undefined, headers: [], value: outcome };
}
