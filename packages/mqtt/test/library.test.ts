// Fails when MQTT.js stops behaving as src/internals.ts needs it to.
import { connect, type IPublishPacket } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith, eventually, startMosquitto } from '../../../test/support/index.ts';
import { nextPacketId, sendPacket, withholdAcks } from '../src/internals.ts';
import { pubackPacket, publishPacket } from '../src/packets.ts';

describeWith(['mosquitto'], 'MQTT.js', () => {
  it('reads on while acknowledgements are withheld, and lets our own packets and their answers pass', async () => {
    const broker = await startMosquitto();
    onTestFinished(broker.kill);
    const join = () => {
      const session = { clientId: 'held', clean: false, properties: { sessionExpiryInterval: 60 } };
      const client = connect(broker.url, { protocolVersion: 5, reconnectPeriod: 0, ...session });
      onTestFinished(() => client.endAsync(true));
      const packets: IPublishPacket[] = [];
      withholdAcks(client, (packet) => packets.push(packet));
      return { client, packets };
    };

    const { client, packets } = join();
    const reasons: unknown[] = [];
    client.on('packetreceive', (packet) => packet.cmd === 'puback' && reasons.push(packet.reasonCode));
    await client.subscribeAsync('work', { qos: 1 });
    const properties = {
      contentType: 'é',
      correlationData: Buffer.from([0, 255]),
      userProperties: { a: ['1', '2'], b: 'x'.repeat(20_000) },
    };
    for (const [topic, text] of [
      ['work', 'a'],
      ['nobody', 'x'],
      ['work', 'b'],
    ] as const)
      sendPacket(client, publishPacket({ topic, payload: Buffer.from(text), properties }, nextPacketId(client)));
    await eventually(() => packets.length === 2 && reasons.length === 3);
    expect(reasons).toEqual([0, 16, 0]);
    expect(packets[0]?.properties).toEqual(properties);
    sendPacket(client, pubackPacket(packets[0]?.messageId ?? 0));
    await client.unsubscribeAsync('work');
    await client.endAsync();

    const again = join();
    const first = await eventually(() => again.packets[0]);
    expect([String(first.payload), first.dup]).toEqual(['b', true]);
  });
});
