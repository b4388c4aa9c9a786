// The two packets that every call needs. MQTT.js's `publish` hides the broker's reason code, ignores its Receive
// Maximum, copies each message for a resend that we never want, and writes it in some forty pieces.

/** The properties of a PUBLISH that we send. Their text has been checked. */
export interface Properties {
  messageExpiryInterval?: number;
  contentType?: string;
  responseTopic?: string;
  correlationData?: Buffer;
  userProperties?: Record<string, string | string[]>;
}

export interface Publication {
  topic: string;
  payload: Uint8Array;
  properties: Properties;
  retain?: boolean;
}

/** MQTT 5, 2.1.4: the type, four bytes of length, and what those can count. */
export const largestPacket = 5 + 268_435_455;

const identifier = { expiry: 0x02, contentType: 0x03, responseTopic: 0x08, correlationData: 0x09, user: 0x26 };

/** A property with one value, or a user property with its name and value. */
type Field = [identifier: number, first: string | Buffer, second?: string];

function fieldsOf({ contentType, responseTopic, correlationData, userProperties = {} }: Properties): Field[] {
  const fields: Field[] = [];
  if (contentType !== undefined) fields.push([identifier.contentType, contentType]);
  if (responseTopic !== undefined) fields.push([identifier.responseTopic, responseTopic]);
  if (correlationData !== undefined) fields.push([identifier.correlationData, correlationData]);
  for (const [name, value] of Object.entries(userProperties)) {
    if (typeof value === 'string') fields.push([identifier.user, name, value]);
    else for (const each of value) fields.push([identifier.user, name, each]);
  }
  return fields;
}

const prefixedSize = (value: string | Buffer | undefined): number =>
  value === undefined ? 0 : 2 + Buffer.byteLength(value);

const varintSize = (value: number): number => (value < 0x80 ? 1 : 1 + varintSize(value >>> 7));

function writeVarint(packet: Buffer, value: number, offset: number): number {
  if (value < 0x80) return packet.writeUInt8(value, offset);
  return writeVarint(packet, value >>> 7, packet.writeUInt8((value & 0x7f) | 0x80, offset));
}

function writePrefixed(packet: Buffer, value: string | Buffer, offset: number): number {
  const length = typeof value === 'string' ? packet.write(value, offset + 2) : value.copy(packet, offset + 2);
  return packet.writeUInt16BE(length, offset) + length;
}

/** MQTT 5, 3.3: a PUBLISH at QoS 1. */
export function publishPacket({ topic, payload, properties, retain }: Publication, packetId: number): Buffer {
  const { messageExpiryInterval: expiry } = properties;
  const fields = fieldsOf(properties);
  let propertiesSize = expiry === undefined ? 0 : 5;
  for (const [, first, second] of fields) propertiesSize += 1 + prefixedSize(first) + prefixedSize(second);
  const remaining = prefixedSize(topic) + 2 + varintSize(propertiesSize) + propertiesSize + payload.length;
  const packet = Buffer.allocUnsafe(1 + varintSize(remaining) + remaining);
  let offset = writeVarint(packet, remaining, packet.writeUInt8(retain ? 0x33 : 0x32));
  offset = packet.writeUInt16BE(packetId, writePrefixed(packet, topic, offset));
  offset = writeVarint(packet, propertiesSize, offset);
  if (expiry !== undefined) offset = packet.writeUInt32BE(expiry, packet.writeUInt8(identifier.expiry, offset));
  for (const [id, first, second] of fields) {
    offset = writePrefixed(packet, first, packet.writeUInt8(id, offset));
    if (second !== undefined) offset = writePrefixed(packet, second, offset);
  }
  packet.set(payload, offset);
  return packet;
}

/** MQTT 5, 3.4: a PUBACK that reports success. */
export function pubackPacket(packetId: number): Buffer {
  const packet = Buffer.allocUnsafe(4);
  packet.writeUInt32BE(0x4002_0000 + packetId);
  return packet;
}
