import { createHash } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { brotliCompressSync, brotliDecompressSync, deflateRawSync, deflateSync, gunzipSync, gzipSync } from 'node:zlib';
import { createServer, defineService, withCall } from '@anywire/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually, freePort, tempDir } from '../../../test/support/index.ts';
import { loadServices } from '../src/index.ts';
import { callOf, clientOf, namespace, post, rawSocket, serve, shop, soap12, xml } from './rig.ts';

const type12 = { 'content-type': 'application/soap+xml' };

describe('statuses', () => {
  it.each([
    ['a SOAP 1.1 reply', callOf('echo'), xml, 200],
    ['a SOAP 1.1 Client fault', callOf('refuse', 'Sender'), xml, 500],
    ['a SOAP 1.2 Sender fault', callOf('refuse', 'Sender', soap12), type12, 400],
    ['a SOAP 1.2 Receiver fault', callOf('refuse', 'Receiver', soap12), type12, 500],
    ['broken SOAP 1.2', '<a', type12, 400],
    ['another SOAP version', callOf('echo', '', 'urn:soap3'), type12, 500],
    ['an XML-RPC fault', '<methodCall><methodName>none</methodName></methodCall>', xml, 200],
    ['a JSON-RPC error', '{"jsonrpc":"2.0","id":1,"method":"none"}', { 'content-type': 'application/json' }, 200],
    ['no content type', callOf('echo'), {}, 200],
    ["curl's content type", callOf('echo'), { 'content-type': 'application/x-www-form-urlencoded' }, 200],
    ['an unknown encoding', 'x', { 'content-encoding': 'lzma' }, 415],
  ])('answers %s', async (_, body, headers, status) => {
    expect((await post((await serve()).url, body, headers)).status).toBe(status);
  });

  it('confirms a one-way call with 202 while its handler runs on, and faults one that it cannot route', async () => {
    const { promise: held, resolve: release } = withResolvers();
    let aborted: boolean | undefined;
    const hold = withCall(async ({ signal }) => {
      await held;
      aborted = signal.aborted;
    });
    const { url } = await serve({ services: [defineService(namespace, { hold })], onError() {} });
    expect(await post(url, callOf('hold'), { ...xml, prefer: 'respond-async' })).toMatchObject({
      status: 202,
      text: '',
    });
    await expect(clientOf(url).notify('none')).rejects.toThrow('no operation');
    release();
    await eventually(() => aborted === false);
  });

  it('serves the contract on GET with the address that was used, and nothing else', async () => {
    const document = (query: string, address: string) => (query === 'wsdl' ? `<at>${address}</at>` : undefined);
    const services = [defineService({ namespace, operationNames: [], operation() {}, match() {}, document }, {})];
    const { url } = await serve({ services }, 'http://127.0.0.1:0/shop');
    const get = (target: string, headers = {}) => post(target, undefined, headers, 'GET');
    expect(await get(`${url}?wsdl`)).toMatchObject({ status: 200, text: `<at>${url}</at>` });
    expect((await get(`${url}?wsdl`, { host: 'a"><b' })).text).toBe('<at>http://localhost/shop</at>');
    expect((await get(`${url}?other`)).status).toBe(404);
    expect(await get(url)).toMatchObject({ status: 405, headers: { allow: 'POST' } });
    const hidden = await serve({ services, http: { publicUrl: 'https://shop.test/v1' } });
    expect((await get(`${hidden.url}?wsdl`)).text).toBe('<at>https://shop.test/v1</at>');
  });

  it('says 503 when too many calls wait, which a client knows was not delivered', async () => {
    const { promise: held, resolve: release } = withResolvers();
    const services = [defineService(namespace, { hold: () => held })];
    const client = clientOf((await serve({ services, concurrency: 1, limits: { pendingCalls: 1 } })).url);
    const calls = [1, 2, 3].map(() => client.call('hold').catch((error) => error));
    const message = expect.stringContaining('limits.pendingCalls');
    expect(await Promise.race(calls)).toMatchObject({ status: 503, mayHaveBeenDelivered: false, message });
    release();
    await Promise.all(calls);
  });
});

function withResolvers() {
  let resolve: () => void;
  const promise = new Promise<void>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

describe('what a handler sees', () => {
  it('has the action, the address and the headers, but no credentials', async () => {
    const { url } = await serve();
    const headers = { 'x-tenant': 'north', cookie: 'a=hidden', soapaction: 'unquoted' };
    const seen = await clientOf(url, { http: { headers, token: 'hidden' } }).call('seen');
    expect(seen).toMatchObject({ action: 'unquoted', address: '127.0.0.1', 'x-tenant': 'north' });
    expect(JSON.stringify(seen)).not.toContain('hidden');
    expect(await clientOf(url, { format: 'soap12' }).call('seen')).toMatchObject({ action: 'urn:Shop#seen' });
  });

  it('is aborted when its caller leaves', async () => {
    let signal: AbortSignal | undefined;
    const hold = withCall((call) => {
      ({ signal } = call);
      return new Promise((resolve) => call.signal.addEventListener('abort', () => resolve(null)));
    });
    const { socket } = rawSocket((await serve({ services: [defineService(namespace, { hold })] })).url);
    socket.write(`POST / HTTP/1.1\r\nhost: a\r\ncontent-length: ${callOf('hold').length}\r\n\r\n${callOf('hold')}`);
    await eventually(() => signal);
    socket.destroy();
    await eventually(() => signal.aborted);
  });

  it('sets reply headers, but cannot split the response', async () => {
    const tag = withCall((call, value: string) => void Object.assign(call.exchange.replyMetadata, { 'x-tag': value }));
    const errors = [];
    const { url } = await serve({
      services: [defineService(namespace, { tag })],
      onError: (error) => errors.push(error),
    });
    expect((await clientOf(url).request('tag', ['a'])).metadata).toMatchObject({ 'x-tag': 'a' });
    await expect(clientOf(url).call('tag', 'a\r\nx-injected: 1')).rejects.toMatchObject({ status: 500 });
    expect(String(errors)).toContain('x-tag');
  });

  it('can be held to the action', async () => {
    const { url } = await serve({ checkAction: true });
    expect(await clientOf(url).call('echo', 'a')).toBe('a');
    await expect(clientOf(url, { action: 'urn:Shop#who' }).call('echo', 'a')).rejects.toThrow('is not that of echo');
  });
});

describe('compression', () => {
  it.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
  ])('reads %s (%#), and bounds it', async (coding, encode) => {
    const { url } = await serve({ limits: { messageSize: 100_000 } });
    const headers = { ...xml, 'content-encoding': coding };
    const refused = await post(url, encode(Buffer.alloc(2e6)), headers);
    expect(refused).toMatchObject({ status: 413, text: expect.stringContaining('limits.messageSize') });
    expect((await post(url, 'plain', headers)).text).toContain('Content-Encoding');
    expect((await post(url, encode(callOf('echo', 'é')), headers)).text).toContain('>é<');
  });

  it('compresses above the threshold, in what the caller accepts', async () => {
    const { url } = await serve({ http: { compressThreshold: 2000 } });
    const ask = (size: number, accepted: string) =>
      post(url, callOf('echo', 'x'.repeat(size)), { ...xml, 'accept-encoding': accepted });
    expect((await ask(1, 'gzip')).headers['content-encoding']).toBeUndefined();
    expect((await ask(2000, 'gzip;q=0, identity')).headers['content-encoding']).toBeUndefined();
    expect(gunzipSync((await ask(2000, '*')).bytes).toString()).toContain('x'.repeat(2000));
    const { bytes, headers } = await ask(2000, 'gzip; q=0.5, br');
    expect([headers.vary, brotliDecompressSync(bytes).includes('xxx')]).toEqual(['accept-encoding', true]);
  });
});

describe('admission', () => {
  it("requires the URL's login", async () => {
    const { url } = await serve({}, 'http://me:p%40ss@127.0.0.1:0/');
    expect(await clientOf(url).call('who')).toBe('me');
    for (const password of ['p@s', 'p@ssp', '']) {
      await expect(clientOf(url, { http: { password } }).call('who')).rejects.toMatchObject({ code: 'unauthorized' });
    }
    const refused = await post(url, callOf('who'), { authorization: 'Basic !' });
    expect(refused).toMatchObject({ status: 401, headers: { 'www-authenticate': expect.stringMatching(/^Basic/) } });
  });

  it("puts the hook's principal on the call, and hides the hook's failure", async () => {
    const errors = [];
    async function authenticate({ basic, bearer }) {
      if (bearer === 'crash') throw new Error('the database is down');
      return (bearer === 'good' && { name: 'robot' }) || (basic?.password === 'p:ä' && { name: basic.username });
    }
    const { url } = await serve({
      http: { authenticate, challenge: 'Bearer' },
      onError: (error) => errors.push(error),
    });
    const who = (http: object) => clientOf(url, { http }).call('who');
    expect([await who({ token: 'good' }), await who({ username: 'zöe', password: 'p:ä' })]).toEqual(['robot', 'zöe']);
    await expect(who({ token: 'bad' })).rejects.toThrow('It asks for Bearer');
    await expect(who({ token: 'crash' })).rejects.toMatchObject({
      status: 500,
      message: expect.not.stringContaining('database'),
    });
    expect(String(errors)).toContain('database');
  });

  it("never answers one caller with another's remembered reply", async () => {
    const { url } = await serve({ http: { authenticate: ({ bearer }) => ({ name: bearer }) } });
    const who = async (token: string) =>
      (await clientOf(url, { http: { token } }).request('who', [], { id: 'same' })).result;
    expect([await who('ann'), await who('bob')]).toEqual(['ann', 'bob']);
  });

  it('allows only the listed origins, and answers their preflights without a login', async () => {
    const cors = { origins: ['https://app.test/'], credentials: true };
    const { url } = await serve({ http: { cors, authenticate: () => false } });
    const preflight = (origin: string) =>
      post(url, undefined, { origin, 'access-control-request-headers': 'soapaction' }, 'OPTIONS');
    const allowed = {
      'access-control-allow-origin': 'https://app.test',
      'access-control-allow-credentials': 'true',
      vary: 'origin',
    };
    expect(await preflight('https://app.test')).toMatchObject({
      status: 204,
      headers: { ...allowed, 'access-control-allow-headers': 'soapaction' },
    });
    expect((await preflight('https://other.test')).headers).not.toHaveProperty('access-control-allow-origin');
    expect(await post(url, '', { origin: 'https://app.test' })).toMatchObject({ status: 401, headers: allowed });
    await expect(serve({ http: { cors: { origins: '*', credentials: true } } })).rejects.toThrow('any site');
  });
});

describe('endpoints', () => {
  it('shares a port between paths that expose different operations', async () => {
    const base = `http://127.0.0.1:${await freePort()}`;
    const server = createServer([
      { url: `${base}/shop`, services: [shop.pick('echo')] },
      { url: `${base.replace('//', '//root:pw@')}/shop/admin/`, services: [shop] },
    ]);
    onTestFinished(() => server.close());
    await server.listen();
    expect(await clientOf(`${base}/shop/?x`).call('echo', 'a')).toBe('a');
    await expect(clientOf(server.urls[0]).call('who')).rejects.toThrow('no operation');
    expect(await clientOf(server.urls[1]).call('who')).toBe('root');
    await expect(clientOf(`${base}/shop/admin`).call('who')).rejects.toMatchObject({ status: 401 });
    await expect(clientOf(`${base}/shopping`).call('echo')).rejects.toMatchObject({ status: 404 });
    await expect(serve({}, `${base}/shop`)).rejects.toMatchObject({ code: 'listen-failed' });
    expect(await clientOf(`${base}/shop`).call('echo', 'b')).toBe('b');
    await server.close();
    expect(await clientOf((await serve({}, base)).url).call('echo', 'c')).toBe('c');
  });

  it('serves a folder under the namespaces of its paths', async () => {
    const root = tempDir({
      'lib/My/Examples.mjs': 'export const name = () => "examples"; export const version = 1;',
      'lib/Old.cjs': 'module.exports = { name: () => "old" };',
      'lib/_private.mjs': 'export const name = () => "private";',
      'lib/My/Examples.test.mjs': 'throw new Error("a test ran");',
      'Outside.mjs': 'export const name = () => "outside";',
      'broken/a.mjs': 'throw new Error("boom");',
    });
    symlinkSync(`${root}/Outside.mjs`, `${root}/lib/Link.mjs`);
    const services = await loadServices(`${root}/lib`);
    expect(services.map((service) => service.namespace)).toEqual(['urn:My/Examples', 'urn:Old']);
    const client = clientOf((await serve({ services })).url);
    const name = async (namespace: string) => (await client.request('name', [], { namespace })).result;
    expect(await Promise.all(['urn:My/Examples', 'http://host/My/Examples', 'urn:Old'].map(name))).toEqual([
      'examples',
      'examples',
      'old',
    ]);
    await expect(name('urn:../Outside')).rejects.toThrow('no operation');
    await expect(loadServices(`${root}/broken`)).rejects.toThrow(/a\.mjs: boom/);
    await expect(loadServices(`${root}/none`)).rejects.toMatchObject({ code: 'invalid-argument' });
  });
});

describe('senders', () => {
  const head = (more: string) => `POST / HTTP/1.1\r\nhost: a\r\n${more}\r\n\r\n`;

  it('refuses a declared size before any of the body comes, and a chunked one as it passes the limit', async () => {
    const { url } = await serve({ limits: { messageSize: 1000 } });
    for (const start of [
      head('content-length: 9999999999'),
      `${head('transfer-encoding: chunked')}7d0\r\n${'x'.repeat(2000)}`,
    ]) {
      const { socket, received } = rawSocket(url);
      socket.write(start);
      await eventually(() => /^HTTP\/1.1 413.*limits\.messageSize/s.test(String(received())));
    }
  });

  it.each(['text/xml', 'multipart/related; boundary=b'])(
    'cuts off a trickle of %s, and names the limit',
    async (type) => {
      const { socket, closed, received } = rawSocket((await serve({ limits: { receiveTimeout: 300 } })).url);
      socket.write(head(`content-type: ${type}\r\ncontent-length: 100000`));
      const trickle = setInterval(() => received().length || socket.write(' '), 20);
      await closed.finally(() => clearInterval(trickle));
      expect(String(received())).toMatch(/^HTTP\/1.1 408.*limits\.receiveTimeout/s);
    },
  );

  it('streams both ways past messageSize, and holds the sender back for a slow reader', async () => {
    const limits = { messageSize: 1000 };
    const { url } = await serve({ limits, dispatch: async (request) => ({ ...request, headers: {} }) });
    const [chunks, piece] = [1500, Buffer.alloc(65_536, 'abc')];
    const [sent, got] = [createHash('md5'), createHash('md5')];
    let produced = 0;
    async function* body() {
      for (; produced < chunks; produced++) yield sent.update(piece) && piece;
    }
    const reply = await clientOf(url, { limits }).send({ contentType: 'application/dime', body: body() });
    for (let before = -1; before !== produced; await new Promise((resolve) => setTimeout(resolve, 100)))
      before = produced;
    expect(produced).toBeLessThan(chunks / 2);
    for await (const chunk of reply.body) got.update(chunk);
    expect([produced, got.digest('hex')]).toEqual([chunks, sent.digest('hex')]);
  });

  it('finishes a large reply to a slow reader before it closes', async () => {
    const body = Buffer.alloc(24e6);
    const server = await serve({ dispatch: async () => ({ id: '', headers: {}, contentType: '', body }) });
    const { socket, closed, received } = rawSocket(server.url);
    socket.write(head('content-length: 0'));
    await new Promise((resolve) => socket.once('data', () => resolve(socket.pause())));
    const closing = server.close();
    setImmediate(() => socket.resume());
    await Promise.all([closing, closed]);
    expect(received().length).toBeGreaterThan(body.length);
  });

  it('never passes a broken stream off as whole, in either direction', async () => {
    async function* broken() {
      yield Buffer.alloc(100_000);
      throw new Error('the disk failed');
    }
    const drain = async (body) => {
      for await (const _ of body);
    };
    const errors = [];
    const contentType = 'application/dime';
    const { url } = await serve({
      onError: (error) => errors.push(error),
      dispatch: async ({ body }) => {
        if (body instanceof Uint8Array) return { id: '', headers: {}, contentType, body: broken() };
        await drain(body).catch((error) => errors.push(error));
      },
    });
    const client = clientOf(url);
    await expect(client.send({ body: '<a/>' }).then((reply) => drain(reply.body))).rejects.toMatchObject({
      code: 'connection-lost',
    });
    await expect(client.send({ contentType, body: broken() })).rejects.toThrow('the disk failed');
    await eventually(() => errors.length === 2);
    expect(String(errors)).toMatch(/the disk failed.*closed its connection/);
  });
});
