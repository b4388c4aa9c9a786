import { sha256 } from '../checks.ts';
import { refuse } from './vocabulary.ts';

/** Something that an authentic message may use only once: a nonce, or a signature. */
export interface Proof {
  readonly value: Uint8Array;
  /** When the message says it was made, if it does. */
  readonly created: number | undefined;
  readonly owner: string;
}

/** The one message that a proof has been seen in. */
export interface Sighting extends Omit<Proof, 'value'> {
  readonly message: string;
  /** Whether its handler has been started. */
  ran: boolean;
}

export const refuseReplay = (): never =>
  refuse('FailedAuthentication', 'The nonce or the signature of this message has been used before');

/** Remembers proofs. Once one has had to be forgotten, its owner's messages that are no newer are refused. */
export class Replays {
  readonly #capacity: number;
  readonly #seen = new Map<string, Sighting>();
  /** Kept, since finding a Map's first key anew walks past every deleted one. */
  readonly #oldest = this.#seen.entries();
  readonly #forgottenUpTo = new Map<string, number>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** Refuses a proof that was seen in another message. `message` is all that makes a redelivery the same. */
  admit(proofs: readonly Proof[], message: string): Sighting[] {
    const fingerprint = sha256(message).toString('base64');
    const keyed = proofs.map((proof) => [sha256(proof.value).toString('base64'), proof] as const);
    for (const [key, { created, owner }] of keyed) {
      const known = this.#seen.get(key);
      if (known && known.message !== fingerprint) refuseReplay();
      if (!known && created !== undefined && created <= (this.#forgottenUpTo.get(owner) ?? -Infinity))
        refuse('MessageExpired', "The message is older than this server's memory of nonces; see its maxNonces");
    }
    return keyed.map(([key, { created, owner }]) => {
      // The copy keeps a name from holding on to the whole envelope that it was cut from.
      const sighting = this.#seen.get(key) ?? {
        message: fingerprint,
        created,
        owner: structuredClone(owner),
        ran: false,
      };
      this.#seen.set(key, sighting);
      if (this.#seen.size > this.#capacity) this.#forgetOldest();
      return sighting;
    });
  }

  #forgetOldest(): void {
    const { done, value } = this.#oldest.next();
    if (done) return;
    const [key, { created, owner }] = value;
    this.#seen.delete(key);
    if (created !== undefined) this.#forgottenUpTo.set(owner, Math.max(created, this.#forgottenUpTo.get(owner) ?? 0));
  }
}
