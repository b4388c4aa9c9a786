import { AnywireError, errorCodeOf, messageOf } from '../errors.ts';
import { redactUrl } from '../secrets.ts';
import type { ServerContext } from './context.ts';
import { hostAndPort } from './endpoint.ts';

/** The part of a `node:net` server that {@link listenOn} uses. */
export interface SocketServer {
  maxConnections: number;
  listen(options: { host: string; port: number }, listening: () => void): unknown;
  address(): { port: number } | string | null;
  on(event: string, listener: (error: Error) => void): unknown;
}

const adviceByCode: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Stop what holds it, or choose another (0 picks a free one)',
  EACCES: 'this user may not open that port. Choose one above 1023',
  EADDRNOTAVAIL: 'that is not an address of this machine. Use 127.0.0.1, or 0.0.0.0 for all',
};

/** Binds a server to a URL's host and port under `limits.connections`, and resolves with the URL that has the real port. */
export function listenOn(
  server: SocketServer,
  url: URL,
  context: ServerContext,
  defaultPort?: number,
): Promise<string> {
  const address = hostAndPort(url, defaultPort);
  const { connections } = context.limits;
  if (Number.isFinite(connections)) server.maxConnections = connections;
  return new Promise((resolve, reject) => {
    let listening = false;
    server.on('drop', () => {
      const message = `Refused a connection beyond the limit of ${connections}; raise limits.connections to allow more`;
      context.reportError(new AnywireError('limit', message, { limit: 'connections' }));
    });
    server.on('error', (cause) => {
      if (listening) return context.reportError(cause);
      const advice = adviceByCode[errorCodeOf(cause)] ?? messageOf(cause);
      reject(new AnywireError('listen-failed', `Cannot listen on ${redactUrl(url)}: ${advice}`, { cause }));
    });
    server.listen(address, () => {
      listening = true;
      const bound = server.address();
      const real = new URL(url);
      if (bound && typeof bound === 'object') real.port = String(bound.port);
      resolve(real.href);
    });
  });
}
