import type { ClientContext, ServerContext } from '@anywire/core';
import {
  type Credentials,
  decodeUrlPart,
  endpointError,
  hostAndPort,
  quote,
  readSettings,
  urlKey,
} from '@anywire/core/kit';

/** The settings of an AMQP endpoint. Each is also a key of the URL, except the login. */
export interface AmqpOptions extends Credentials {
  /** The queue of requests. */
  queue?: string;
  /** The type of each queue that is declared; `quorum` by default. */
  queueType?: 'quorum' | 'classic';
  /** Whether to declare the request queue where it is missing. By default a server does, and a client does not. */
  declare?: boolean;
  /** Requests go through this exchange, rather than straight to the queue. */
  exchange?: string;
  /** The routing key on `exchange`; the queue's name by default. */
  routingKey?: string;
  /** A durable queue for replies, which then survive a lost connection. By default they go by direct reply-to. */
  replyQueue?: string;
  /** Where requests are set aside; the queue's name and `.dead` by default. `''` leaves it to the queue's own dead-letter exchange. */
  deadLetters?: string;
  /** How often a request may be started and left unfinished before it is set aside; 5 by default. */
  deliveryLimit?: number;
  /** How many requests a server holds at once; its `concurrency` by default. */
  prefetch?: number;
  /** Further nodes of the cluster, each as `host` or `host:port`. */
  failover?: readonly string[];
  /** Milliseconds between heartbeats, rounded up to seconds; 10,000 by default. Two missed ones end the connection. 0 never pings. */
  pingInterval?: number;
}

/** SOAP::Lite's keys for `mq:`. */
interface MqKeys {
  requestQueue?: string;
  queueManager?: string;
  channel?: string;
}

export interface Host {
  host: string;
  port: number;
}

export interface Settings extends Credentials {
  secure: boolean;
  hosts: Host[];
  vhost: string;
  /** In seconds. */
  heartbeat: number;
  queue: string;
  queueType: 'quorum' | 'classic';
  declare: boolean;
  exchange: string;
  routingKey: string;
  replyQueue: string | undefined;
  deadLetterQueue: string;
}

export interface ServerSettings extends Settings {
  deliveryLimit: number;
  prefetch: number;
  /** Where requests that were in a dying worker's hands run one at a time. */
  suspectQueue: string | undefined;
}

const keys = {
  queue: urlKey.string,
  queueType: urlKey.oneOf('quorum', 'classic'),
  declare: urlKey.boolean,
  exchange: urlKey.string,
  routingKey: urlKey.string,
  replyQueue: urlKey.string,
  deadLetters: urlKey.string,
  deliveryLimit: urlKey.integer,
  prefetch: urlKey.integer,
  failover: urlKey.list,
  pingInterval: urlKey.integer,
};
const mqKeys = { ...keys, requestQueue: urlKey.string, queueManager: urlKey.string, channel: urlKey.string };

const largestShort = 65_535;
const ranges = [
  ['deliveryLimit', 1, largestShort],
  ['prefetch', 1, largestShort],
  ['pingInterval', 0, 1000 * largestShort],
] as const;
/** AMQP allows 255, and the names of a queue's companions are longer than its own. */
const longestName = 240;

function read(url: URL, context: ClientContext): AmqpOptions & MqKeys {
  const given = readSettings<AmqpOptions & MqKeys>(url, url.protocol === 'mq:' ? mqKeys : keys, context.amqp);
  for (const [name, least, most] of ranges) {
    const value = given[name] ?? least;
    if (!Number.isInteger(value) || value < least || value > most)
      throw endpointError(url, `${name} must be a whole number from ${least} to ${most}`);
  }
  return given;
}

function hostsOf(url: URL, failover: readonly string[], defaultPort: number): Host[] {
  const others = failover
    .flatMap((list) => list.split(','))
    .map((text) => {
      const other = URL.canParse(`amqp://${text}`) && !/[/@?#]/.test(text) && text && new URL(`amqp://${text}`);
      if (!other) throw endpointError(url, 'each failover must be a host or host:port, and nothing else');
      return other;
    });
  return [url, ...others].map((each) => hostAndPort(each, defaultPort));
}

function resolve(url: URL, given: AmqpOptions & MqKeys, declare: boolean): Settings {
  const { username, password, exchange = '', queueType = 'quorum', pingInterval = 10_000, failover = [] } = given;
  const heartbeat = Math.ceil(pingInterval / 1000);
  const queue = given.queue ?? given.requestQueue ?? '';
  const { routingKey = queue, deadLetters: deadLetterQueue = `${queue}.dead` } = given;
  const replyQueue = given.replyQueue || undefined;
  if (!queue && (declare || !exchange))
    throw endpointError(url, `name the queue, as in ?${url.protocol === 'mq:' ? 'RequestQueue' : 'queue'}=orders`);
  if (!exchange && routingKey !== queue) throw endpointError(url, 'routingKey needs an exchange');
  if (queue && (replyQueue === queue || deadLetterQueue === queue))
    throw endpointError(url, 'replies and dead letters need queues other than that of the requests');
  const long = [queue, exchange, routingKey, replyQueue, given.deadLetters].find(
    (name = '') => Buffer.byteLength(name) > longestName,
  );
  if (long) throw endpointError(url, `the name ${quote(long, 30)} is longer than ${longestName} bytes`);
  const secure = url.protocol === 'amqps:';
  const hosts = hostsOf(url, failover, secure ? 5671 : 5672);
  const vhost = decodeUrlPart(url.pathname.slice(1)) || '/';
  const names = { queue, exchange, routingKey, replyQueue, deadLetterQueue };
  return { username, password, secure, hosts, vhost, heartbeat, queueType, declare, ...names };
}

export function clientSettings(url: URL, context: ClientContext): Settings {
  const given = read(url, context);
  return resolve(url, given, given.declare ?? false);
}

export function serverSettings(url: URL, context: ServerContext): ServerSettings {
  const given = read(url, context);
  const { declare = true, deliveryLimit = 5, prefetch = Math.min(context.workload.concurrency, largestShort) } = given;
  const settings = { ...resolve(url, given, true), declare };
  const suspectQueue = declare && deliveryLimit > 1 ? `${settings.queue}.suspect` : undefined;
  return { ...settings, deliveryLimit, prefetch, suspectQueue };
}
