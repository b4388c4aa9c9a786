import { AnywireError, redactUrl, type TlsOptions } from '@anywire/core';
import {
  backoff,
  type Credentials,
  endpointError,
  hostAndPort,
  messageOf,
  readSettings,
  settlesWithin,
} from '@anywire/core/kit';
import { Redis } from 'ioredis';

/** What the store needs of a client. An ioredis `Redis` or `Cluster` is one. */
export interface RedisClient {
  eval(script: string, keyCount: number, ...keysAndArguments: (string | number)[]): Promise<unknown>;
}

export interface OwnClient extends RedisClient {
  close(): Promise<void>;
}

/** Milliseconds that Redis has to answer. */
const answerTimeout = 5000;

function parse(text: string | URL): URL {
  const url = URL.canParse(String(text)) ? new URL(text) : undefined;
  if (url?.protocol === 'redis:' || url?.protocol === 'rediss:') return url;
  throw new AnywireError(
    'invalid-endpoint',
    `Cannot use ${redactUrl(text)}: write it as redis://host:6379/0, or rediss: for TLS`,
  );
}

/** A client that connects on first use, and whose commands fail rather than wait out an outage. */
export function connect(
  endpoint: string | URL,
  { username, password, tls }: Credentials & { tls?: TlsOptions },
): OwnClient {
  const url = parse(endpoint);
  const login = readSettings<Credentials>(url, {}, { username, password });
  const { host, port } = hostAndPort(url, 6379);
  if (!/^\/?\d*$/.test(url.pathname)) throw endpointError(url, 'the path must be the number of a database');
  const redis = new Redis({
    ...login,
    host,
    port,
    db: Number(url.pathname.slice(1)),
    // ioredis sends no server name by itself, and hosted servers need one.
    tls: url.protocol === 'rediss:' ? { servername: /^[\d.]+$|:/.test(host) ? undefined : host, ...tls } : undefined,
    lazyConnect: true,
    protocol: 2,
    maxRetriesPerRequest: 1,
    retryStrategy: (failures) => backoff(failures, 50, 2000),
    connectTimeout: answerTimeout,
    commandTimeout: answerTimeout,
    socketTimeout: answerTimeout,
    enableAutoPipelining: true,
  });
  let lastError: unknown;
  redis.on('error', (error) => {
    lastError = error;
    // After a refused SELECT, ioredis would carry on in database 0.
    if (redis.status === 'connect') redis.disconnect(true);
  });
  redis.on('ready', () => {
    lastError = undefined;
  });

  return {
    async eval(...args) {
      try {
        return await redis.eval(...args);
      } catch (error) {
        // The error is not kept as the cause: ioredis puts the failed command on it, which may hold the password.
        const text = messageOf(lastError ?? error);
        const code = /^(?:WRONGPASS|NOAUTH|NOPERM)/.test(text) ? 'unauthorized' : 'unreachable';
        throw new AnywireError(code, `Cannot use the reply store at ${redactUrl(url)}: ${text}`);
      }
    },
    async close() {
      if (redis.status === 'ready') await settlesWithin(redis.quit(), 1000);
      // ioredis hears only a socket's first error, and one that is ended during its TLS handshake can have two.
      redis.stream?.on('error', () => {});
      redis.disconnect();
    },
  };
}
