import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect } from 'node:net';
import { createClient } from '@anywire/core';
import '@anywire/ws';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { certificates, eventually } from '../../../test/support/index.ts';
import { startWorkshop, workshopClient } from '../../../test/support/workshop.ts';

const anyPort = 'ws://127.0.0.1:0/shop';
const refusedWith = (call, status) => expect(call).rejects.toMatchObject({ status, mayHaveBeenDelivered: false });

describe('the handshake', () => {
  it('takes pages of its own host and of listed origins only', async () => {
    const shop = await startWorkshop(anyPort, { ws: { origins: ['https://Shop.example:443/'] } });
    const from = (origin) => shop.client({ ws: { headers: { origin } } }).call('echo', 'a');
    expect(await from('https://shop.example')).toBe('a');
    expect(await from(`http://127.0.0.1:${shop.port}`)).toBe('a');
    for (const origin of ['http://shop.example', 'https://shop.example.test', 'http://127.0.0.1:1', 'null']) {
      await refusedWith(from(origin), 403);
    }
  });

  it('takes any page with *, and refuses an entry that is no origin', async () => {
    const shop = await startWorkshop(anyPort, { ws: { origins: '*' } });
    expect(await shop.client({ ws: { headers: { origin: 'https://any.example' } } }).call('echo', 'a')).toBe('a');
    await expect(startWorkshop(anyPort, { ws: { origins: ['shop.example'] } })).rejects.toThrow('https://shop.example');
  });

  it("requires the login in the server's URL, and never shows a password", async () => {
    const shop = await startWorkshop('ws://ann:p%40ss%C3%A9@127.0.0.1:0/');
    const bare = `ws://127.0.0.1:${shop.port}/`;
    expect(await shop.client().call('caller')).toEqual({ address: '127.0.0.1', name: 'ann' });
    expect(await shop.client({ ws: { username: 'ann', password: 'p@ssé' } }, bare).call('echo', 'a')).toBe('a');
    await refusedWith(shop.client({}, bare).call('caller'), 401);
    const wrong = shop.client({}, `ws://ann:hunter2@127.0.0.1:${shop.port}/`).call('caller');
    await expect(wrong).rejects.toMatchObject({ code: 'unauthorized', message: expect.not.stringMatching('hunter2') });
  });

  it('asks the authenticate hook, which sees the query', async () => {
    async function authenticate({ target: url, bearer }) {
      if (url.endsWith('broken')) throw new Error('the database is down');
      return url.endsWith('?user=bo') || bearer === 'b0' ? { name: 'bo' } : undefined;
    }
    const shop = await startWorkshop(anyPort, { ws: { authenticate } });
    const as = (user) => shop.client({}, `${shop.server.url}?user=${user}`).call('caller');
    expect(await as('bo')).toMatchObject({ name: 'bo' });
    const bearing = shop.client({ ws: { headers: { authorization: 'Bearer b0' } } });
    expect(await bearing.call('caller')).toMatchObject({ name: 'bo' });
    await refusedWith(as('other'), 401);
    await refusedWith(as('broken'), 500);
    expect(shop.reported).toEqual(['the database is down']);
  });

  it('survives a caller that resets its connection while the hook decides', async () => {
    const verdicts = [];
    const authenticate = () => new Promise((resolve) => verdicts.push(resolve));
    const shop = await startWorkshop(anyPort, { ws: { authenticate } });
    const socket = connect(shop.port, '127.0.0.1');
    socket.write('GET /shop HTTP/1.1\r\nHost: x\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
    await eventually(() => verdicts.length === 1);
    await once(socket.resetAndDestroy(), 'close');
    const next = shop.client().call('caller');
    await eventually(() => verdicts.length === 2);
    for (const decide of verdicts) decide({ name: 'bo' });
    expect(await next).toMatchObject({ name: 'bo' });
  });

  it('names the caller of wss: by its certificate', async () => {
    const { ca, server, client } = certificates();
    const shop = await startWorkshop('wss://127.0.0.1:0/', { tls: { ...server, ca, requestCert: true } });
    expect(await shop.client({ tls: { ca, ...client } }).call('caller')).toMatchObject({ name: 'client' });
    await expect(shop.client({ tls: client }).call('caller')).rejects.toThrow('tls.ca');
  });

  it('says what is wrong with another path, plain HTTP or a fragment', async () => {
    const shop = await startWorkshop(anyPort);
    await expect(shop.client({}, `${shop.server.url}s`).call('caller')).rejects.toThrow(/404. Check the path/);
    expect((await fetch(`http://127.0.0.1:${shop.port}/shop`)).status).toBe(426);
    expect(() => createClient('ws://localhost/a#b')).toThrow('%23');
  });

  it("says so when the server is not Anywire's", async () => {
    const other = new WebSocketServer({ host: '127.0.0.1', port: 0, handleProtocols: () => false });
    onTestFinished(() => other.close());
    await once(other, 'listening');
    const call = workshopClient(`ws://127.0.0.1:${other.address().port}/`).call('echo', 'a');
    await expect(call).rejects.toMatchObject({ code: 'rejected', message: expect.stringContaining('anywire.v1') });
  });
});

describe('on an existing HTTP server', () => {
  async function startSite() {
    const server = createHttpServer((_request, response) => response.setHeader('connection', 'close').end('home'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close());
    const attach = (path, options) => startWorkshop(`ws://127.0.0.1:0${path}`, { ws: { server }, ...options });
    return { server, attach, host: `127.0.0.1:${server.address().port}` };
  }

  it('takes only its own path, and leaves the server as it was', async () => {
    const site = await startSite();
    const [first, second] = [await site.attach('/first'), await site.attach('/sécond/')];
    await Promise.all([first.client().call('echo', '1'), second.client().call('echo', '2')]);
    expect([first.started, second.started]).toEqual([['1'], ['2']]);
    await expect(site.attach('/first')).rejects.toMatchObject({ code: 'listen-failed' });
    await first.server.close();
    await refusedWith(first.client().call('echo', '1'), 404);
    expect(await second.client().call('echo', '2')).toBe('2');
    await second.server.close();
    expect(site.server.listenerCount('upgrade')).toBe(0);
    expect(await (await fetch(`http://${site.host}/`)).text()).toBe('home');
  });

  it("leaves other paths to the site's own listener", async () => {
    const site = await startSite();
    await site.attach('/shop');
    const chat = new WebSocketServer({ noServer: true });
    site.server.on('upgrade', (request, socket, head) =>
      chat.handleUpgrade(request, socket, head, (peer) => peer.close(4000)),
    );
    expect((await once(new WebSocket(`ws://${site.host}/chat`), 'close'))[0]).toBe(4000);
  });

  it('limits its own connections', async () => {
    const shop = await (await startSite()).attach('/shop', { limits: { connections: 1 } });
    const [first, second] = [shop.client(), shop.client()];
    await first.call('echo', 'a');
    await refusedWith(second.call('echo', 'b'), 503);
    await first.close();
    expect(await eventually(() => second.call('echo', 'b'))).toBe('b');
  });
});
