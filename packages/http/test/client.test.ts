import { once } from 'node:events';
import { createServer as createTcpServer } from 'node:net';
import { Worker } from 'node:worker_threads';
import {
  brotliCompressSync,
  brotliDecompressSync,
  deflateRawSync,
  deflateSync,
  gunzipSync,
  gzipSync,
  inflateSync,
} from 'node:zlib';
import { Fault, retry } from '@anywire/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually, freePort } from '../../../test/support/index.ts';
import type { HttpExchange } from '../src/index.ts';
import { clientOf, envelope, foreign, ok, replyOf, streamOf, xml } from './rig.ts';

const fault = envelope('<s:Fault><faultcode>s:Client</faultcode><faultstring>no stock</faultstring></s:Fault>');

describe('requests', () => {
  it('quotes SOAPAction, even when it is empty, and leaves it out of SOAP 1.2', async () => {
    const { url, requests } = await foreign();
    await clientOf(`${url}a%20b?x=1;y`).call('echo');
    await clientOf(url, { action: '' }).call('echo');
    await clientOf(url, { format: 'soap12' })
      .call('echo')
      .catch(() => {});
    expect(requests.map(({ headers }) => headers.soapaction)).toEqual(['"urn:Shop#echo"', '""', undefined]);
    expect(requests[2].headers['content-type']).toContain('action="urn:Shop#echo"');
    expect(requests[0].url).toBe('/a%20b?x=1;y');
  });

  it('counts the length in bytes', async () => {
    const { url, requests } = await foreign();
    await clientOf(url).call('echo', '世界');
    expect(requests[0].headers['content-length']).toBe(String(requests[0].body.length));
    expect(requests[0].body.toString()).toMatch(/世界.*Envelope>$/);
  });

  it('adds, replaces and removes headers', async () => {
    const { url, requests } = await foreign();
    const headers = { 'X-Key': 'k', 'User-Agent': 'shop/1', 'anywire-id': null, SOAPAction: 'bare', Host: 'shop.test' };
    await clientOf(url, { http: { headers } }).request('echo', [], { metadata: { 'x-tenant': 'north' } });
    const sent = { 'x-key': 'k', 'user-agent': 'shop/1', 'x-tenant': 'north', soapaction: 'bare', host: 'shop.test' };
    expect(requests[0].headers).toMatchObject(sent);
    expect(requests[0].headers).not.toHaveProperty('anywire-id');
  });

  it('lets no text break out of a header', async () => {
    const { url, requests } = await foreign();
    const attack = 'secret\r\nx-injected: 1';
    const refusal = { code: 'invalid-argument', message: expect.not.stringContaining('secret') };
    const client = clientOf(url);
    await expect(client.request('echo', [], { metadata: { a: attack } })).rejects.toMatchObject(refusal);
    await expect(client.request('echo', [], { metadata: { 'a: b\r\nc': 'd' } })).rejects.toMatchObject(refusal);
    await expect(client.send({ body: '<a/>', contentType: attack })).rejects.toMatchObject(refusal);
    await expect(clientOf(url, { http: { token: () => attack } }).call('echo')).rejects.toMatchObject(refusal);
    expect(() => clientOf(url, { http: { headers: { a: attack } } })).toThrow('one line');
    expect(requests).toEqual([]);
    await client.request('echo', [], { action: `"${attack}é`, id: attack, metadata: { 'content-length': '1' } });
    expect(requests[0].headers.soapaction).toBe('"\\"secret%0D%0Ax-injected: 1%C3%A9"');
    expect(requests[0].headers).not.toHaveProperty('x-injected');
  });

  it('shows the raw request and response of a call, without credentials', async () => {
    const { url, requests } = await foreign((_, response) => ok(response.setHeader('set-cookie', 'sid=hidden')));
    const exchanges: HttpExchange[] = [];
    const client = clientOf(url, { http: { token: 'hidden', onExchange: (exchange) => exchanges.push(exchange) } });
    const { id } = await client.request('echo', ['a']);
    expect(exchanges).toMatchObject([
      { id, request: { method: 'POST', url, headers: { authorization: 'Bearer ***' } }, response: { status: 200 } },
    ]);
    expect(Buffer.from(exchanges[0].request.body)).toEqual(requests[0].body);
    expect(Buffer.from(exchanges[0].response.body).toString()).toBe(replyOf('ok'));
    expect(JSON.stringify(exchanges)).not.toContain('hidden');
  });

  it("sends through the user's fetch, under the same rules", async () => {
    const other = await foreign((_, response) =>
      response.writeHead(200, { ...xml, 'content-encoding': 'gzip' }).end(gzipSync(replyOf('moved'))),
    );
    const { url } = await foreign((_, response) => response.writeHead(307, { location: other.url }).end());
    const asked: string[] = [];
    const spy = (target: string, init: RequestInit) => asked.push(target) && fetch(target, init);
    expect(await clientOf(url, { http: { fetch: spy, headers: { 'x-key': 'k' } } }).call('echo')).toBe('moved');
    expect(asked).toEqual([url, other.url]);
    expect(other.requests[0].headers).not.toHaveProperty('x-key');
    expect(() => clientOf(url, { http: { fetch, proxy: url } })).toThrow('http.proxy');
  });
});

describe('responses', () => {
  const answering = async (status: number, headers: object, body: string | Uint8Array, options = {}) =>
    clientOf((await foreign((_, response) => response.writeHead(status, headers).end(body))).url, options);

  it.each([200, 400, 401, 404, 500, 503])('finds a fault under status %i and any content type', async (status) => {
    const client = await answering(
      status,
      { 'content-type': 'text/html' },
      `<?xml version="1.0"?>\n<!-- a -->${fault}`,
    );
    await expect(client.call('echo')).rejects.toSatisfy(
      (error) => error instanceof Fault && error.message === 'no stock',
    );
  });

  it('finds a fault in UTF-16, and one that answers a one-way message', async () => {
    const client = await answering(500, {}, Buffer.from(`\ufeff${fault}`, 'utf16le'));
    await expect(client.call('echo')).rejects.toThrow('no stock');
    await expect(client.notify('echo')).rejects.toThrow('no stock');
  });

  const page =
    '<!DOCTYPE html><html><head><style>a{}</style></head><body><h1>Down for\n works</h1>\u001b[2J</body></html>';
  it.each([
    [502, 'transport', true],
    [200, 'transport', true],
    [404, 'rejected', false],
    [403, 'unauthorized', false],
  ])('reports a page under %i by its status and first words', async (status, code, mayHaveBeenDelivered) => {
    const client = await answering(status, { 'content-type': 'text/html' }, page);
    const message = expect.stringMatching(new RegExp(`HTTP ${status}.*: "Down for works \\\\u001b`));
    await expect(client.call('echo')).rejects.toMatchObject({ code, status, message, mayHaveBeenDelivered });
  });

  it("reports a gateway's JSON or plain error, and an empty one", async () => {
    await expect((await answering(429, {}, '{"message":"slow down"}')).call('echo')).rejects.toThrow(/429.*slow down/);
    await expect((await answering(200, {}, 'Fatal error: line 3')).call('echo')).rejects.toThrow(/200.*Fatal error/);
    await expect((await answering(500, xml, '')).notify('echo')).rejects.toMatchObject({ status: 500 });
  });

  it.each([
    ['gzip', gzipSync],
    ['x-gzip', gzipSync],
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['deflate', gzipSync],
    ['UTF-8', (text: string) => text],
  ])('undoes %s (%#)', async (coding, encode) => {
    const client = await answering(200, { ...xml, 'content-encoding': coding }, encode(replyOf('é')));
    expect(await client.call('echo')).toBe('é');
  });

  it('bounds a reply after decompression, and names a broken one', async () => {
    const gzipped = { ...xml, 'content-encoding': 'gzip' };
    const bomb = await answering(200, gzipped, gzipSync(Buffer.alloc(20e6)), { limits: { messageSize: 100_000 } });
    await expect(bomb.call('echo')).rejects.toMatchObject({ code: 'limit', message: /limits\.messageSize/ });
    const cut = await answering(200, gzipped, gzipSync(replyOf('a')).subarray(0, 40));
    await expect(cut.call('echo')).rejects.toMatchObject({ code: 'malformed', mayHaveBeenDelivered: true });
    const unknown = await answering(200, { 'content-encoding': 'lzma' }, 'x');
    await expect(unknown.call('echo')).rejects.toMatchObject({ code: 'unsupported', mayHaveBeenDelivered: true });
  });

  it('skips a 100 Continue that it did not ask for, and reads to the close of HTTP/1.0', async () => {
    const server = createTcpServer((socket) =>
      socket.once('data', () => socket.end(`HTTP/1.1 100 Continue\r\n\r\nHTTP/1.0 200 OK\r\n\r\n${replyOf('old')}`)),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const client = clientOf(`http://127.0.0.1:${server.address().port}/`);
    expect([await client.call('echo'), await client.call('echo')]).toEqual(['old', 'old']);
  });

  it('gives up a streamed reply that stalls', async () => {
    const { url } = await foreign((_, response) =>
      response.writeHead(200, { 'content-type': 'application/dime' }).write('a'),
    );
    const reply = await clientOf(url, { limits: { receiveTimeout: 100 } }).send({ body: '<a/>' });
    const drain = async () => {
      for await (const _ of reply.body);
    };
    await expect(drain()).rejects.toThrow('limits.receiveTimeout');
  });
});

describe('compressed requests', () => {
  it.each([
    ['gzip', gunzipSync],
    ['deflate', inflateSync],
    ['br', brotliDecompressSync],
  ] as const)('uses %s above the threshold only', async (compression, decode) => {
    const { url, requests } = await foreign();
    const client = clientOf(url, { http: { compression, compressThreshold: 2000 } });
    await client.call('echo', 'small');
    await client.call('echo', 'x'.repeat(2000));
    expect(requests.map(({ headers }) => headers['content-encoding'])).toEqual([undefined, compression]);
    expect(decode(requests[1].body).toString()).toContain('x'.repeat(2000));
  });

  it('repeats the request plain after a 415, and remembers', async () => {
    const { url, requests } = await foreign(({ headers }, response) =>
      headers['content-encoding'] ? response.writeHead(415).end() : ok(response),
    );
    const client = clientOf(url, { http: { compressThreshold: 0 } });
    expect([await client.call('echo'), await client.call('echo')]).toEqual(['ok', 'ok']);
    expect(requests.map(({ headers }) => headers['content-encoding'])).toEqual(['gzip', undefined, undefined]);
  });
});

describe('connections', () => {
  it('keeps one alive, and opens no more than maxConnections', async () => {
    const { url, requests } = await foreign();
    const client = clientOf(url, { http: { maxConnections: 3 } });
    const sockets = () => new Set(requests.map(({ socket }) => socket)).size;
    for (let count = 0; count < 5; count++) await client.call('echo');
    expect(sockets()).toBe(1);
    await Promise.all(Array.from({ length: 30 }, () => client.call('echo')));
    expect([sockets(), requests.length]).toEqual([3, 35]);
  });

  it('knows that a call which only waited for a connection was not delivered', async () => {
    const { url, requests } = await foreign(() => {});
    const client = clientOf(url, { http: { maxConnections: 1 } });
    const [first, second] = [new AbortController(), new AbortController()];
    const [sent, waiting] = [first, second].map(({ signal }) =>
      client.request('echo', [], { signal }).catch((error) => error),
    );
    await eventually(() => requests.length === 1);
    second.abort();
    expect(await waiting).toMatchObject({ code: 'aborted', mayHaveBeenDelivered: false });
    first.abort();
    expect(await sent).toMatchObject({ code: 'aborted', mayHaveBeenDelivered: true });
  });

  it('does not fail on a connection that the server closed while this process was busy', async () => {
    const closed = new Int32Array(new SharedArrayBuffer(4));
    const program = `
      const { parentPort, workerData: { closed, reply } } = require('node:worker_threads');
      let count = 0;
      const server = require('node:http').createServer((request, response) =>
        request.resume().on('end', () => response.end(reply.replace('N', ++count))));
      server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
      parentPort.on('message', () => {
        server.closeAllConnections();
        setTimeout(() => { Atomics.add(closed, 0, 1); Atomics.notify(closed, 0); }, 50);
      });`;
    const worker = new Worker(program, { eval: true, workerData: { closed, reply: replyOf('N') } });
    onTestFinished(() => worker.terminate());
    const client = clientOf(`http://127.0.0.1:${(await once(worker, 'message'))[0]}/`);
    for (let round = 0; round < 3; round++) {
      expect(await client.call('echo')).toBe(String(round + 1));
      worker.postMessage('close');
      Atomics.wait(closed, 0, round, 30_000);
    }
  });

  it('never resends a call whose kept connection broke after it was written', async () => {
    const { url, requests } = await foreign(({ socket }, response) =>
      requests.length === 2 ? socket.destroy() : ok(response),
    );
    const client = clientOf(url);
    await client.call('echo');
    await expect(client.call('echo')).rejects.toMatchObject({ code: 'connection-lost', mayHaveBeenDelivered: true });
    expect(requests).toHaveLength(2);
    expect(await client.call('echo')).toBe('ok');
  });

  it('resends after the 408 with which a server ends a kept connection', async () => {
    const { url, requests } = await foreign((_, response) =>
      requests.length === 2 ? response.writeHead(408, { connection: 'close' }).end() : ok(response),
    );
    const client = clientOf(url);
    expect([await client.call('echo'), await client.call('echo')]).toEqual(['ok', 'ok']);
  });

  it.each([
    ['too short to use', 2, 2],
    ['long enough', 3, 1],
  ])("leaves a connection before the server's Keep-Alive time, when that is %s", async (_, seconds, count) => {
    const { url, requests } = await foreign((_, response) => {
      response.socket.server.keepAliveTimeout = 0;
      ok(response.setHeader('keep-alive', `timeout=${seconds}`));
    });
    const client = clientOf(url);
    await client.call('echo');
    await client.call('echo');
    expect(new Set(requests.map(({ socket }) => socket)).size).toBe(count);
    await eventually(() => requests[1].socket.destroyed);
  });

  it('never takes what a server says to an idle connection for the next reply', async () => {
    const { url, requests } = await foreign((_, response) => ok(response.setHeader('keep-alive', 'timeout=600')));
    const client = clientOf(url);
    await client.call('echo');
    const stale = replyOf('stale');
    requests[0].socket.server.keepAliveTimeout = 0;
    requests[0].socket.setTimeout(0).write(`HTTP/1.1 200 OK\r\nContent-Length: ${stale.length}\r\n\r\n${stale}`);
    await eventually(() => requests[0].socket.destroyed);
    expect(await client.call('echo')).toBe('ok');
  });

  it('says when nothing listens, without the password', async () => {
    const client = clientOf(`http://me:hidden@127.0.0.1:${await freePort()}/`);
    const message = expect.not.stringContaining('hidden');
    await expect(client.call('echo')).rejects.toMatchObject({
      code: 'unreachable',
      mayHaveBeenDelivered: false,
      message,
    });
  });
});

describe('redirects', () => {
  const redirecting = (status: number, location: string) =>
    foreign((request, response) =>
      request.url === '/' ? response.writeHead(status, { location }).end() : ok(response),
    );

  it.each([301, 302, 307, 308])('posts the call again after %i, with its login on the same origin', async (status) => {
    const { url, requests } = await redirecting(status, '/new');
    expect(await clientOf(url, { http: { token: 't' } }).call('echo')).toBe('ok');
    expect(requests[1]).toMatchObject({ method: 'POST', url: '/new', body: requests[0].body });
    expect(requests[1].headers.authorization).toBe('Bearer t');
  });

  it('fetches the result after 303', async () => {
    const { url, requests } = await redirecting(303, 'result');
    expect(await clientOf(url).call('echo')).toBe('ok');
    expect(requests[1]).toMatchObject({ method: 'GET', url: '/result', body: Buffer.alloc(0) });
  });

  it.each([401, 404, 415, 'down'])('counts a call as delivered when the result after 303 is %s', async (outcome) => {
    const results = await foreign((_, response) => response.writeHead(Number(outcome)).end());
    if (outcome === 'down') results.server.close();
    const { url, requests } = await redirecting(303, results.url);
    const client = clientOf(url, { interceptors: [retry({ delay: 1 })], http: { compressThreshold: 0 } });
    await expect(client.call('echo')).rejects.toMatchObject({ mayHaveBeenDelivered: true });
    expect(requests).toHaveLength(1);
  });

  it('gives another origin no credentials, nor the first when it leads back', async () => {
    const other = await foreign((_, response) => response.writeHead(307, { location: `${home.url}back` }).end());
    const home = await redirecting(307, other.url.replace('//', '//hidden:hidden@'));
    const http = { username: 'me', password: 'hidden', headers: { 'x-key': 'hidden', cookie: 'a=hidden' } };
    await clientOf(home.url, { http, metadata: { 'x-session': 'hidden' } }).call('echo');
    for (const { headers } of [other.requests[0], home.requests[1]]) {
      expect(headers.authorization).toBeUndefined();
      expect(JSON.stringify(headers)).not.toContain('hidden');
      expect(headers.soapaction).toBe('"urn:Shop#echo"');
    }
  });

  it('does not take a WS-Security header to another origin, even compressed', async () => {
    const other = await foreign();
    const { url } = await redirecting(307, other.url);
    const headers = [{ name: 'Security', namespace: 'urn:wsse', value: { Password: 'hidden' } }];
    await expect(clientOf(url, { headers, http: { compressThreshold: 0 } }).call('echo')).rejects.toThrow(
      'WS-Security',
    );
    expect(other.requests).toEqual([]);
  });

  it('stops at a loop, another scheme and a spent stream', async () => {
    const loop = await redirecting(302, '/');
    await expect(clientOf(loop.url, { http: { maxRedirects: 2 } }).call('echo')).rejects.toThrow('http.maxRedirects');
    expect(loop.requests).toHaveLength(3);
    await expect(clientOf((await redirecting(302, 'gopher:none')).url).call('echo')).rejects.toThrow('leaves HTTP');
    await expect(clientOf(loop.url).send({ body: streamOf('a') })).rejects.toThrow('cannot be sent twice');
  });
});
