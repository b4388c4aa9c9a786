import { fileURLToPath } from 'node:url';
import { createClient, createServer, defineService, withCall } from '@anywire/core';
import '@anywire/http';
import '@anywire/io';
import { expect, it, onTestFinished } from 'vitest';
import { describeWith, output, spawnPeer } from '../support/index.ts';

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const bytes = Buffer.from([...Array(256).keys(), 13, 10, 10]);
const flipped = Buffer.from(bytes).reverse().toString('hex');

function clientFor(url, options = {}) {
  const client = createClient(url, { namespace: 'urn:Files', ...options });
  onTestFinished(() => client.close());
  return client;
}

describeWith(['soap-lite'], 'SOAP::Lite', () => {
  it.each(['mime', 'dime'])('sends us a %s part by reference, and reads ours', async (packaging) => {
    const flip = withCall(async (call, file) => {
      call.reply.parts.add({ body: (await file.bytes()).toReversed() });
      return file.contentType;
    });
    const server = createServer('http://127.0.0.1:0/', { services: [defineService('urn:Files', { flip })] });
    onTestFinished(() => server.close());
    await server.listen();
    expect(await output('perl', [script('soap-lite-client.pl'), server.url, packaging])).toBe(`image/png ${flipped}`);
  });

  it('reads our MIME part as a server', async () => {
    const peer = spawnPeer('perl', [script('soap-lite-server.pl'), 'http']);
    onTestFinished(() => peer.kill().then(() => {}));
    const [, port] = await peer.line(/listening on (\d+)/);
    const parts = [{ filename: 'scan.png', body: new Blob([bytes]) }];
    const reply = await clientFor(`http://127.0.0.1:${port}/`).request('inspect', [], { parts });
    expect(reply.result).toEqual(['scan.png', bytes.toString('hex')]);
  });

  it('is a service behind exec:, with its IO server', async () => {
    const client = clientFor('exec:perl', { exec: { arg: [script('soap-lite-server.pl')] } });
    const order = { id: 7, lines: ['a <b>', 'c'] };
    expect(await client.call('echo', order)).toEqual(order);
    await expect(client.call('refuse')).rejects.toMatchObject({ code: 'Sender', message: 'out of stock' });
  });
});
