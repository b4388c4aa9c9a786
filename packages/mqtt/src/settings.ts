import { createHash, randomBytes } from 'node:crypto';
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
import { isMqttText, topicProblem } from './topics.ts';

/** The settings of an MQTT endpoint. Each is also a key of the URL, except the login. */
export interface MqttOptions extends Credentials {
  /**
   * The name of a server's session. Each of several workers needs its own, the same at every start. A client takes
   * it only as an option, since it shares the URL with its server; by default a client's is random.
   */
  clientId?: string;
  /** The shared subscription that a worker joins; `anywire` for one with a `clientId` or a `sessionExpiry` of 0. `''` for none. */
  group?: string;
  /** Seconds for which the broker keeps the session of a server that is away, and its requests. By default, for ever. */
  sessionExpiry?: number;
  /** Replies go to a topic below this one; the request topic and `/replies` by default. */
  replyTopic?: string;
  /** Requests are set aside as retained messages below this topic; the request topic and `/dead` by default. */
  deadLetters?: string;
  /** How often a request may be the oldest in the hands of a worker that dies, before it is set aside; 5 by default. */
  deliveryLimit?: number;
  /** How many unacknowledged requests a server asks for; four times its `concurrency` by default. */
  prefetch?: number;
  /** Connects by WebSocket to this path, such as `/mqtt`. */
  websocket?: string;
  /** Milliseconds of silence before a ping, rounded up to seconds; 15,000 by default. Half as long again ends the connection. 0 never pings. */
  pingInterval?: number;
}

export interface Settings extends Credentials {
  secure: boolean;
  host: string;
  port: number;
  websocket: string | undefined;
  /** In seconds. */
  keepAlive: number;
  topic: string;
  clientId: string;
  sessionExpiry: number;
  prefetch: number;
}

export interface ClientSettings extends Settings {
  /** This client's own topic. */
  replyTopic: string;
}

export interface ServerSettings extends Settings {
  filter: string;
  deadLetterTopic: string;
  deliveryLimit: number;
}

const keys = {
  clientId: urlKey.string,
  group: urlKey.string,
  sessionExpiry: urlKey.integer,
  replyTopic: urlKey.string,
  deadLetters: urlKey.string,
  deliveryLimit: urlKey.integer,
  prefetch: urlKey.integer,
  websocket: urlKey.string,
  pingInterval: urlKey.integer,
};

const largestShort = 65_535;
/** Leaves room for the levels that go below it. */
const longestTopic = 65_000;
const forEver = 2 ** 32 - 1;
/** Seconds for which replies wait for a client whose connection is down. */
const clientSessionExpiry = 300;
const ranges = [
  ['sessionExpiry', 0, forEver],
  ['deliveryLimit', 1, largestShort],
  ['prefetch', 1, largestShort],
  ['pingInterval', 0, 1000 * largestShort],
] as const;

/** Every broker takes 23 letters and digits. */
const idFrom = (bytes: Buffer): string => `anywire${bytes.toString('hex', 0, 8)}`;

function read(
  url: URL,
  context: ClientContext,
): MqttOptions & Omit<Settings, 'clientId' | 'sessionExpiry' | 'prefetch'> {
  const given = readSettings<MqttOptions>(url, keys, context.mqtt);
  const topic = decodeUrlPart(url.pathname.slice(1));
  if (url.href.includes('#')) throw endpointError(url, 'it holds a #, and the topic may not be a wildcard');
  if (!topic) throw endpointError(url, `name the topic, as in ${url.protocol}//localhost/orders/requests`);
  for (const name of [topic, given.replyTopic, given.deadLetters]) {
    const problem = name !== undefined && (Buffer.byteLength(name) > longestTopic ? 'is too long' : topicProblem(name));
    if (problem) throw endpointError(url, `the topic ${quote(name)} ${problem}`);
  }
  if (given.group && (given.group.includes('/') || topicProblem(given.group)))
    throw endpointError(url, 'group must be a plain name, without / + # or $');
  if (given.clientId === '' || !isMqttText(given.clientId ?? '')) throw endpointError(url, 'clientId must be a name');
  for (const [name, least, most] of ranges) {
    const value = given[name] ?? least;
    if (!Number.isInteger(value) || value < least || value > most)
      throw endpointError(url, `${name} must be a whole number from ${least} to ${most}`);
  }
  const secure = url.protocol === 'mqtts:';
  const websocket = given.websocket?.replace(/^\/?/, '/');
  const [plainPort, securePort] = websocket ? [80, 443] : [1883, 8883];
  const address = hostAndPort(url, secure ? securePort : plainPort);
  return {
    ...given,
    ...address,
    secure,
    websocket,
    topic,
    keepAlive: Math.ceil((given.pingInterval ?? 15_000) / 1000),
  };
}

export function clientSettings(url: URL, context: ClientContext): ClientSettings {
  const given = read(url, context);
  return {
    ...given,
    clientId: context.mqtt?.clientId ?? idFrom(randomBytes(8)),
    sessionExpiry: clientSessionExpiry,
    prefetch: largestShort,
    replyTopic: `${given.replyTopic ?? `${given.topic}/replies`}/${randomBytes(12).toString('hex')}`,
  };
}

export function serverSettings(url: URL, context: ServerContext): ServerSettings {
  const given = read(url, context);
  const { topic, sessionExpiry = forEver, deadLetters: deadLetterTopic = `${topic}/dead`, deliveryLimit = 5 } = given;
  // A lone worker subscribes plainly, since some brokers do not keep shared subscriptions as they keep others.
  const { group = given.clientId !== undefined || sessionExpiry === 0 ? 'anywire' : '' } = given;
  const filter = group ? `$share/${group}/${topic}` : topic;
  const seed = sessionExpiry === 0 ? randomBytes(8) : createHash('sha256').update(filter).digest();
  const { clientId = idFrom(seed), prefetch = Math.min(4 * context.workload.concurrency, largestShort) } = given;
  return { ...given, clientId, sessionExpiry, prefetch, filter, deadLetterTopic, deliveryLimit };
}
