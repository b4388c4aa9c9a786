import { AnywireError, type ClientContext, messageOf, printable, settlesWithin } from '@anywire/core';
import type { Channel, ChannelModel, ConfirmChannel, Options } from 'amqplib';

/** Milliseconds that the broker has to answer a goodbye. */
export const farewellTimeout = 2000;

/** One connection with its one confirm channel. Once either fails, the whole session is over. */
export class Session {
  readonly channel: ConfirmChannel;
  /** Why nothing more may be acknowledged or published here. */
  failure: unknown;
  readonly #model: ChannelModel;
  readonly #destroy: () => void;
  #lost: ((cause: unknown) => void) | undefined;

  static async open(model: ChannelModel, destroy: () => void, context: ClientContext): Promise<Session> {
    // An error that nobody listens to is thrown, and each is followed by a `close` that carries it.
    model.on('error', () => {});
    const session = new Session(model, await model.createConfirmChannel(), destroy);
    model.on('blocked', (reason) =>
      context.reportState('reconnecting', `The broker accepts no messages for now: ${printable(reason)}`),
    );
    model.on('unblocked', () => context.reportState('connected'));
    return session;
  }

  private constructor(model: ChannelModel, channel: ConfirmChannel, destroy: () => void) {
    this.channel = channel;
    this.#model = model;
    this.#destroy = destroy;
    channel.on('error', (error) => this.fail(error));
    model.on('close', (error) => this.fail(error ?? 'the connection was closed'));
  }

  /** From now on a failure is told to `lost`. Throws one that has already happened. */
  watch(lost: (cause: unknown) => void): void {
    if (this.failure) throw this.failure;
    this.#lost = lost;
  }

  fail(cause: unknown): void {
    if (this.failure) return;
    this.failure = cause;
    // amqplib is in the middle of its own closing when it tells us.
    queueMicrotask(() => this.#lost?.(cause));
  }

  /** Resolves once the broker has confirmed the message. */
  publish(exchange: string, routingKey: string, content: Buffer, options: Options.Publish): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (error: unknown): void => {
        if (!error && !this.failure) resolve();
        // The reason for a closed channel is known only after its publishes have failed.
        else queueMicrotask(() => reject(this.#unconfirmed(error)));
      };
      if (this.failure) return reject(this.#unconfirmed(undefined, false));
      try {
        this.channel.publish(exchange, routingKey, content, options, settle);
      } catch (cause) {
        reject(new AnywireError('invalid-value', `AMQP cannot carry this message: ${messageOf(cause)}`, { cause }));
      }
    });
  }

  /** Runs `work` on a channel of its own, since a refusal costs the channel. */
  async onSpareChannel(work: (channel: Channel) => Promise<unknown>): Promise<void> {
    const channel = await this.#model.createChannel();
    channel.on('error', () => {});
    await work(channel);
    await channel.close();
  }

  async close(): Promise<void> {
    this.failure ??= 'the connection was closed';
    // The channel goes first: a connection's goodbye would overtake the acknowledgements that wait to be written.
    const closeChannel = async (): Promise<void> => this.channel.close();
    const farewell = Promise.allSettled([closeChannel()]).then(() => this.#model.close());
    await settlesWithin(farewell, farewellTimeout);
    this.#destroy();
  }

  #unconfirmed(cause: unknown, mayHaveBeenDelivered = true): AnywireError {
    if (this.failure) {
      const message = `Lost the connection before the broker confirmed the message: ${messageOf(this.failure)}`;
      return new AnywireError('connection-lost', message, { cause: this.failure, mayHaveBeenDelivered });
    }
    const message = 'The broker did not accept the message: its queue is full, or has no leader at the moment';
    return new AnywireError('transport', message, { cause });
  }
}
