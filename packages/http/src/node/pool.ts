import { setImmediate as nextTurn } from 'node:timers/promises';
import { AnywireError } from '@anywire/core';
import { type Abortable, abortedUnsent } from '@anywire/core/kit';
import { type ClientSettings, type HttpRequest, type HttpResponse, isRepeatable, type Wire } from '../client/hop.ts';
import { Connection } from './connection.ts';
import { dial } from './dial.ts';
import { proxyFor } from './proxy.ts';

/** Milliseconds of idleness after which a connection is checked before it is used. */
const doubtAfter = 20;

const spent = new AnywireError('closed', 'The connection cannot be used again');

/** The kept-alive connections to one origin. */
class Pool {
  readonly #settings: ClientSettings;
  readonly #all = new Set<Connection>();
  readonly #idle: Connection[] = [];
  readonly #waiting = new Set<() => void>();
  #leased = 0;

  constructor(settings: ClientSettings) {
    this.#settings = settings;
  }

  async send(request: HttpRequest, abort: Abortable): Promise<HttpResponse> {
    if (this.#leased < (this.#settings.http.maxConnections ?? 256)) this.#leased++;
    else await this.#turn(abort);
    let connection: Connection | undefined;
    try {
      connection = this.#idle.pop();
      if (connection) {
        const response = await this.#reuse(connection, request, abort);
        if (response) return response;
        connection.destroy(spent);
      }
      connection = await this.#connect(request, abort);
      return await exchange(connection, request, abort);
    } finally {
      const used = connection;
      if (used) used.whenFree(() => this.#release(used));
      else this.#release(undefined);
    }
  }

  close(): void {
    for (const connection of this.#all) connection.destroy(new AnywireError('closed', 'The client was closed'));
  }

  /** Gives nothing if the server had closed the connection, and sending again cannot run the call twice. */
  async #reuse(connection: Connection, request: HttpRequest, abort: Abortable): Promise<HttpResponse | undefined> {
    // Two turns have a poll of the sockets between them, which shows a close that a busy process missed.
    if (Date.now() - connection.idleSince > doubtAfter) await nextTurn().then(() => nextTurn());
    const { written, answered } = connection;
    try {
      const response = await exchange(connection, request, abort);
      // Some servers say 408 as they close an idle connection. It means that they did not read a whole request.
      return response.status === 408 && isRepeatable(request) ? undefined : response;
    } catch (error) {
      const lost = error instanceof AnywireError && error.code === 'connection-lost';
      const harmless = connection.written === written || (request.method === 'GET' && connection.answered === answered);
      if (lost && harmless) return undefined;
      throw error;
    }
  }

  async #connect({ url, trusted }: HttpRequest, abort: Abortable): Promise<Connection> {
    const { http, limits, tls = {}, reportState } = this.#settings;
    try {
      // A client certificate is a credential too.
      const dialed = await dial(
        url,
        proxyFor(url, http.proxy),
        trusted ? tls : { ca: tls.ca, rejectUnauthorized: tls.rejectUnauthorized ?? true },
        abort,
      );
      const connection = new Connection(dialed, limits);
      this.#all.add(connection);
      dialed.socket.once('close', () => {
        this.#all.delete(connection);
        const index = this.#idle.indexOf(connection);
        if (index >= 0) this.#idle.splice(index, 1);
      });
      reportState('connected');
      return connection;
    } catch (error) {
      reportState('idle', error);
      throw error;
    }
  }

  #turn(abort: Abortable): Promise<void> {
    return new Promise((resolve, reject) => {
      const proceed = (): void => {
        release();
        resolve();
      };
      this.#waiting.add(proceed);
      const release = abort.onAbort((reason) => {
        this.#waiting.delete(proceed);
        reject(abortedUnsent(reason, 'while waiting for one of the http.maxConnections connections'));
      });
    });
  }

  #release(connection: Connection | undefined): void {
    if (connection?.reusable) {
      connection.rest();
      this.#idle.push(connection);
    } else connection?.destroy(spent);
    const [next] = this.#waiting;
    if (next && this.#waiting.delete(next)) next();
    else this.#leased--;
  }
}

function exchange(connection: Connection, request: HttpRequest, abort: Abortable): Promise<HttpResponse> {
  return request.converse ? request.converse(connection, request, abort) : connection.exchange(request, abort);
}

/** A wire on sockets of its own. */
export function pooledWire(settings: ClientSettings): Wire {
  const pools = new Map<string, Pool>();
  return {
    send(request, abort) {
      const key = request.trusted ? request.url.origin : `untrusted ${request.url.origin}`;
      const pool = pools.get(key) ?? new Pool(settings);
      pools.set(key, pool);
      return pool.send(request, abort);
    },
    async close() {
      for (const pool of pools.values()) pool.close();
      pools.clear();
    },
  };
}
