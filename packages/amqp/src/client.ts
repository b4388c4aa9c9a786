import { randomUUID } from 'node:crypto';
import { AnywireError, type ClientContext, type ClientTransport, type Message, type SendOptions } from '@anywire/core';
import { Correlator, Link, quote } from '@anywire/core/kit';
import type { Message as AmqpMessage } from 'amqplib';
import { Dialer } from './dialer.ts';
import { contentOf, directReplyTo, isShort, messageFrom, propertiesOf, requestKind, textOf } from './properties.ts';
import { oversized } from './refusals.ts';
import { consumeReplyQueue } from './reply-queue.ts';
import type { Session } from './session.ts';
import type { Settings } from './settings.ts';
import { declareForClient } from './topology.ts';

/** Milliseconds of nothing but refusals, after which the unconfirmed calls are given up along with their channel. */
const stuckAfter = 500;

export class AmqpClient implements ClientTransport {
  readonly #settings: Settings;
  readonly #link: Link<Session>;
  readonly #calls = new Correlator();

  constructor(url: URL, settings: Settings, context: ClientContext) {
    const dialer = new Dialer(settings, context);
    this.#settings = settings;
    this.#link = new Link(url, context, {
      reconnect: 'always',
      open: (lost, signal) => dialer.open(lost, signal, (session) => this.#prepare(session)),
      close: (session, reason) => {
        // A direct reply dies with its channel. One in a queue waits for the next connection.
        if (!settings.replyQueue) this.#calls.rejectAll(reason);
        return session.close();
      },
    });
  }

  async sendReceive(request: Message, options: SendOptions): Promise<Message | undefined> {
    const session = this.#link.current ?? (await this.#link.connection(options));
    const { exchange, routingKey, replyQueue = directReplyTo } = this.#settings;
    const { id } = request;
    // Some servers answer with the message id and some with the correlation id, so the two agree where they can.
    const key = id && isShort(id) && !this.#calls.has(id) ? id : randomUUID();
    const properties = propertiesOf(request, requestKind, options.oneWay ? undefined : options.deadline);
    properties.correlationId = key;
    properties.mandatory = true;
    if (!options.oneWay) properties.replyTo = replyQueue;
    const content = contentOf(request);
    try {
      return await this.#calls.wait(key, options, () => {
        const confirmed = session.publish(exchange, routingKey, content, properties);
        return options.oneWay ? confirmed.then(() => this.#calls.resolve(key, undefined)) : confirmed;
      });
    } catch (error) {
      throw oversized(session.failure, content.length) ?? error;
    }
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  async #prepare(session: Session): Promise<Session> {
    const { replyQueue } = this.#settings;
    await declareForClient(session, this.#settings);
    session.onReturn = (request): void => this.#calls.reject(keyOf(request), this.#unroutable());
    session.onRefusal = (): void => {
      if (replyQueue) void session.renewPublisher();
      else setImmediate(() => this.#startAfresh(session));
    };
    const take = (reply: AmqpMessage): boolean => this.#calls.resolve(keyOf(reply), messageFrom(reply));
    if (replyQueue) await consumeReplyQueue(session, replyQueue, take);
    else {
      const cancelled = (): void => session.fail('the broker cancelled the consumer of replies');
      await session.channel.consume(directReplyTo, (reply) => (reply ? take(reply) : cancelled()), { noAck: true });
    }
    return session;
  }

  /** Direct replies are tied to the channel that publishes, so it is replaced only when no confirmed call waits on it. */
  #startAfresh(session: Session): void {
    const stuck = Date.now() - (session.refusingSince ?? Date.now()) > stuckAfter;
    if (this.#calls.size <= (stuck ? session.unconfirmed : 0)) session.fail('the broker turned a message down');
  }

  #unroutable(): AnywireError {
    const { exchange, routingKey } = this.#settings;
    const problem = exchange
      ? `No queue is bound to the exchange ${quote(exchange)} for ${quote(routingKey)}`
      : `The broker has no queue ${quote(routingKey)}`;
    return new AnywireError('unreachable', `${problem}. Check the name, start its server first, or add declare=true`);
  }
}

const keyOf = ({ properties }: AmqpMessage): string => textOf(properties.correlationId) ?? '';
