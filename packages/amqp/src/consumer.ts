import type { ServerContext } from '@anywire/core';
import { type QueueConsumer, quote, settlesWithin } from '@anywire/core/kit';
import { Responder, type ResponderParts } from './responder.ts';
import { farewellTimeout, type Session } from './session.ts';

/** Milliseconds for which a request that cannot be served is held, before it goes to the back of the queue. */
const patience = { listening: 60_000, inPass: 1000 };

/** Takes a server's requests from one session. */
export class Consumer implements QueueConsumer {
  readonly #session: Session;
  readonly #context: ServerContext;
  readonly #responder: Responder;
  /** Each queue, and how many of its requests may be held at once. */
  readonly #sources: [queue: string, prefetch: number][];
  readonly #stopping = new AbortController();
  #tags: Promise<string[]> | undefined;

  constructor(parts: ResponderParts) {
    const { session, settings, context } = parts;
    this.#session = session;
    this.#context = context;
    this.#responder = new Responder(parts, this.#stopping.signal);
    this.#sources = [[settings.queue, settings.prefetch]];
    if (settings.suspectQueue) this.#sources.push([settings.suspectQueue, 1]);
  }

  async consume(): Promise<void> {
    this.#tags = Promise.all(this.#sources.map(([queue, prefetch]) => this.#consume(queue, prefetch)));
    await this.#tags;
  }

  async pass(): Promise<void> {
    for (const [queue, prefetch] of this.#sources) await this.#passOver(queue, prefetch);
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    const cancelled = this.#tags?.then((tags) => Promise.all(tags.map((tag) => this.#session.channel.cancel(tag))));
    if (cancelled) await settlesWithin(cancelled, farewellTimeout);
  }

  close(): Promise<void> {
    this.#stopping.abort();
    return this.#session.close();
  }

  async #consume(queue: string, prefetch: number): Promise<string> {
    const { channel } = this.#session;
    // A prefetch count applies to the next consumer, so nothing may come between the two.
    const [, { consumerTag }] = await Promise.all([
      channel.prefetch(prefetch),
      channel.consume(queue, (request) => {
        if (request) this.#context.workload.track(this.#responder.respond(request, queue, patience.listening));
        else this.#session.fail(`the broker cancelled the consumer of ${quote(queue)}`);
      }),
    ]);
    return consumerTag;
  }

  /** Takes no more than the queue held at the start, so that a pass ends however fast requests come. */
  async #passOver(queue: string, prefetch: number): Promise<void> {
    let left = Number.POSITIVE_INFINITY;
    const lanes: Promise<void>[] = [];
    const lane = async (): Promise<void> => {
      while (left-- > 0 && !this.#stopping.signal.aborted) {
        const request = await this.#session.channel.get(queue);
        if (!request) left = 0;
        else {
          if (left === Number.POSITIVE_INFINITY) left = request.fields.messageCount;
          if (left > 0 && lanes.length < prefetch) open();
          await this.#responder.respond(request, queue, patience.inPass);
        }
      }
    };
    const open = (): void => {
      const opened = lane();
      opened.catch(() => {}); // it is awaited below, but may fail before its turn
      lanes.push(opened);
    };
    open();
    for (const each of lanes) await each;
  }
}
