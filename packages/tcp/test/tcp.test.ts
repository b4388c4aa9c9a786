import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { createClient, createServer } from '@anywire/core';
import '@anywire/tcp';
import { describe, expect, it, onTestFinished } from 'vitest';
import { certificates, createCertificates, eventually, freePort } from '../../../test/support/index.ts';
import { startWorkshop, workshopClient } from '../../../test/support/workshop.ts';

const anyPort = 'tcp://127.0.0.1:0';
const request = `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>
  <w:echo xmlns:w="urn:Workshop"><text>é</text></w:echo></e:Body></e:Envelope>`;
const bothKinds = [{ multiplex: false }, { multiplex: true }];

describe('one port', () => {
  it('takes both kinds of client at once', async () => {
    const shop = await startWorkshop(anyPort);
    const callers = await Promise.all(bothKinds.map((tcp) => shop.client({ tcp }).call('caller')));
    expect(callers).toEqual(bothKinds.map(() => ({ address: '127.0.0.1', name: null })));
  });

  it.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${request}`)],
    ['UTF-16', Buffer.from(`\ufeff${request}`, 'utf16le')],
    ['ISO-8859-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${request}`, 'latin1')],
  ])('answers a bare envelope in %s', async (_, bytes) => {
    const { port } = await startWorkshop(anyPort);
    expect(String(await buffer(connect(port, '127.0.0.1').end(bytes)))).toMatch(/echoResponse.*>é</s);
  });

  it("tells a multiplexed caller which of the server's limits it passed", async () => {
    const shop = await startWorkshop(anyPort, { limits: { messageSize: 1000 } });
    const call = shop.client({ tcp: { multiplex: true } }).call('echo', 'x'.repeat(2000));
    await expect(call).rejects.toMatchObject({ code: 'limit', limit: 'messageSize', mayHaveBeenDelivered: false });
  });

  it('answers a literal frame of version 1', async () => {
    const echo = async ({ id, body }) => ({ id, contentType: 'a/b', headers: {}, body });
    const { port } = await startWorkshop(anyPort, { dispatch: echo });
    const socket = connect(port, '127.0.0.1');
    socket.write(Buffer.from('a7010300 00000001 00000000 00000000 00000002 6869'.replaceAll(' ', ''), 'hex'));
    const [reply] = await once(socket, 'data');
    socket.destroy();
    expect(reply.toString('hex', 0, 20)).toBe('a7010500 00000001 00000000 00000022 00000002'.replaceAll(' ', ''));
    expect(reply.toString('utf8', 20)).toBe('{"contentType":"a/b","headers":{}}hi');
  });

  it('shows its version to a client of another, and tells its owner', async () => {
    const { port, reported } = await startWorkshop(anyPort);
    const socket = connect(port, '127.0.0.1');
    socket.write(Buffer.of(0xa7, 2));
    expect((await buffer(socket)).toString('hex', 0, 2)).toBe('a701');
    expect(reported).toEqual([expect.stringMatching(/127\.0\.0\.1.*version 2.*upgrade/)]);
  });

  it('takes a connection that says nothing, such as a health check, for no request', async () => {
    const { port, server, reported } = await startWorkshop(anyPort);
    expect(await buffer(connect(port, '127.0.0.1').end())).toHaveLength(0);
    expect([await server.handle(), reported]).toEqual([0, []]);
  });

  it('tells a sender that never half-closes which limit it met', async () => {
    const { port } = await startWorkshop(anyPort, { limits: { receiveTimeout: 300 } });
    const socket = connect(port, '127.0.0.1');
    socket.write(request);
    expect(String(await buffer(socket))).toMatch(/Fault.*limits\.receiveTimeout/s);
  });

  it('serves a request that was still arriving at close()', async () => {
    const shop = await startWorkshop(anyPort);
    const socket = connect(shop.port, '127.0.0.1');
    socket.write(request.slice(0, 50));
    await shop.client().call('echo', 'a later connection');
    const closing = shop.server.close();
    expect(String(await buffer(socket.end(request.slice(50))))).toContain('echoResponse');
    await closing;
  });

  it('does not keep a one-way caller waiting for the handler', async () => {
    const shop = await startWorkshop(anyPort);
    const client = shop.client();
    await client.notify('hold', 'note');
    await client.close();
    expect(await eventually(() => shop.started[0])).toBe('note');
  });
});

describe('mistakes', () => {
  it.each([
    ['tcp://localhost', /needs a host and a port/],
    ['tcp://localhost:1?multplex=true', /Did you mean "multiplex"/],
    ['tcp://localhost:1?pingInterval=-1', /whole number/],
    ['tcp://me:hunter2@localhost:1', /me:\*\*\*@.*no login/],
  ])('%s is refused at once', (url, message) => {
    expect(() => createClient(url)).toThrow(message);
  });

  it('a tls: server without a certificate is refused at once', () => {
    expect(() => createServer('tls://localhost:0', { dispatch: async () => undefined })).toThrow(/tls\.cert/);
  });

  it('a port in use is named', async () => {
    const { server } = await startWorkshop(anyPort);
    await expect(startWorkshop(server.url)).rejects.toThrow(/port is in use/);
  });

  it.each(bothKinds)('a server that is down is unreachable, until it is up (%o)', async (tcp) => {
    const url = `tcp://127.0.0.1:${await freePort()}`;
    const client = workshopClient(url, { tcp });
    const failure = { code: 'unreachable', mayHaveBeenDelivered: false, message: expect.stringContaining('running') };
    await expect(client.call('echo', 'a')).rejects.toMatchObject(failure);
    expect(client.health().healthy).toBe(false);
    await startWorkshop(url);
    expect([await client.call('echo', 'a'), client.health().healthy]).toEqual(['a', true]);
  });

  it('frames sent to an HTTP server fail before any call goes out', async () => {
    const web = createHttpServer().listen(0, '127.0.0.1');
    onTestFinished(() => web.close());
    await once(web, 'listening');
    const call = workshopClient(`tcp://127.0.0.1:${web.address().port}?multiplex=true`).call('echo', 'a');
    await expect(call).rejects.toMatchObject({ code: 'unreachable', message: expect.stringContaining('frames') });
  });
});

describe.each(bothKinds)('tls: (%o)', (tcp) => {
  const { ca, server, client, issue } = certificates();
  const serve = (tls) => startWorkshop('tls://127.0.0.1:0', { tls });

  it('verifies the authority and the name', async () => {
    const shop = await serve(issue('other.test'));
    const call = (tls) => shop.client({ tcp, tls }).call('echo', 'a');
    await expect(call()).rejects.toMatchObject({ code: 'unreachable', message: expect.stringContaining('tls.ca') });
    await expect(call({ ca })).rejects.toThrow('tls.servername');
    expect(await call({ ca, servername: 'other.test' })).toBe('a');
  });

  it('names the caller by its certificate, and lets in no other', async () => {
    const shop = await serve({ ...server, ca, requestCert: true });
    const call = (identity) => shop.client({ tcp, tls: { ca, ...identity } }).call('caller');
    expect(await call(client)).toMatchObject({ name: 'client' });
    await expect(call({})).rejects.toMatchObject({ name: 'AnywireError' });
    await expect(call(createCertificates().client)).rejects.toMatchObject({ name: 'AnywireError' });
  });

  it('names nobody by a certificate that did not verify', async () => {
    const shop = await serve({ ...server, ca, requestCert: true, rejectUnauthorized: false });
    const stranger = shop.client({ tcp, tls: { ca, ...createCertificates().client } });
    expect(await stranger.call('caller')).toMatchObject({ name: null });
  });
});
