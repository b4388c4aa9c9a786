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

/** The namespace travels as the action, where an Anywire server looks for it and any other ignores it. */
export function requestEnvelope(format: FormatName, text: string, call: Call, operation: string): Envelope {
  refuseHeaders(format, call);
  return { format, text, action: call.action ?? (call.namespace ? `${call.namespace}#${operation}` : undefined) };
}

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
