import { AnywireError, type Message } from '@anywire/core';
import { quote, setKey } from '@anywire/core/kit';
import type { IPublishPacket } from 'mqtt';
import type { Properties } from './packets.ts';
import { isMqttText } from './topics.ts';

/** The user properties of our own. A peer needs none of them. */
export const property = {
  /** `request/1` or `reply/1`: what the message is, and the version of this layout. */
  kind: 'anywire',
  id: 'anywire-id',
  /** When the caller stops waiting, in milliseconds since the epoch. */
  deadline: 'anywire-deadline',
  cause: 'anywire-cause',
  topic: 'anywire-topic',
  setAsideAt: 'anywire-set-aside-at',
} as const;

export const requestKind = 'request/1';
export const replyKind = 'reply/1';

const longestExpiry = 2 ** 32 - 1;
/** A broker counts expiry in whole seconds, and rounds twice. */
const expiryPrecision = 2500;

function checked(text: string, what: string): string {
  if (isMqttText(text)) return text;
  throw new AnywireError(
    'invalid-value',
    `MQTT cannot carry ${what}: it holds a control character, or exceeds 65,535 bytes`,
  );
}

export const bytesOf = ({ payload }: IPublishPacket): Buffer =>
  Buffer.isBuffer(payload) ? payload : Buffer.from(payload);

/** The properties that carry a message. With a deadline, the broker drops it once nobody waits any more. */
export function propertiesOf(message: Message, kind: string, deadline = Number.POSITIVE_INFINITY): Properties {
  const { id, contentType, action } = message;
  const userProperties: Record<string, string> = {};
  for (const [name, value] of Object.entries(message.headers))
    setKey(userProperties, checked(name, 'the name of a header'), checked(value, `the header ${quote(name)}`));
  userProperties[property.kind] = kind;
  if (action !== undefined) userProperties.SOAPAction = checked(action, 'the action');
  const properties: Properties = { userProperties };
  if (contentType) properties.contentType = checked(contentType, 'the content type');
  const seconds = Math.max(1, Math.ceil((deadline - Date.now()) / 1000));
  if (seconds <= longestExpiry) properties.messageExpiryInterval = seconds;
  if (kind === requestKind) {
    if (id) userProperties[property.id] = checked(id, 'the id');
    if (seconds <= longestExpiry) userProperties[property.deadline] = String(Math.ceil(deadline));
  }
  return properties;
}

export function userProperty({ properties }: IPublishPacket, name: string): string | undefined {
  const value = properties?.userProperties?.[name];
  return Array.isArray(value) ? value[0] : value;
}

export function messageFrom(packet: IPublishPacket, id = userProperty(packet, property.id) ?? ''): Message {
  const given = packet.properties?.userProperties ?? {};
  const headers: Record<string, string> = {};
  let action: string | undefined;
  for (const written in given) {
    if (written === property.kind || written.startsWith('anywire-')) continue;
    const name = written.toLowerCase();
    const value = String(given[written]);
    if (name === 'soapaction') action = value.startsWith('"') ? value.replace(/^"(.*)"$/s, '$1') : value;
    else setKey(headers, name, value);
  }
  return { id, contentType: packet.properties?.contentType ?? '', action, headers, body: bytesOf(packet) };
}

/** The deadline of a request that has just arrived: the caller's exact one, unless the broker's count shows that a clock is wrong. */
export function deadlineOf(packet: IPublishPacket): number | undefined {
  const stated = Number(userProperty(packet, property.deadline));
  const seconds = packet.properties?.messageExpiryInterval;
  if (seconds === undefined) return Number.isNaN(stated) ? undefined : stated;
  const counted = Date.now() + seconds * 1000;
  return Math.abs(stated - counted) < expiryPrecision ? stated : counted;
}
