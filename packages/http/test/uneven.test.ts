// Servers that answer before they have read, or that end a response untidily.
import { once } from 'node:events';
import { createServer as createHttpServer, type RequestListener } from 'node:http';
import { createServer as createTcpServer, type Socket } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually } from '../../../test/support/index.ts';
import { callOf, clientOf, ok, rawSocket, replyOf, serve, streamOf } from './rig.ts';

const large = Buffer.alloc(24_000_000, 'x');
const bodies = [
  ['bytes', () => large],
  ['a stream', () => streamOf(large.subarray(0, 12_000_000), large.subarray(12_000_000))],
] as const;

async function hasty(listener: RequestListener) {
  const received: { size: number; socket: Socket }[] = [];
  const server = createHttpServer((request, response) => {
    const seen = { size: 0, socket: request.socket };
    received.push(seen);
    request.on('data', (chunk) => {
      seen.size += chunk.length;
    });
    listener(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { received, url: `http://127.0.0.1:${server.address().port}/` };
}

async function device(answer: (socket: Socket) => void) {
  const server = createTcpServer((socket) => socket.on('error', () => {}).once('data', () => answer(socket)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

describe('an answer that comes before the request is out', () => {
  it.each(bodies)('accepts %s only once all is sent, so that closing loses nothing', async (_, body) => {
    const { url, received } = await hasty((_, response) => response.writeHead(202).end());
    const client = clientOf(url);
    await client.send({ body: body() }, { oneWay: true });
    await client.close();
    await eventually(() => received[0].socket.destroyed);
    expect(received[0].size).toBe(large.length);
  });

  it.each(bodies)('is no acceptance of %s that the server then cuts off', async (_, body) => {
    const url = await device((socket) => {
      socket.pause().write('HTTP/1.1 202 Accepted\r\nContent-Length: 0\r\n\r\n');
      setTimeout(() => socket.resetAndDestroy(), 50);
    });
    const sent = clientOf(url).send({ body: body() }, { oneWay: true });
    await expect(sent).rejects.toMatchObject({ code: 'connection-lost', mayHaveBeenDelivered: true });
  });

  it('leaves the connection fit for the next request, as a login by NTLM needs', async () => {
    const { url, received } = await hasty((_, response) =>
      received.length === 1 ? response.writeHead(401).end() : ok(response),
    );
    const client = clientOf(url, { http: { maxConnections: 1 } });
    await expect(client.send({ body: large })).rejects.toMatchObject({ status: 401 });
    expect(await client.call('echo')).toBe('ok');
    expect([received[0].size, received[1].socket === received[0].socket]).toEqual([large.length, true]);
  });

  it('is given at once if it is a refusal, and a server that reads no more loses the connection', async () => {
    const sockets: Socket[] = [];
    onTestFinished(() => sockets.forEach((socket) => void socket.destroy()));
    const url = await device((socket) => {
      sockets.push(socket.pause());
      socket.write('HTTP/1.1 413 Too Large\r\nContent-Length: 0\r\n\r\n');
    });
    const client = clientOf(url, { http: { maxConnections: 1 }, limits: { receiveTimeout: 200 } });
    for (let count = 0; count < 2; count++)
      await expect(client.send({ body: large })).rejects.toMatchObject({ status: 413 });
    expect(sockets).toHaveLength(2);
  });
});

describe('a whole reply counts', () => {
  const reply = replyOf('ok');
  const head = 'HTTP/1.1 200 OK\r\nContent-Type: text/xml\r\n';

  it.each(['\0', ' ', 'junk\r\n'])('though %j follows it', async (stray) => {
    const client = clientOf(
      await device((socket) => socket.write(`${head}Content-Length: ${reply.length}\r\n\r\n${reply}${stray}`)),
    );
    expect([await client.call('echo'), await client.call('echo')]).toEqual(['ok', 'ok']);
  });

  const endingInReset = (text: string) =>
    device((socket) => socket.write(text, () => setTimeout(() => socket.resetAndDestroy(), 200)));

  it('though a reset marks its end, but half of one does not', async () => {
    expect(await clientOf(await endingInReset(`${head}\r\n${reply}`)).call('echo')).toBe('ok');
    const half = reply.slice(0, 100);
    await expect(clientOf(await endingInReset(`${head}\r\n${half}`)).call('echo')).rejects.toMatchObject({
      code: 'malformed',
      mayHaveBeenDelivered: true,
    });
    const short = await endingInReset(`${head}Content-Length: ${reply.length}\r\n\r\n${half}`);
    await expect(clientOf(short).call('echo')).rejects.toMatchObject({ code: 'connection-lost' });
  });
});

it('a server reads all of a request whose chunks arrive together', async () => {
  const { socket, received } = rawSocket((await serve()).url);
  const chunks = callOf('echo', 'whole')
    .match(/.{1,50}/g)
    .map((piece) => `${piece.length.toString(16)}\r\n${piece}\r\n`);
  socket.write(`POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n${chunks.join('')}0\r\n\r\n`);
  await eventually(() => received().includes('Envelope>'));
  expect(received().toString()).toMatch(/^HTTP\/1.1 200 .*>whole</s);
});
