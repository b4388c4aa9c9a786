import { Socket } from 'node:net';
import { AnywireError, type ClientContext } from '@anywire/core';
import { messageOf, Outstanding, quote, settlesWithin } from '@anywire/core/kit';
import type { IClientOptions, IPublishPacket, MqttClient, Packet } from 'mqtt';
import { nextPacketId, sendPacket, withholdAcks } from './internals.ts';
import { largestPacket, type Publication, pubackPacket, publishPacket } from './packets.ts';
import { connectError, Hangup, publishError } from './refusals.ts';
import type { Settings } from './settings.ts';

/** Milliseconds that the broker has to answer a goodbye. */
const farewellTimeout = 2000;
const connectTimeout = 10_000;

/** Well below the 65,535 packet ids, so that none comes round while it is in use. */
const widestWindow = 30_000;
const noMatchingSubscribers = 0x10;

interface Outgoing {
  publication: Publication;
  wanted: (() => boolean) | undefined;
  resolve(matched: boolean): void;
  reject(error: Error): void;
}

export interface Opening {
  /** Discards what the broker holds under this client id. */
  clean: boolean;
  /** Gets each message, also before the opening has finished, and has to acknowledge it. */
  receive(packet: IPublishPacket, connection: Connection): void;
  lost(cause: unknown): void;
  signal: AbortSignal;
}

function optionsFor(settings: Settings, { tls }: ClientContext, clean: boolean): IClientOptions {
  const { secure, websocket, host, port, username, password, clientId } = settings;
  const trust = secure ? tls : undefined;
  const route: IClientOptions = websocket
    ? {
        protocol: secure ? 'wss' : 'ws',
        host: host.includes(':') ? `[${host}]` : host,
        path: websocket,
        wsOptions: { ...trust },
      }
    : { protocol: secure ? 'mqtts' : 'mqtt', host };
  const options: IClientOptions = {
    ...route,
    port,
    username,
    password,
    clientId,
    clean,
    protocolVersion: 5,
    keepalive: settings.keepAlive,
    connectTimeout,
    reconnectPeriod: 0,
    resubscribe: false,
    manualConnect: true,
    properties: { sessionExpiryInterval: settings.sessionExpiry, receiveMaximum: settings.prefetch },
  };
  // They reach tls.connect as they are, though MQTT.js declares only some.
  return Object.assign(options, websocket ? undefined : trust);
}

/** One network connection. MQTT.js neither reconnects nor resends here, so nothing of it reaches the next one. */
export class Connection {
  /** Why it no longer works. */
  failure: unknown;
  /** Whether the broker still had the session. */
  resumed = false;
  readonly #client: MqttClient;
  readonly #sent = new Outstanding<Outgoing>();
  readonly #queued: Outgoing[] = [];
  /** How many unacknowledged publishes the broker allows. */
  #window = widestWindow;
  #largestPacket = largestPacket;
  #lost: (cause: unknown) => void = () => {};

  /** Connects and subscribes. */
  static async open(settings: Settings, context: ClientContext, filter: string, opening: Opening): Promise<Connection> {
    const { connect } = await import('mqtt');
    const { signal } = opening;
    signal.throwIfAborted();
    const connection = new Connection(connect(optionsFor(settings, context, opening.clean)), opening.receive);
    const abandon = (): void => connection.#fail(signal.reason);
    signal.addEventListener('abort', abandon);
    try {
      await connection.#connect().catch((error: unknown) => Promise.reject(connectError(error, settings)));
      await connection.subscribe(filter, 1);
      if (connection.failure) throw connection.failure;
    } catch (error) {
      await connection.close({ endSession: !connection.resumed });
      throw error;
    } finally {
      signal.removeEventListener('abort', abandon);
    }
    connection.#lost = opening.lost;
    return connection;
  }

  private constructor(client: MqttClient, receive: Opening['receive']) {
    this.#client = client;
    client.on('packetreceive', (packet) => packet.cmd === 'puback' && this.#settle(packet));
    withholdAcks(client, (packet) => receive(packet, this));
    client.on('error', (error) => this.#fail(error));
    client.on('disconnect', (packet) => this.#fail(new Hangup(packet.reasonCode, packet.properties?.reasonString)));
    client.on('close', () => this.#fail(new Hangup()));
  }

  get retains(): boolean {
    return this.#client.serverProperties?.retainAvailable !== false;
  }

  /** At QoS 1 it takes no retained message, which would be run again at every start. At QoS 0 it does. */
  async subscribe(filter: string, qos: 0 | 1): Promise<void> {
    const refused = `The broker refused the subscription to ${quote(filter)}`;
    const [granted] = await this.#ask(() => this.#client.subscribeAsync(filter, { qos, rh: qos ? 2 : 0 })).catch(
      (cause: unknown) => {
        if (this.failure) throw cause;
        const code = /not authorized/i.test(messageOf(cause)) ? 'unauthorized' : 'rejected';
        throw new AnywireError(code, `${refused}: ${messageOf(cause)}`, { cause });
      },
    );
    if (granted?.qos !== qos)
      throw new AnywireError('rejected', `${refused} at QoS 1, without which messages get lost`);
  }

  /** Resolves once the broker has dealt with all that was sent before, whatever it answers. */
  async unsubscribe(filter: string): Promise<void> {
    await this.#ask(() => this.#client.unsubscribeAsync(filter)).catch(() => {});
    if (this.failure) throw this.failure;
  }

  /** Publishes at QoS 1, and resolves with whether the broker had a subscriber. One that has had to wait goes only if `wanted`. */
  publish(publication: Publication, wanted?: () => boolean): Promise<boolean> {
    return new Promise((resolve, reject) => {
      if (this.failure) reject(this.#unconfirmed(false));
      else if (this.#sent.size < this.#window) this.#send({ publication, wanted, resolve, reject });
      else this.#queued.push({ publication, wanted, resolve, reject });
    });
  }

  acknowledge({ qos, messageId = 0 }: IPublishPacket): void {
    if (qos > 0) sendPacket(this.#client, pubackPacket(messageId));
  }

  async close({ endSession = false } = {}): Promise<void> {
    if (!this.failure && this.#client.connected) {
      this.#lost = (): void => {};
      const goodbye = endSession ? { reasonCode: 0, properties: { sessionExpiryInterval: 0 } } : {};
      await settlesWithin(this.#client.endAsync(false, goodbye), farewellTimeout);
    }
    this.#fail(new Error('the connection was closed'));
  }

  #connect(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#lost = reject;
      this.#client.once('connect', ({ sessionPresent, properties }) => {
        this.resumed = sessionPresent;
        this.#window = Math.min(properties?.receiveMaximum ?? widestWindow, widestWindow);
        this.#largestPacket = properties?.maximumPacketSize ?? largestPacket;
        resolve();
      });
      const { stream } = this.#client.connect();
      // MQTT.js never turns Nagle's algorithm off, and passes on only those errors of a stream that have a code.
      if (stream instanceof Socket) stream.setNoDelay(true);
      stream.on('error', (error: Error) => this.#fail(error));
    });
  }

  /** MQTT.js would keep a request for a connection that never comes. */
  async #ask<T>(request: () => Promise<T>): Promise<T> {
    if (this.failure) throw this.failure;
    return request();
  }

  #send(outgoing: Outgoing): void {
    const id = nextPacketId(this.#client);
    const packet = publishPacket(outgoing.publication, id);
    if (packet.length > this.#largestPacket) {
      const message = `A message of ${packet.length} bytes exceeds the broker's Maximum Packet Size of ${this.#largestPacket}`;
      outgoing.reject(new AnywireError('limit', message, { mayHaveBeenDelivered: false }));
    } else {
      this.#sent.set(id, outgoing);
      sendPacket(this.#client, packet);
    }
  }

  #settle({ messageId = 0, reasonCode = 0, properties }: Extract<Packet, { cmd: 'puback' }>): void {
    const outgoing = this.#sent.get(messageId);
    this.#sent.delete(messageId);
    if (reasonCode < 0x80) outgoing?.resolve(reasonCode !== noMatchingSubscribers);
    else outgoing?.reject(publishError(outgoing.publication.topic, reasonCode, properties?.reasonString));
    this.#sendQueued();
  }

  #sendQueued(): void {
    while (this.#sent.size < this.#window) {
      const next = this.#queued.shift();
      if (!next) return;
      if (next.wanted?.() === false) next.resolve(true);
      else this.#send(next);
    }
  }

  #fail(cause: unknown): void {
    if (this.failure) return;
    this.failure = cause;
    for (const { reject } of this.#sent.values()) reject(this.#unconfirmed(true));
    for (const { reject } of this.#queued.splice(0)) reject(this.#unconfirmed(false));
    this.#sent.clear();
    this.#client.stream?.destroy();
    this.#lost(cause);
  }

  #unconfirmed(mayHaveBeenDelivered: boolean): AnywireError {
    const message = `Lost the connection before the broker confirmed the message: ${messageOf(this.failure)}`;
    return new AnywireError('connection-lost', message, { cause: this.failure, mayHaveBeenDelivered });
  }
}
