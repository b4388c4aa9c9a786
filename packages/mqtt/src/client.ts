import { AnywireError, type ClientContext, type ClientTransport, type Message, type SendOptions } from '@anywire/core';
import { Correlator, Link, quote, wholeBody } from '@anywire/core/kit';
import type { IPublishPacket } from 'mqtt';
import { Connection } from './connection.ts';
import { messageFrom, propertiesOf, requestKind } from './properties.ts';
import type { ClientSettings } from './settings.ts';

/** A client. Its session outlives a lost connection, so a call that the broker has confirmed goes on waiting. */
export class MqttCaller implements ClientTransport {
  readonly #settings: ClientSettings;
  readonly #link: Link<Connection>;
  readonly #calls = new Correlator<IPublishPacket | undefined>();
  #sent = 0;

  constructor(url: URL, settings: ClientSettings, context: ClientContext) {
    const receive = (packet: IPublishPacket, connection: Connection): void => {
      connection.acknowledge(packet);
      this.#calls.resolve(String(packet.properties?.correlationData), packet);
    };
    let clean = true;
    this.#settings = settings;
    this.#link = new Link(url, context, {
      reconnect: 'always',
      open: async (lost, signal) => {
        const connection = await Connection.open(settings, context, settings.replyTopic, {
          clean,
          receive,
          lost,
          signal,
        });
        clean = false;
        if (!connection.resumed)
          this.#calls.rejectAll(new AnywireError('connection-lost', 'The broker lost the session that held the reply'));
        return connection;
      },
      close: (connection) => connection.close({ endSession: true }),
    });
  }

  async sendReceive(request: Message, options: SendOptions): Promise<Message | undefined> {
    const connection = this.#link.current ?? (await this.#link.connection(options));
    const { topic, replyTopic } = this.#settings;
    const { oneWay } = options;
    // The reply topic is this client's alone, so a count tells its calls apart.
    const key = (++this.#sent).toString(36);
    const properties = propertiesOf(request, requestKind, oneWay ? undefined : options.deadline);
    if (!oneWay) {
      properties.responseTopic = replyTopic;
      properties.correlationData = Buffer.from(key);
    }
    const reply = await this.#calls.wait(key, options, async () => {
      const wanted = (): boolean => this.#calls.has(key);
      if (!(await connection.publish({ topic, payload: wholeBody(request.body), properties }, wanted)))
        throw new AnywireError(
          'unreachable',
          `Nobody subscribes to ${quote(topic)}. Check the topic, or start its server first`,
        );
      if (oneWay) this.#calls.resolve(key, undefined);
    });
    return reply && messageFrom(reply, request.id);
  }

  close(): Promise<void> {
    return this.#link.close();
  }
}
