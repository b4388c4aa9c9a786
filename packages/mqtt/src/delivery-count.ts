import type { IPublishPacket } from 'mqtt';
import type { Connection } from './connection.ts';
import type { Inbox } from './inbox.ts';
import { fingerprint } from './verdicts.ts';

/** Version 1: this, and then the count in decimal. */
const version = 'deliveries/1 ';
/** Seconds after which the broker forgets a count that nobody cleared. */
const lifetime = 7 * 24 * 3600;

/** How often one request was left unfinished. MQTT does not count, so this is a retained message that outlives the worker. */
export class DeliveryCount {
  readonly #connection: Connection;
  readonly #inbox: Inbox;
  readonly #topic: string;

  constructor(connection: Connection, inbox: Inbox, packet: IPublishPacket) {
    this.#connection = connection;
    this.#inbox = inbox;
    this.#topic = inbox.countPrefix + fingerprint(packet);
  }

  /** Adds one, and resolves with the sum once the broker holds it. */
  async increment(): Promise<number> {
    // At QoS 0 it does not queue behind the unacknowledged requests, and is here before the answer to the next packet.
    await this.#connection.subscribe(this.#topic, 0);
    await this.#connection.unsubscribe(this.#topic);
    const stored = this.#inbox.counts.get(this.#topic) ?? '';
    this.#inbox.counts.clear();
    const count = ((stored.startsWith(version) && Number(stored.slice(version.length))) || 0) + 1;
    await this.#store(`${version}${count}`);
    return count;
  }

  clear(): Promise<void> {
    return this.#store('');
  }

  async #store(text: string): Promise<void> {
    const properties = { messageExpiryInterval: lifetime };
    await this.#connection.publish({ topic: this.#topic, payload: Buffer.from(text), properties, retain: true });
  }
}
