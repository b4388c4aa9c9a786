import { defaultXmlLimits, type XmlLimits } from '@anywire/xml';
import { AnywireError } from './errors.ts';
import { suggest } from './text.ts';

/** Bounds on what a peer can make this process hold or do. `Infinity` lifts one. */
export interface Limits extends XmlLimits {
  /** Bytes in a message that is held in memory, on the wire and after decompression. */
  messageSize: number;
  /** Nodes up to the start of a SOAP Body. Each costs more memory than one inside it. */
  headerNodes: number;
  /** Digits in an integer or a decimal. */
  digits: number;
  /** Array slots that one message may declare without sending their items. */
  arraySize: number;
  /** Bytes that references add to a message when each is replaced by its target. */
  expansion: number;
  /** Attachments in a message. */
  parts: number;
  /** Bytes in an attachment that is streamed. */
  partSize: number;
  /** Calls in a batch. */
  batchSize: number;
  /** Calls that wait: on a client for a connection or a reply, on a server for a free handler. */
  pendingCalls: number;
  /** Open connections to one listening endpoint. */
  connections: number;
  /** Milliseconds that a sender may take over a message that it has begun. */
  receiveTimeout: number;
}

/** The limits in force where the `limits` option names none. */
export const defaultLimits: Readonly<Limits> = Object.freeze({
  ...defaultXmlLimits,
  messageSize: 32 * 2 ** 20,
  nodes: 1_000_000,
  headerNodes: 50_000,
  digits: 1000,
  arraySize: 1_000_000,
  expansion: 32 * 2 ** 20,
  parts: 1000,
  partSize: 16 * 2 ** 30,
  batchSize: 1000,
  pendingCalls: 10_000,
  connections: 10_000,
  receiveTimeout: 60_000,
});

/** The defaults with the user's changes, which are checked. */
export function resolveLimits(changes: Partial<Limits> | undefined): Readonly<Limits> {
  if (!changes) return defaultLimits;
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(defaultLimits, name)) {
      throw new AnywireError(
        'invalid-argument',
        `There is no limit "${name}".${suggest(name, Object.keys(defaultLimits))}`,
      );
    }
    requirePositive(`limits.${name}`, value);
  }
  return { ...defaultLimits, ...Object.fromEntries(given) };
}

export function requirePositive(option: string, value: number): number {
  if (typeof value === 'number' && value > 0) return value;
  throw new AnywireError('invalid-argument', `${option} must be a number above 0, not ${String(value)}`);
}

/** The refusal for going past a limit: "`what` exceeds the limit of N; raise limits.NAME to allow more". */
export function limitError(
  what: string,
  name: keyof Limits,
  limits: Limits,
  mayHaveBeenDelivered = true,
): AnywireError {
  const message = `${what} exceeds the limit of ${limits[name]}; raise limits.${name} to allow more`;
  return new AnywireError('limit', message, { limit: name, mayHaveBeenDelivered });
}
