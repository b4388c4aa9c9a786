import type { IPublishPacket } from 'mqtt';
import type { Connection } from './connection.ts';
import { deadlineOf } from './properties.ts';

/** A request that has arrived. */
export interface Arrival {
  readonly packet: IPublishPacket;
  readonly deadline: number | undefined;
  finished: boolean;
}

/** The messages of one connection, from their arrival to their acknowledgement. */
export class Inbox {
  /** The requests that have not been started. */
  readonly waiting: Arrival[] = [];
  /** Each retained count that has been asked for, by its topic. */
  readonly counts: Map<string, string> = new Map();
  /** Counts of deliveries are kept below this. */
  readonly countPrefix: string;
  onArrival: () => void = () => {};
  readonly #unacknowledged: Arrival[] = [];

  constructor(topic: string) {
    this.countPrefix = `${topic}/deliveries/`;
  }

  receive(packet: IPublishPacket, connection: Connection): void {
    const arrival = { packet, deadline: deadlineOf(packet), finished: false };
    if (packet.qos > 0) this.#unacknowledged.push(arrival);
    if (packet.topic.startsWith(this.countPrefix)) {
      this.counts.set(packet.topic, String(packet.payload));
      this.finish(arrival, connection);
    } else {
      this.waiting.push(arrival);
      this.onArrival();
    }
  }

  /** MQTT 5, 4.6: acknowledgements go in the order of arrival, so one may have to wait for slower handlers. */
  finish(arrival: Arrival, connection: Connection): void {
    arrival.finished = true;
    for (let oldest = this.#unacknowledged[0]; oldest?.finished; oldest = this.#unacknowledged[0]) {
      this.#unacknowledged.shift();
      connection.acknowledge(oldest.packet);
    }
  }
}
