import type { ServerContext } from './context.ts';

/** One connection that is being served. */
export interface ServedConnection {
  /** Takes no new requests, answers the running ones, closes, and then resolves. */
  stop(): Promise<void>;
}

/** The part of a `node:net` socket that {@link OpenConnections} uses. */
export interface ClosableSocket {
  readonly closed: boolean;
  destroy(): unknown;
  once(event: 'close', listener: () => void): unknown;
}

/** The sockets of one listening endpoint, so that closing it can drain some and drop the rest. */
export class OpenConnections {
  readonly #context: ServerContext;
  readonly #sockets = new Map<ClosableSocket, ServedConnection | undefined>();
  #stopped = false;

  constructor(context: ServerContext) {
    this.#context = context;
  }

  get size(): number {
    return this.#sockets.size;
  }

  /** Holds every socket that a `node:net` or `node:tls` server accepts, and drops those whose TLS handshake fails. */
  watch(server: {
    on(event: 'connection', listener: (socket: ClosableSocket) => void): unknown;
    on(event: 'tlsClientError', listener: (error: Error, socket: ClosableSocket) => void): unknown;
  }): void {
    server.on('connection', (socket) => this.hold(socket));
    server.on('tlsClientError', (_error, socket) => socket.destroy());
  }

  /** Makes `destroy()` close a socket. */
  hold(socket: ClosableSocket): void {
    if (socket.closed || this.#sockets.has(socket)) return;
    this.#sockets.set(socket, undefined);
    socket.once('close', () => this.#sockets.delete(socket));
  }

  /** Also makes `stop()` drain it. */
  serve(socket: ClosableSocket, connection: ServedConnection): void {
    this.hold(socket);
    if (this.#stopped) this.#context.workload.track(connection.stop());
    else if (!socket.closed) this.#sockets.set(socket, connection);
  }

  /** Stops each served connection, and makes the server's drain wait for it. */
  stop(): void {
    this.#stopped = true;
    for (const connection of this.#sockets.values()) if (connection) this.#context.workload.track(connection.stop());
  }

  /** Drops what is still open, and resolves once it has closed. */
  async destroy(): Promise<void> {
    const drop = (socket: ClosableSocket): Promise<void> =>
      new Promise((resolve) => {
        socket.once('close', resolve);
        socket.destroy();
      });
    await Promise.all([...this.#sockets.keys()].map(drop));
  }
}
