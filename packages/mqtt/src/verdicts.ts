import { createHash } from 'node:crypto';
import type { IPublishPacket } from 'mqtt';
import { bytesOf } from './properties.ts';

/** Tells a request from the others of its session, over any number of deliveries. */
export function fingerprint(packet: IPublishPacket): string {
  return createHash('sha256').update(`${packet.messageId} `).update(bytesOf(packet)).digest('hex').slice(0, 32);
}

/** What is known against one request. */
export interface Verdict {
  /** Why it is to be set aside, once that is decided. */
  cause?: string;
  /** How many connections ended with its reply as the oldest unconfirmed one. */
  lostConnections: number;
}

const mostKept = 10_000;

/**
 * What a server remembers from one connection to the next. Many brokers answer a forbidden publish by hanging up, so
 * without it a request with a forbidden response topic would be run again for ever.
 */
export class Verdicts {
  readonly #byRequest = new Map<string, Verdict>();

  causeFor(packet: IPublishPacket): string | undefined {
    return packet.dup && this.#byRequest.size > 0 ? this.#byRequest.get(fingerprint(packet))?.cause : undefined;
  }

  /** The verdict on a request, to be filled in. */
  on(packet: IPublishPacket): Verdict {
    const key = fingerprint(packet);
    const verdict = this.#byRequest.get(key) ?? { lostConnections: 0 };
    if (this.#byRequest.size >= mostKept) this.#byRequest.clear();
    this.#byRequest.set(key, verdict);
    return verdict;
  }

  forget(packet: IPublishPacket): void {
    this.#byRequest.delete(fingerprint(packet));
  }
}
