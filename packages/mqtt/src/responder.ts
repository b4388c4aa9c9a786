import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { AnywireError, type Dispatch, Fault, type Message, type ServerContext } from '@anywire/core';
import { backoff, messageOf, patientDispatch, quote, refusal, setAsideCause, wholeBody } from '@anywire/core/kit';
import type { IPublishPacket } from 'mqtt';
import type { Connection } from './connection.ts';
import type { Arrival } from './inbox.ts';
import { bytesOf, messageFrom, propertiesOf, property, replyKind, requestKind, userProperty } from './properties.ts';
import type { ServerSettings } from './settings.ts';
import { asMqttText, topicProblem } from './topics.ts';
import type { Verdicts } from './verdicts.ts';

const noReply: Message = { id: '', contentType: '', headers: {}, body: Buffer.alloc(0) };

export interface ResponderParts {
  connection: Connection;
  settings: ServerSettings;
  dispatch: Dispatch;
  context: ServerContext;
  verdicts: Verdicts;
}

/** Does all that has to happen before a request may be acknowledged. */
export class Responder {
  readonly #connection: Connection;
  readonly #settings: ServerSettings;
  readonly #context: ServerContext;
  readonly #verdicts: Verdicts;
  readonly #stopping: AbortSignal;
  readonly #dispatch: ReturnType<typeof patientDispatch>;
  #lossExplained = false;

  constructor({ connection, settings, dispatch, context, verdicts }: ResponderParts, stopping: AbortSignal) {
    this.#connection = connection;
    this.#settings = settings;
    this.#context = context;
    this.#verdicts = verdicts;
    this.#stopping = stopping;
    this.#dispatch = patientDispatch(dispatch, context, stopping);
  }

  /** Resolves with false if the request could not be served for now. Rejects only when the connection or the server ends. */
  async respond(arrival: Arrival, patience: number): Promise<boolean> {
    const { packet, deadline } = arrival;
    const kind = userProperty(packet, property.kind);
    const replyTo = packet.properties?.responseTopic;
    let cause = this.#verdicts.causeFor(packet) ?? kindProblem(kind) ?? this.#replyTopicProblem(replyTo);
    if (!cause) {
      if (deadline !== undefined && deadline <= Date.now()) return true;
      const oneWay = replyTo === undefined;
      // Our ids are unique. Other programs' may be 1, 2, 3, and mean something only beside their reply address.
      const peer = kind === undefined && replyTo ? { sender: replyTo } : undefined;
      let reply: Message | undefined;
      try {
        reply = await this.#dispatch(messageFrom(packet), { oneWay, deadline, peer }, patience);
      } catch {
        return false; // it has been reported
      }
      cause = setAsideCause(reply, oneWay);
      try {
        if (replyTo) await this.#reply(arrival, replyTo, reply ?? noReply);
      } catch (error) {
        await this.#replyFailed(arrival, error);
        return true;
      }
    }
    if (cause) await this.#setAside(packet, cause);
    return true;
  }

  /** Sets a request aside, and tells its caller why. */
  async refuse(arrival: Arrival, cause: string): Promise<void> {
    const { responseTopic, contentType } = arrival.packet.properties ?? {};
    await this.#setAside(arrival.packet, cause);
    this.#context.reportError(new AnywireError('rejected', `Set a request aside. ${cause}`));
    if (!responseTopic || this.#replyTopicProblem(responseTopic)) return;
    // The reply is a courtesy: that none can be sent may be the very cause.
    await this.#reply(arrival, responseTopic, refusal(new Fault('Receiver', cause), contentType)).catch(() => {});
  }

  async #replyFailed(arrival: Arrival, error: unknown): Promise<void> {
    if (!(error instanceof AnywireError)) throw error;
    const cause = `The handler ran, but its reply could not be sent. ${error.message}`;
    if (error.code === 'unauthorized') {
      this.#context.reportError(error);
      return this.#setAside(arrival.packet, cause);
    }
    if (error.code !== 'connection-lost') return this.refuse(arrival, cause);
    // Publishes fail oldest first, and only the oldest can be what the broker hung up over.
    if (!this.#lossExplained && error.mayHaveBeenDelivered) {
      this.#lossExplained = true;
      const verdict = this.#verdicts.on(arrival.packet);
      if (++verdict.lostConnections >= Math.max(2, this.#settings.deliveryLimit)) verdict.cause = cause;
    }
    throw error;
  }

  #replyTopicProblem(replyTo: string | undefined): string | undefined {
    if (replyTo === undefined) return undefined;
    const { topic, deadLetterTopic } = this.#settings;
    const own =
      replyTo === topic || replyTo.startsWith(`${deadLetterTopic}/`) || replyTo.startsWith(`${topic}/deliveries/`);
    const problem = own ? "is one of the server's own" : topicProblem(replyTo);
    return problem && `The response topic ${quote(replyTo)} ${problem}`;
  }

  async #reply({ packet, deadline }: Arrival, topic: string, reply: Message): Promise<void> {
    const properties = propertiesOf(reply, replyKind, deadline);
    const correlationData = packet.properties?.correlationData;
    if (correlationData) properties.correlationData = correlationData;
    await this.#connection.publish({ topic, payload: wholeBody(reply.body), properties });
  }

  /** Retained under a topic of its own, it stays whether or not anyone subscribes. It is tried until the broker has it. */
  async #setAside(packet: IPublishPacket, cause: string): Promise<void> {
    const { contentType, responseTopic, correlationData, userProperties } = packet.properties ?? {};
    const notes = {
      [property.cause]: asMqttText(cause),
      [property.topic]: packet.topic,
      [property.setAsideAt]: new Date().toISOString(),
    };
    const properties = {
      contentType,
      responseTopic: this.#replyTopicProblem(responseTopic) ? undefined : responseTopic,
      correlationData,
      userProperties: { ...userProperties, ...notes },
    };
    const topic = `${this.#settings.deadLetterTopic}/${randomUUID()}`;
    const { retains: retain } = this.#connection;
    this.#verdicts.on(packet).cause = cause;
    for (let failures = 1; ; failures++) {
      let problem = `the broker retains nothing, and nobody subscribes to ${quote(topic)}`;
      try {
        const matched = await this.#connection.publish({ topic, payload: bytesOf(packet), properties, retain });
        if (matched || retain) return this.#verdicts.forget(packet);
      } catch (error) {
        if (this.#connection.failure) throw error;
        problem = messageOf(error);
      }
      if (failures === 1)
        this.#context.reportError(
          new AnywireError('rejected', `Cannot set a request aside, so it is held: ${problem}`),
        );
      await sleep(backoff(failures, 250, 10_000), undefined, { signal: this.#stopping });
    }
  }
}

function kindProblem(kind: string | undefined): string | undefined {
  if (kind === undefined || kind === requestKind) return undefined;
  return kind === replyKind
    ? 'The message is a reply, not a request'
    : 'The message was written by a newer Anywire; upgrade this worker';
}
