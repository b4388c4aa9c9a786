import '@anywire/amqp';
import { addressing, createClient, createServer, decodeMessage, defineService, withCall } from '@anywire/core';
import '@anywire/http';
import '@anywire/io';
import { createTickets, sendTicket, wsSecurity } from '@anywire/security';
import { expect, it, onTestFinished, vi } from 'vitest';
import { usePost } from '../../packages/mail/test/post.ts';
import { identity } from '../../packages/security/test/identities.ts';
import { useChat } from '../../packages/xmpp/test/chat.ts';
import { describeWith, eventually, sharedRabbitMq, startFaultProxy, tempDir } from '../support/index.ts';

const [alice, shop] = [identity('alice'), identity('shop')];
const memo = ' é\r\n\t<&> ';
const usernameToken = { username: 'alice', password: 'pw', digest: true };
const calling = (options) => [wsSecurity({ usernameToken, sign: alice.pair, trust: [shop.cert] }), addressing(options)];
const serving = (options) => [
  wsSecurity({ users: { alice: 'pw' }, sign: shop.pair, trust: [alice.cert] }),
  addressing(options),
];

async function serve(url, options) {
  const paid = [];
  const pay = withCall((call, text) => paid.push(text) && `${call.principal.name}:${text}`);
  const services = options.dispatch ? undefined : [defineService('urn:Bank', { pay, ...options.more })];
  const server = createServer(url, { services, ...options });
  onTestFinished(() => server.close());
  await server.listen();
  return { server, paid };
}

function client(url, interceptors) {
  const made = createClient(url, { namespace: 'urn:Bank', interceptors });
  onTestFinished(() => made.close());
  return made;
}

async function signedBothWays(serverUrl, clientUrl) {
  await serve(serverUrl, { interceptors: serving() });
  expect(await client(clientUrl, calling()).call('pay', memo)).toBe(`alice:${memo}`);
}

it('a signed call is still good after a weekend on a durable wire', async () => {
  const url = `file://${tempDir()}/`;
  await client(url, [wsSecurity({ usernameToken, timestamp: true })]).notify('pay', memo);
  onTestFinished(() => void vi.useRealTimers());
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2.5 * 86_400_000, shouldAdvanceTime: true });
  const { paid } = await serve(url, { interceptors: [wsSecurity({ users: { alice: 'pw' } })] });
  expect(await eventually(() => paid[0])).toBe(memo);
});

describeWith(['rabbitmq'], 'WS-Security over AMQP', () => {
  it('verifies a call and its reply', async () => {
    const url = await (await sharedRabbitMq()).freshUrl();
    await signedBothWays(url, url);
  });

  it('answers what the broker delivers again after a lost connection, and runs it once', async () => {
    const url = new URL(await (await sharedRabbitMq()).freshUrl());
    const direct = url.href;
    const proxy = await startFaultProxy(Number(url.port));
    url.port = String(proxy.port);
    let [deliveries, runs] = [0, 0];
    const counting = { aroundEnvelope: (next) => (request, exchange) => ++deliveries && next(request, exchange) };
    const cut = () => {
      proxy.cut();
      return ++runs;
    };
    onTestFinished(() => proxy.stop());
    await serve(url, { interceptors: [counting, ...serving()], more: { cut }, onError() {} });
    expect(await client(direct, calling()).call('cut')).toBe(1);
    expect([deliveries, runs]).toEqual([2, 1]);
  });

  it('keeps a request until its signed reply has been accepted over HTTP, and runs it once', async () => {
    const url = await (await sharedRabbitMq()).freshUrl();
    const replies = [];
    const dispatch = async ({ body }) => {
      if (replies.push(body) === 1) throw new Error('not ready');
    };
    const { server: inbox } = await serve('http://127.0.0.1:0/', { dispatch, onError() {} });
    const interceptors = serving({ allowReplyTo: [inbox.url] });
    const { paid } = await serve(url, { interceptors, onError() {} });
    await client(url, calling({ replyTo: inbox.url })).notify('pay', memo);
    const reply = await decodeMessage(await eventually(() => replies[1]));
    expect(reply.value).toEqual({ return: `alice:${memo}` });
    expect(reply.headers[0].value).toHaveProperty('Signature');
    expect(paid).toEqual([memo]);
  });
});

describeWith(['dovecot'], 'security over mail', () => {
  const post = usePost();

  it('verifies a call and its reply', async () => {
    const [orders, me] = [post.mailbox(), post.mailbox()];
    await signedBothWays(`${orders.imap}?smtp=${post.smtp}`, `${orders.mailto}&From=${me.address}&replies=${me.imap}`);
  });

  it('takes a ticket that was obtained over HTTP', async () => {
    const tickets = createTickets({ keys: ['k'.repeat(32)] });
    const [orders, me] = [post.mailbox(), post.mailbox()];
    const options = {
      interceptors: [tickets.require({ except: ['login'] })],
      more: { login: () => tickets.issue('alice') },
    };
    const { server } = await serve('http://127.0.0.1:0/', options);
    await serve(`${orders.imap}?smtp=${post.smtp}`, options);
    const ticket = await client(server.url, []).call('login');
    const byMail = client(`${orders.mailto}&From=${me.address}&replies=${me.imap}`, [sendTicket(ticket)]);
    expect(await byMail.call('pay', 'tea')).toBe('alice:tea');
  });
});

describeWith(['prosody'], 'WS-Security over XMPP', () => {
  const chat = useChat();

  it.each(['xmpp', 'jabber'])('verifies a call and its reply by %s:', async (scheme) => {
    const resource = chat.resource();
    await signedBothWays(chat.url('bob', resource), chat.url('alice', `bob@localhost/${resource}`, scheme));
  });
});
