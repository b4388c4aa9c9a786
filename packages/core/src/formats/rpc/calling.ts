import { type Call, emptyReply, type Reply } from '../../call/call.ts';
import type { ContractOperation } from '../../call/contract.ts';
import type { Envelope } from '../../call/envelope.ts';
import { AnywireError } from '../../errors.ts';
import { Fault } from '../../fault.ts';
import type { FormatName } from '../../transport/contract.ts';
import type { OutgoingCall } from '../format.ts';
import type { FormatSettings } from '../settings.ts';
import { convert } from './contracts.ts';

export function refuseHeaders(format: FormatName, { headers }: Pick<Call, 'headers'>): void {
  const [header] = headers;
  if (!header) return;
  const advice = 'send the value as a parameter or in metadata, or use SOAP';
  throw new AnywireError('unsupported', `${format} cannot carry the SOAP header ${header.name}; ${advice}`);
}

/** The transport header for a client's namespace. XMLRPC::Lite would refuse it in the method's name or in the action. */
export const namespaceHeader = 'rpc-namespace';

export function requestEnvelope(format: FormatName, text: string, call: Call): Envelope {
  refuseHeaders(format, call);
  if (call.namespace) call.exchange.metadata[namespaceHeader] = asHeaderValue(call.namespace);
  return { format, text, action: call.action };
}

/** A header holds only printable ASCII. */
export const asHeaderValue = (text: string): string => text.replace(/[^!-~]/g, (unit) => `%${unit.charCodeAt(0)};`);

/** A contract's input once it is checked; else the arguments, less the undefined ones at the end. */
export function argumentsToSend({ args, declared }: OutgoingCall, settings: FormatSettings): readonly unknown[] {
  if (declared) return [convert(declared.input, args[0], settings, 'client')];
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  return count === args.length ? args : args.slice(0, count);
}

/** How one call of a reply ended. `outcome` is its result or its `Fault`. */
export function settle(
  outcome: unknown,
  declared: ContractOperation | undefined,
  settings: FormatSettings,
): PromiseSettledResult<unknown> {
  if (outcome instanceof Fault) return { status: 'rejected', reason: outcome };
  const value = declared ? declared.output && convert(declared.output, outcome, settings, 'client') : outcome;
  return { status: 'fulfilled', value };
}

export function replyOf(settled: PromiseSettledResult<unknown>, envelope: Envelope): Reply {
  if (settled.status === 'rejected') throw settled.reason;
  const reply = emptyReply();
  reply.result = settled.value;
  reply.envelope = envelope;
  return reply;
}
