import { AnywireError, type ClientContext } from '@anywire/core';
import { explain } from './refusals.ts';
import { Session } from './session.ts';
import type { Host, Settings } from './settings.ts';

/** Milliseconds of silence after which a host is given up for the next. */
const connectTimeout = 7000;

type Lost = (cause: unknown) => void;

/** Opens sessions, each on the first host that works, starting after the one that was used last. */
export class Dialer {
  readonly #settings: Settings;
  readonly #context: ClientContext;
  #hosts: Host[];

  constructor(settings: Settings, context: ClientContext) {
    this.#settings = settings;
    this.#context = context;
    this.#hosts = settings.hosts;
  }

  /** Connects and has `prepare` declare and consume. `lost` hears only of a session that got that far. */
  async open<T>(lost: Lost, signal: AbortSignal, prepare: (session: Session) => Promise<T>): Promise<T> {
    const failures: AnywireError[] = [];
    for (const host of this.#hosts) {
      signal.throwIfAborted();
      this.#hosts = [...this.#hosts.slice(1), host];
      try {
        return await this.#openAt(host, lost, signal, prepare);
      } catch (error) {
        const failure = explain(error, `${host.host}:${host.port}`);
        if (failure.code !== 'unreachable' || this.#hosts.length === 1) throw failure;
        failures.push(failure);
      }
    }
    throw new AnywireError('unreachable', failures.map(({ message }) => message).join('; '), { cause: failures[0] });
  }

  async #openAt<T>(
    { host, port }: Host,
    lost: Lost,
    signal: AbortSignal,
    prepare: (session: Session) => Promise<T>,
  ): Promise<T> {
    const { connect, credentials } = await import('amqplib');
    const { secure, username, password, vhost, heartbeat } = this.#settings;
    const tls = secure ? this.#context.tls : undefined;
    // amqplib has no way to drop a connection: it only ever half-closes. The socket's own signal does.
    const socket = new AbortController();
    const destroy = (): void => socket.abort();
    const byCertificate = username === undefined && (tls?.cert ?? tls?.pfx) !== undefined;
    const socketOptions = {
      ...tls,
      signal: socket.signal,
      noDelay: true,
      timeout: connectTimeout,
      credentials: byCertificate ? credentials.external() : undefined,
      clientProperties: { connection_name: `anywire ${this.#settings.routingKey}` },
    };
    const address = { protocol: secure ? 'amqps' : 'amqp', hostname: host, port, username, password, heartbeat };
    signal.throwIfAborted();
    signal.addEventListener('abort', destroy);
    let session: Session | undefined;
    try {
      const model = await connect({ ...address, vhost: encodeURIComponent(vhost) }, socketOptions);
      session = await Session.open(model, destroy, this.#context);
      const prepared = await prepare(session);
      session.watch((cause) => {
        const failure = explain(cause, `${host}:${port}`);
        lost(failure.code === 'unreachable' ? cause : failure);
      });
      return prepared;
    } catch (error) {
      if (session) await session.close();
      else destroy();
      throw error;
    } finally {
      signal.removeEventListener('abort', destroy);
    }
  }
}
