import { once } from 'node:events';
import '@anywire/ws';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { eventually } from '../../../test/support/index.ts';
import { startWorkshop } from '../../../test/support/workshop.ts';

const envelope = (operation, text) =>
  `<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope"><s:Body><${operation} xmlns="urn:Workshop"><text>${text}</text></${operation}></s:Body></s:Envelope>`;
const swsb = {
  'soap-content-type': 'application/soap+xml; charset=utf-8',
  'microsoft-binary-transfer-mode': 'Buffered',
};

async function open({ protocols = ['soap'], serverOptions = {}, ...options } = {}) {
  const shop = await startWorkshop('ws://127.0.0.1:0/', serverOptions);
  const socket = new WebSocket(shop.server.url, protocols, { headers: swsb, ...options });
  const replies = [];
  socket.on('message', (data, isBinary) => replies.push({ text: String(data), isBinary }));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  const receive = (count) => eventually(() => replies.length >= count && replies);
  return { ...shop, socket, closed, receive };
}

const holding = (text, isBinary = false) => ({ text: expect.stringContaining(text), isBinary });

describe('the soap subprotocol', () => {
  it('answers each envelope in kind, and carries on after a bad one', async () => {
    const { socket, receive } = await open();
    for (const message of [envelope('echo', 'é世'), '<broken', Buffer.from(envelope('echo', 'b'))])
      socket.send(message);
    expect(await receive(3)).toEqual([holding('>é世<'), holding('Fault'), holding('>b<', true)]);
    expect(socket.protocol).toBe('soap');
  });

  it('is what a client gets that names no subprotocol and no content type', async () => {
    const { socket, receive } = await open({ protocols: [], headers: {} });
    socket.send(envelope('echo', 'a'));
    expect(await receive(1)).toEqual([holding('>a<')]);
  });

  it.each([[{}], [{ 'soap-content-type': 'text/xml; charset=iso-8859-1' }]])(
    'reads a text message as UTF-8 whatever it declares (%o)',
    async (headers) => {
      const { socket, receive } = await open({ headers });
      socket.send(`<?xml version="1.0" encoding="ISO-8859-1"?>${envelope('echo', 'é')}`);
      expect(await receive(1)).toEqual([holding('>é<')]);
    },
  );

  it('runs handlers together and replies in order', async () => {
    const { socket, receive, started, release } = await open();
    socket.send(envelope('hold', 'slow'));
    socket.send(envelope('echo', 'quick'));
    await eventually(() => started.length === 2);
    release();
    expect(await receive(2)).toEqual([holding('slow'), holding('quick')]);
  });

  it('stops reading at a full server, and loses nothing', async () => {
    const serverOptions = { concurrency: 1, limits: { pendingCalls: 3 } };
    const { socket, receive, started, release } = await open({ serverOptions });
    const numbers = Array.from({ length: 30 }, (_, index) => `${index} `);
    for (const number of numbers) socket.send(envelope('hold', number.padEnd(200_000)));
    await eventually(() => started.length === 1);
    release();
    expect(await receive(30)).toEqual(numbers.map((number) => holding(`>${number}`)));
  });

  it('answers the running call before it closes', async () => {
    const { socket, server, receive, started, release, closed } = await open();
    socket.send(envelope('hold', 'running'));
    await eventually(() => started.length === 1);
    const closing = server.close();
    release();
    expect([await receive(1), await closed]).toEqual([[holding('running')], 1001]);
    await closing;
  });

  it("aborts a handler's signal when its client goes", async () => {
    const { socket, started, aborted } = await open();
    socket.send(envelope('hold', 'left'));
    await eventually(() => started.length === 1);
    socket.terminate();
    expect(await eventually(() => aborted[0])).toBe('left');
  });

  it('refuses binary XML and unknown subprotocols in the handshake', async () => {
    await expect(open({ headers: { 'soap-content-type': 'application/soap+msbinsession1' } })).rejects.toThrow('415');
    await expect(open({ protocols: ['mqtt'] })).rejects.toThrow('400');
  });

  it('closes with 1009 on a message above the size limit', async () => {
    const { socket, closed, reported } = await open({ serverOptions: { limits: { messageSize: 1000 } } });
    socket.send(envelope('echo', 'x'.repeat(1000)));
    expect([await closed, reported]).toEqual([1009, [expect.stringContaining('limits.messageSize')]]);
  });

  it('drops a sender that never ends its message, though it pings, and keeps one that only pings', async () => {
    const serverOptions = { limits: { receiveTimeout: 500 } };
    const [idle, slow] = [await open({ serverOptions }), await open({ serverOptions })];
    const pings = setInterval(() => [idle, slow].map(({ socket }) => socket.ping('alive')), 20);
    onTestFinished(() => clearInterval(pings));
    await once(idle.socket, 'pong');
    slow.socket.send('<s:Env', { fin: false });
    await slow.closed;
    expect(slow.reported).toEqual([expect.stringContaining('limits.receiveTimeout')]);
    idle.socket.send(envelope('echo', 'a'));
    expect(await idle.receive(1)).toEqual([holding('>a<')]);
  });

  it('drops a client that answers no ping', async () => {
    const { closed } = await open({ autoPong: false, serverOptions: { ws: { pingInterval: 50 } } });
    expect(await closed).toBe(1006);
  });

  it('drops a client that reads no reply', async () => {
    const { socket, reported } = await open({ serverOptions: { limits: { receiveTimeout: 2000 } } });
    socket.pause();
    for (let count = 0; count < 24; count++) socket.send(envelope('echo', 'x'.repeat(2 ** 20)));
    expect(await eventually(() => reported[0])).toMatch(/read a reply.*limits\.receiveTimeout/);
  });
});
