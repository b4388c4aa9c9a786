import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  AnywireError,
  backoff,
  type Dispatch,
  Fault,
  type Message,
  messageOf,
  patientDispatch,
  quote,
  refusal,
  type ServerContext,
  setAsideCause,
} from '@anywire/core';
import type { IPublishPacket } from 'mqtt';
import type { Connection } from './connection.ts';
import type { Arrival } from './inbox.ts';
import {
  bytesOf,
  messageFrom,
  payloadOf,
  propertiesOf,
  property,
  replyKind,
  requestKind,
  userProperty,
} from './properties.ts';
import type { ServerSettings } from './settings.ts';
import { asMqttText, topicProblem } from './topics.ts';

const noReply: Message = { id: '', contentType: '', headers: {}, body: Buffer.alloc(0) };

/** Does all that has to happen before a request may be acknowledged. */
export class Responder {
  readonly #connection: Connection;
  readonly #settings: ServerSettings;
  readonly #context: ServerContext;
  readonly #stopping: AbortSignal;
  readonly #dispatch: ReturnType<typeof patientDispatch>;

  constructor(
    connection: Connection,
    settings: ServerSettings,
    dispatch: Dispatch,
    context: ServerContext,
    stopping: AbortSignal,
  ) {
    this.#connection = connection;
    this.#settings = settings;
    this.#context = context;
    this.#stopping = stopping;
    this.#dispatch = patientDispatch(dispatch, context, stopping);
  }

  /** Resolves with false if the request could not be served for now. Rejects only when the connection or the server ends. */
  async respond(arrival: Arrival, patience: number): Promise<boolean> {
    const { packet, deadline } = arrival;
    const kind = userProperty(packet, property.kind);
    const replyTo = packet.properties?.responseTopic;
    if (deadline !== undefined && deadline <= Date.now()) return true;
    let cause = kindProblem(kind) ?? this.#replyTopicProblem(replyTo);
    if (!cause) {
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
        if (!(error instanceof AnywireError) || error.code === 'connection-lost') throw error;
        await this.refuse(arrival, `The handler ran, but its reply could not be sent. ${error.message}`);
        return true;
      }
    }
    if (cause) await this.#setAside(packet, cause);
    return true;
  }

  /** Sets a request aside and tells its caller. The reply is a courtesy: its failure may be the very cause. */
  async refuse(arrival: Arrival, cause: string): Promise<void> {
    const { responseTopic, contentType } = arrival.packet.properties ?? {};
    await this.#setAside(arrival.packet, cause);
    this.#context.reportError(new AnywireError('rejected', `Set a request aside. ${cause}`));
    if (!responseTopic || this.#replyTopicProblem(responseTopic)) return;
    await this.#reply(arrival, responseTopic, refusal(new Fault('Receiver', cause), contentType)).catch(() => {});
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
    await this.#connection.publish({ topic, payload: payloadOf(reply), properties });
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
    for (let failures = 1; ; failures++) {
      let problem = `the broker retains nothing, and nobody subscribes to ${quote(topic)}`;
      try {
        if ((await this.#connection.publish({ topic, payload: bytesOf(packet), properties, retain })) || retain) return;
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
