import type { Message } from '../transport/contract.ts';

/**
 * Why a durable wire must keep a request that it has dispatched, if it must: it could not be read, or it faulted with
 * nobody to tell. Store it with this cause, send the reply if there is someone to take it, and only then acknowledge.
 */
export function setAsideCause(reply: Message | undefined, oneWay: boolean): string | undefined {
  const fault = reply?.fault;
  return fault && (oneWay || fault.refused) ? `${fault.code}: ${fault.message}` : undefined;
}
