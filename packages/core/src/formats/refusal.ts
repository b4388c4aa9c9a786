import { XmlError } from '@anywire/xml';
import { AnywireError } from '../errors.ts';
import { Fault, type FaultCode, type FaultOptions } from '../fault.ts';
import type { Message } from '../transport/contract.ts';

type Reason = NonNullable<NonNullable<Message['fault']>['refused']>;

/** The fault for a request that could not be read, which a durable wire also sets aside. */
export class Refusal extends Fault {
  readonly reason: Reason;

  constructor(reason: Reason, code: FaultCode, message: string, options?: FaultOptions) {
    super(code, message, options);
    this.reason = reason;
  }
}

/** What a message carries of the fault in it. */
export function faultFacts(fault: Fault): Message['fault'] {
  return { code: fault.code, message: fault.message, refused: fault instanceof Refusal ? fault.reason : undefined };
}

/** Blames the sender for an error that arose in reading its request. Anything else is returned as it is. */
export function blameSender(thrown: unknown): unknown {
  if (!(thrown instanceof XmlError || thrown instanceof AnywireError) || thrown.code === 'invalid-contract')
    return thrown;
  const reason = thrown.limit === 'messageSize' ? 'too-large' : 'malformed';
  return new Refusal(reason, 'Sender', thrown.message);
}

/** Gives an error from reading a message the code and the wording for a client. */
export function unreadable(thrown: unknown, what: string): unknown {
  if (thrown instanceof Refusal) return new AnywireError('malformed', `Cannot read ${what}: ${thrown.message}`);
  if (!(thrown instanceof XmlError || thrown instanceof AnywireError)) return thrown;
  const kept = thrown.code === 'limit' || thrown.code === 'not-understood' || thrown.code === 'invalid-contract';
  const options = { cause: thrown, mayHaveBeenDelivered: true };
  return new AnywireError(kept ? thrown.code : 'malformed', `Cannot read ${what}: ${thrown.message}`, options);
}
