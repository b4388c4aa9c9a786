import type { IPublishPacket, MqttClient } from 'mqtt';

// All that this package takes from MQTT.js beyond its documentation is here, and test/library.test.ts holds it to that.

const withheld = new Error('The acknowledgement comes later');

/**
 * Hands each message to `receive` without acknowledging it. MQTT.js reads no further packet until `handleMessage` has
 * called back, and then sends the PUBACK, unless it is given an error: that it drops, and reads on.
 */
export function withholdAcks(client: MqttClient, receive: (packet: IPublishPacket) => void): void {
  client.handleMessage = (packet, done): void => {
    receive(packet);
    done(packet.qos === 0 ? undefined : withheld);
  };
}

/** Sends a PUBACK. MQTT.js writes each of its own packets within one tick, so this one cannot split another. */
export function acknowledge({ stream }: MqttClient, { qos, messageId = 0 }: IPublishPacket): void {
  if (qos === 0 || !stream.writable) return;
  stream.cork();
  stream.write(Buffer.from([0x40, 2, messageId >> 8, messageId & 0xff]));
  process.nextTick(() => stream.uncork());
}

const noMatchingSubscribers = 0x10;

/**
 * Tells, inside a publish's callback, whether the broker had a subscriber for it. The callback is not given the
 * PUBACK, but is called in the same tick as the event that is.
 */
export function watchMatches(client: MqttClient): () => boolean {
  let matched = true;
  client.on('packetreceive', (packet) => {
    if (packet.cmd === 'puback') matched = packet.reasonCode !== noMatchingSubscribers;
  });
  return () => matched;
}
