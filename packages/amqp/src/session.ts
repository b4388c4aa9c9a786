import { AnywireError, type ClientContext } from '@anywire/core';
import { messageOf, printable, settlesWithin } from '@anywire/core/kit';
import type { Channel, ChannelModel, ConfirmChannel, Message, Options } from 'amqplib';
import { Acknowledgements } from './acknowledgements.ts';
import { batchWrites } from './batching.ts';
import { withReusedHeaders } from './properties.ts';

/** Milliseconds that the broker has to answer a goodbye. */
export const farewellTimeout = 2000;

/** One connection with its channel. Once either fails, the whole session is over. */
export class Session {
  readonly channel: ConfirmChannel;
  /** Each delivery that a server takes from `channel` is settled here, at most once. */
  readonly acknowledgements: Acknowledgements;
  /** Why nothing more may be acknowledged or published here. */
  failure: unknown;
  /** How many publishes the broker has not answered yet. */
  unconfirmed = 0;
  /** Since when the broker has turned down every publish, if it has. */
  refusingSince: number | undefined;
  /** Hears of each mandatory message that no queue took, before its confirmation. */
  onReturn: (message: Message) => void = () => {};
  /** Hears of each publish that the broker turned down. A channel that met a queue without a leader may do so for good. */
  onRefusal: () => void = () => {};
  #publisher: ConfirmChannel;
  #renewing = false;
  readonly #model: ChannelModel;
  readonly #destroy: () => void;
  #lost: ((cause: unknown) => void) | undefined;

  static async open(model: ChannelModel, destroy: () => void, context: ClientContext): Promise<Session> {
    // An error that nobody listens to is thrown, and each is followed by a `close` that carries it.
    model.on('error', () => {});
    batchWrites(model);
    const session = new Session(model, await model.createConfirmChannel(), destroy);
    model.on('blocked', (reason) =>
      context.reportState('reconnecting', `The broker accepts no messages for now: ${printable(reason)}`),
    );
    model.on('unblocked', () => context.reportState('connected'));
    return session;
  }

  private constructor(model: ChannelModel, channel: ConfirmChannel, destroy: () => void) {
    this.channel = channel;
    this.acknowledgements = new Acknowledgements(channel, () => !this.failure);
    this.#model = model;
    this.#destroy = destroy;
    this.#publisher = this.#adopt(channel);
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
        this.unconfirmed--;
        this.refusingSince = error ? (this.refusingSince ?? Date.now()) : undefined;
        if (!error && !this.failure) resolve();
        // The reason for a closed channel is known only after its publishes have failed.
        else queueMicrotask(() => reject(this.#publishError(error)));
      };
      if (this.failure) return reject(this.#publishError(undefined, false));
      try {
        this.#publisher.publish(exchange, routingKey, content, withReusedHeaders(options), settle);
        this.unconfirmed++;
      } catch (cause) {
        reject(new AnywireError('invalid-value', `AMQP cannot carry this message: ${messageOf(cause)}`, { cause }));
      }
    });
  }

  /** Moves publishing to a fresh channel. The deliveries stay on theirs. */
  async renewPublisher(): Promise<void> {
    if (this.#renewing || this.failure) return;
    this.#renewing = true;
    try {
      const old = this.#publisher;
      this.#publisher = this.#adopt(await this.#model.createConfirmChannel());
      if (old === this.channel) return;
      // It rejects at the first refusal, while other answers may still be due.
      while (
        !this.failure &&
        !(await old.waitForConfirms().then(
          () => true,
          () => false,
        ))
      );
      await old.close();
    } catch (error) {
      this.fail(error);
    } finally {
      this.#renewing = false;
    }
  }

  /** Runs `work` on a channel of its own, since a refusal costs the channel. */
  async onSpareChannel(work: (channel: Channel) => Promise<unknown>): Promise<void> {
    const channel = await this.#model.createChannel();
    channel.on('error', () => {});
    await work(channel);
    await channel.close();
  }

  async close(): Promise<void> {
    this.acknowledgements.flush();
    this.failure ??= 'the connection was closed';
    // The channel goes first: a connection's goodbye would overtake the acknowledgements that wait to be written.
    const closeChannel = async (): Promise<void> => this.channel.close();
    const farewell = Promise.allSettled([closeChannel()]).then(() => this.#model.close());
    await settlesWithin(farewell, farewellTimeout);
    this.#destroy();
  }

  #adopt(channel: ConfirmChannel): ConfirmChannel {
    channel.on('error', (error) => this.fail(error));
    channel.on('return', (message) => this.onReturn(message));
    channel.on('nack', () => this.onRefusal());
    return channel;
  }

  #publishError(cause: unknown, mayHaveBeenDelivered = true): AnywireError {
    if (this.failure) {
      const message = `Lost the connection before the broker confirmed the message: ${messageOf(this.failure)}`;
      return new AnywireError('connection-lost', message, { cause: this.failure, mayHaveBeenDelivered });
    }
    const message = 'The broker did not accept the message: its queue is full, or has no leader at the moment';
    return new AnywireError('transport', message, { cause });
  }
}
