import type { Socket } from 'node:net';
import { AnywireError, type ClientContext, type ClientTransport, redactUrl, type SendOptions } from '@anywire/core';
import { abortedUnsent, messageOf, untilAborted, wholeBody } from '@anywire/core/kit';
import { destroySoon, dialer, readToEnd, whenClosed } from './sockets.ts';

/** SOAP::Lite's exchange: a connection a call, the bare request, a half-close, then the bare reply until the close. */
export function halfCloseClient(url: URL, context: ClientContext): ClientTransport {
  const dial = dialer(url, context.tls);
  const sockets = new Set<Socket>();

  async function connect(options: SendOptions): Promise<Socket> {
    const { socket, connected } = dial();
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
    let abandoned: AnywireError | undefined;
    const release = options.onAbort((reason) => {
      abandoned = abortedUnsent(reason, 'while connecting');
      socket.destroy();
    });
    try {
      await connected;
    } catch (error) {
      if (!abandoned) context.reportState('idle', error);
      throw abandoned ?? error;
    } finally {
      release();
    }
    context.reportState('connected');
    return socket;
  }

  /** Resolves with the reply's bytes, or with nothing once a one-way message has gone out. */
  function exchange(socket: Socket, bytes: Uint8Array, options: SendOptions): Promise<Uint8Array | undefined> {
    return new Promise((resolve, reject) => {
      const lost = (cause: unknown): void => {
        const message = `Lost the connection to ${redactUrl(url)}: ${messageOf(cause)}`;
        reject(new AnywireError('connection-lost', message, { cause }));
      };
      socket.on('error', lost);
      if (options.oneWay)
        socket.resume().end(bytes, (error?: Error | null) => (error ? lost(error) : resolve(undefined)));
      else {
        const received = (reply: Uint8Array): void =>
          reply.length > 0 ? resolve(reply) : lost('it closed without a reply');
        readToEnd(socket, context.limits, received, reject);
        socket.end(bytes);
      }
    });
  }

  return {
    async sendReceive(request, options) {
      const bytes = wholeBody(request.body);
      const socket = await connect(options);
      try {
        const body = await untilAborted(exchange(socket, bytes, options), options);
        return body && { id: request.id, contentType: '', headers: {}, body };
      } finally {
        // Closing at once could reset the connection before the server has read a one-way message.
        if (options.oneWay && socket.writableFinished) destroySoon(socket);
        else socket.destroy();
      }
    },

    async close() {
      await Promise.all([...sockets].map(whenClosed));
    },
  };
}
