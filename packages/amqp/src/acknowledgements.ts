import type { Channel, Message } from 'amqplib';

/** Settles a channel's deliveries. Those that finish in one tick share a frame, which spares the broker much work. */
export class Acknowledgements {
  readonly #channel: Channel;
  readonly #isOpen: () => boolean;
  #due: Message[] = [];
  // Tags count up from 1. So when these two are equal, no delivery up to the highest is still being served.
  #settled = 0;
  #highest = 0;

  constructor(channel: Channel, isOpen: () => boolean) {
    this.#channel = channel;
    this.#isOpen = isOpen;
  }

  accept(delivery: Message): void {
    this.#count(delivery);
    if (this.#due.push(delivery) === 1) process.nextTick(this.flush);
  }

  reject(delivery: Message, requeue: boolean): void {
    this.#count(delivery);
    if (this.#isOpen()) this.#channel.reject(delivery, requeue);
  }

  /** Sends what was accepted, ahead of whatever the channel is given next. */
  readonly flush = (): void => {
    const due = this.#due;
    this.#due = [];
    if (due.length === 0 || !this.#isOpen()) return;
    try {
      if (this.#settled === this.#highest) this.#channel.ack(due.reduce(later), true);
      else for (const delivery of due) this.#channel.ack(delivery);
    } catch {
      // Only a closing channel throws, and the broker then takes its deliveries back.
    }
  };

  #count({ fields }: Message): void {
    this.#settled++;
    this.#highest = Math.max(this.#highest, fields.deliveryTag);
  }
}

const later = (a: Message, b: Message): Message => (a.fields.deliveryTag > b.fields.deliveryTag ? a : b);
