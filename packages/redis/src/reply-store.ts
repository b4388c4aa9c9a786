import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { AnywireError, type Claim, type ReplyRecord, type ReplyStore, type TlsOptions } from '@anywire/core';
import { backoff, type Credentials, checkOptionNames } from '@anywire/core/kit';
import { connect, type RedisClient } from './connect.ts';

/** The options of {@link redisReplyStore}. Times are in milliseconds. The login and `tls` go with a URL. */
export interface RedisReplyStoreOptions extends Credentials {
  /** Starts every key; `anywire:reply:` by default. Give each service that shares a server its own. */
  prefix?: string;
  /** How long a reply is remembered; an hour by default. */
  retention?: number;
  /** How long a dead worker's claim lasts; 10 s by default. A living worker renews it three times as often. */
  lease?: number;
  tls?: TlsOptions;
}

/** A reply store that workers share. */
export interface RedisReplyStore extends ReplyStore {
  /** Call it after the servers have closed. A client that was passed in stays open. */
  close(): Promise<void>;
}

/** Version 1: one of these, and then the claim's token or the record. */
const claimed = 'claim/1 ';
const finished = 'reply/1 ';

// Each script may be sent twice, since a client resends after a reconnect.
const take = `local held = redis.call('GET', KEYS[1])
if held and held ~= ARGV[1] then return held end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return ARGV[1]`;
const renew = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end`;
const release = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;
/** The first reply stands, also when its worker had lost the lease. */
const finish = `local held = redis.call('GET', KEYS[1])
if not held or held:sub(1, ${claimed.length}) == '${claimed}' then redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end`;

function milliseconds(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value > 0 && (name !== 'lease' || value < 2 ** 31)) return value;
  throw new AnywireError('invalid-argument', `${name} must be a whole number of milliseconds above 0, not ${value}`);
}

/**
 * A reply store in Redis, so that a repeated id is answered from memory whichever worker gets it. Takes a URL, or an
 * ioredis client of your own, such as one for Sentinel or Cluster.
 */
export function redisReplyStore(
  server: string | URL | RedisClient,
  options: RedisReplyStoreOptions = {},
): RedisReplyStore {
  checkOptionNames('redisReplyStore', options, ['prefix', 'retention', 'lease', 'username', 'password', 'tls']);
  const { prefix = 'anywire:reply:' } = options;
  const retention = milliseconds('retention', options.retention ?? 3_600_000);
  const lease = milliseconds('lease', options.lease ?? 10_000);
  const redis =
    typeof server === 'string' || server instanceof URL
      ? connect(server, options)
      : { eval: server.eval.bind(server), close: async (): Promise<void> => {} };
  const renewals = new Set<NodeJS.Timeout>();

  function hold(key: string, token: string): Claim {
    // A renewal that fails is tried again at the next; at worst the call runs twice.
    const timer = setInterval(() => redis.eval(renew, 1, key, token, lease).catch(() => {}), lease / 3).unref();
    renewals.add(timer);
    const end = async (script: string, ...args: (string | number)[]): Promise<void> => {
      clearInterval(timer);
      renewals.delete(timer);
      await redis.eval(script, 1, key, ...args);
    };
    return {
      finish: (record) => end(finish, finished + Buffer.from(record).toString(), retention),
      release: () => end(release, token),
    };
  }

  return {
    async claim(name, waiting): Promise<Claim | ReplyRecord> {
      const key = prefix + name;
      const token = claimed + randomUUID();
      for (let turn = 1; ; turn++) {
        const held = String(await redis.eval(take, 1, key, token, lease));
        if (held === token) return hold(key, token);
        if (held.startsWith(finished)) return Buffer.from(held.slice(finished.length));
        if (!held.startsWith(claimed))
          throw new AnywireError(
            'unsupported',
            'A key of the reply store was written by a newer Anywire or another program; upgrade this worker, or change the prefix',
          );
        await sleep(backoff(turn, 10, 500), undefined, { signal: waiting.signal });
      }
    },
    close() {
      for (const timer of renewals) clearInterval(timer);
      renewals.clear();
      return redis.close();
    },
  };
}
