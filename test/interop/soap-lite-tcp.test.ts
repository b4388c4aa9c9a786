import { fileURLToPath } from 'node:url';
import { type Client, createClient, createServer, defineService, Fault, withCall } from '@anywire/core';
import '@anywire/tcp';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { describeWith, output, spawnPeer } from '../support/index.ts';

const namespace = 'urn:Shop';
const script = (name) => fileURLToPath(new URL(`soap-lite-tcp-${name}.pl`, import.meta.url));

describeWith(['soap-lite'], 'SOAP::Lite over tcp:', () => {
  it('calls an Anywire server', async () => {
    const received = [];
    const shop = defineService(namespace, {
      echo(value) {
        received.push(value);
        return value;
      },
      greet: withCall((call) => {
        call.reply.headers.push({ name: 'servedBy', namespace, value: 'nó 1' });
        return `olá, ${call.header('locale', namespace).value}`;
      }),
      refuse() {
        throw new Fault('Sender', 'não há', { detail: { left: 0 } });
      },
    });
    const server = createServer('tcp://127.0.0.1:0', { services: [shop] });
    onTestFinished(() => server.close());
    await server.listen();

    const lines = (count) => [{ sku: 'A-1', count, tags: ['new', 'red'] }];
    expect(JSON.parse(await output('perl', [script('client'), server.url]))).toEqual({
      order: { customer: 'Zoë 世界 <&>', lines: lines('2') },
      longLength: 300_000,
      greeting: 'olá, pt',
      servedBy: 'nó 1',
      faultCode: expect.stringMatching(/:Client$/),
      faultString: 'não há',
      faultDetail: { left: '0' },
      misunderstood: expect.stringMatching(/:MustUnderstand$/),
    });
    expect(received[0]).toEqual({ customer: 'Zoë 世界 <&>', lines: lines(2) });
  });

  describe('serves an Anywire client', () => {
    let url: string;
    let client: Client;
    beforeAll(async () => {
      const perl = spawnPeer('perl', [script('server')]);
      url = `tcp://127.0.0.1:${(await perl.line(/listening on (\d+)/))[1]}`;
      client = createClient(url, { namespace });
      return () => client.close().then(() => perl.kill());
    });

    it('nested values', async () => {
      const order = { customer: 'Ann <&>', lines: [{ sku: 'A-1', count: 2, tags: ['new', 'red'] }], note: null };
      expect(await client.call('echo', order)).toEqual(order);
    });

    it('text beyond ASCII, in many packets', async () => {
      expect(await client.call('shout', 'zoë 世界 🌍'.repeat(10_000))).toBe('ZOË 世界 🌍'.repeat(10_000));
    });

    it('headers', async () => {
      const reply = await client.request('greet', [], { headers: [{ name: 'locale', namespace, value: 'pt' }] });
      expect(reply).toMatchObject({ result: 'olá, pt', headers: [{ name: 'servedBy', namespace, value: 'perl' }] });
    });

    it('faults', async () => {
      const fault = await client.call('refuse').catch((error) => error);
      expect(fault).toBeInstanceOf(Fault);
      expect(fault).toMatchObject({ code: 'Sender', message: 'out of stock', detail: { left: 0 } });
    });

    it('concurrent calls, after a one-way one', async () => {
      await client.notify('echo', 0);
      const numbers = Array.from({ length: 20 }, (_, index) => index);
      expect(await Promise.all(numbers.map((number) => client.call('echo', number)))).toEqual(numbers);
    });

    it('never sends it a call in frames', async () => {
      const multiplexed = createClient(`${url}?multiplex=true`, { namespace, timeout: 300 });
      onTestFinished(() => multiplexed.close());
      await expect(multiplexed.call('echo', 1)).rejects.toMatchObject({ mayHaveBeenDelivered: false });
    });
  });
});
