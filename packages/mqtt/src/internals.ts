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

/** A packet id that MQTT.js will not use itself until its count has gone round. It ignores the PUBACK for one. */
export function nextPacketId(client: MqttClient): number {
  const id = client.messageIdProvider.allocate();
  if (id === null) throw new Error('MQTT.js has run out of packet ids');
  return id;
}

/** Sends a packet, together with the others of this tick. MQTT.js writes each of its own in one go, so none is split. */
export function sendPacket({ stream }: MqttClient, packet: Buffer): void {
  if (!stream.writable) return;
  if (stream.writableCorked === 0) {
    stream.cork();
    process.nextTick(() => stream.uncork());
  }
  stream.write(packet);
}
