// Fails when MQTT.js stops behaving as src/manual-acks.ts needs it to.
import { connect, type IPublishPacket } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith, eventually, startMosquitto } from '../../../test/support/index.ts';
import { acknowledge, watchMatches, withholdAcks } from '../src/manual-acks.ts';

describeWith(['mosquitto'], 'MQTT.js', () => {
  it('reads on while acknowledgements are withheld, sends ours, and shows a publish without subscribers', async () => {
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
    const matched = watchMatches(client);
    const publish = (topic: string, text: string) =>
      new Promise((resolve) => client.publish(topic, text, { qos: 1 }, () => resolve(matched())));
    await client.subscribeAsync('work', { qos: 1 });
    expect(await Promise.all([publish('work', 'a'), publish('nobody', 'x'), publish('work', 'b')])).toEqual([
      true,
      false,
      true,
    ]);
    await eventually(() => packets.length === 2);
    acknowledge(client, packets[0] as IPublishPacket);
    await client.unsubscribeAsync('work');
    await client.endAsync();

    const again = join();
    const first = await eventually(() => again.packets[0]);
    expect([String(first.payload), first.dup]).toEqual(['b', true]);
  });
});
