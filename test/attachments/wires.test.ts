import { randomBytes, randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import '@anywire/amqp';
import { createBridge, createClient, createServer, defineService, withCall } from '@anywire/core';
import '@anywire/ftp';
import '@anywire/http';
import '@anywire/io';
import '@anywire/mail';
import '@anywire/mqtt';
import '@anywire/tcp';
import '@anywire/ws';
import '@anywire/xmpp';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { usePost } from '../../packages/mail/test/post.ts';
import { useChat } from '../../packages/xmpp/test/chat.ts';
import { describeWith, sharedRabbitMq, startMosquitto, startVsftpd, tempDir } from '../support/index.ts';

const bytes = Buffer.concat([Buffer.from('\r\n.\n--\r'), randomBytes(20_000), Buffer.from('\r\n')]);
const hex = (value) => Buffer.from(value).toString('hex');

const functions = {
  mirror: withCall((call, value) => {
    call.reply.parts = call.parts;
    return value;
  }),
};

async function connect(serverUrl, clientUrl = undefined, more = {}) {
  const services = [defineService('urn:Files', { ...functions, ...more })];
  const server = createServer(serverUrl, { services, pollInterval: 50, onError() {} });
  await server.listen();
  const client = createClient(clientUrl ?? server.url, { namespace: 'urn:Files' });
  onTestFinished(() => client.close().then(() => server.close()));
  return client;
}

async function checkEachPackaging(client) {
  for (const packaging of ['swa', 'mtom', 'dime']) {
    const parts = [
      { id: 'bytes', contentType: 'image/png', body: bytes },
      { id: 'stream', body: Readable.from([bytes.subarray(0, 99), bytes.subarray(99)]) },
    ];
    const reply = await client.request('mirror', [bytes], { packaging, parts });
    expect(hex(reply.result), packaging).toBe(hex(bytes));
    expect((await reply.parts.all()).map(({ id, contentType, body }) => [id, contentType, hex(body)])).toEqual([
      ['bytes', 'image/png', hex(bytes)],
      ['stream', 'application/octet-stream', hex(bytes)],
    ]);
  }
}

it.each(['http://127.0.0.1:0/', 'tcp://127.0.0.1:0', 'tcp://127.0.0.1:0?multiplex=true', 'ws://127.0.0.1:0/'])(
  'parts cross %s',
  async (url) => checkEachPackaging(await connect(url)),
);

it('a bridge from a wire with no content type gives packaged messages theirs', async () => {
  const types = [];
  const dispatch = async (request) => void types.push(request.contentType);
  const target = createServer('local:bridged', { dispatch });
  const bridge = createBridge('tcp://127.0.0.1:0', target.url);
  await Promise.all([target.listen(), bridge.listen()]);
  const client = createClient(bridge.url);
  onTestFinished(() => Promise.all([client.close(), bridge.close(), target.close()]).then(() => {}));
  for (const packaging of ['swa', 'mtom', 'dime']) {
    await expect(client.request('put', [], { packaging, parts: [{ body: bytes }] })).rejects.toThrow();
  }
  expect(types).toEqual([
    expect.stringMatching(/^multipart\/related; type="text\/xml"; boundary="anywire-/),
    expect.stringMatching(/^multipart\/related; type="application\/xop\+xml"; start-info="text\/xml"; boundary=/),
    'application/dime',
  ]);
});

it('parts cross file:', async () => checkEachPackaging(await connect(pathToFileURL(tempDir()).href)));

describeWith(['vsftpd'], 'ftp:', () => {
  it('carries parts', async () => {
    const { user, password, port, kill } = await startVsftpd();
    onTestFinished(kill);
    await checkEachPackaging(await connect(`ftp://${user}:${password}@127.0.0.1:${port}/in/`));
  });
});

describeWith(['mosquitto'], 'mqtt:', () => {
  it('carries parts', async () => {
    const { url, kill } = await startMosquitto();
    onTestFinished(kill);
    await checkEachPackaging(await connect(`${url}/${randomUUID()}`));
  });
});

describeWith(['rabbitmq'], 'amqp:', () => {
  it('carries parts', async () => checkEachPackaging(await connect((await sharedRabbitMq()).freshUrl())), 180_000);
});

describeWith(['dovecot'], 'mail', () => {
  const post = usePost();
  it('carries parts', async () => {
    const [service, caller] = [post.mailbox(), post.mailbox()];
    const clientUrl = `${service.mailto}&From=${caller.address}&replies=${caller.imap}`;
    await checkEachPackaging(await connect(`${service.imap}?smtp=${post.smtp}`, clientUrl));
  });
});

describeWith(['prosody'], 'xmpp:', () => {
  const chat = useChat();
  it('refuses parts, and carries binary values inline', async () => {
    const resource = chat.resource();
    const client = await connect(chat.url('bob', resource), chat.url('alice', `bob@localhost/${resource}`));
    await expect(client.request('mirror', [], { parts: [{ body: bytes }] })).rejects.toThrow(/bare XML envelope/);
    expect(hex((await client.request('mirror', [bytes], { packaging: 'mtom' })).result)).toBe(hex(bytes));
  });
});

describe('streams over HTTP', () => {
  const chunk = randomBytes(65_536);
  const http = (more) => connect('http://127.0.0.1:0/', undefined, more);

  function source(count) {
    const state = { sent: 0, closed: false };
    async function* chunks() {
      try {
        for (; state.sent < count; state.sent++) yield chunk;
      } finally {
        state.closed = true;
      }
    }
    return Object.assign(state, { body: chunks() });
  }

  it('pass limits.messageSize, in both directions at once', async () => {
    const { parts } = await (await http()).request('mirror', [], { parts: [source(600)] });
    let size = 0;
    for await (const part of parts) for await (const piece of part) size += piece.length;
    expect(size).toBe(600 * chunk.length);
  });

  it("hold an endless sender back, and end when the caller's interest does", async () => {
    const endless = source(Infinity);
    const client = await http({ get: withCall((call) => void call.reply.parts.add(endless)) });
    const { parts } = await client.request('get', []);
    let before = -1;
    await vi.waitFor(
      () => {
        const moved = endless.sent !== before;
        before = endless.sent;
        expect(moved).toBe(false);
      },
      { interval: 200, timeout: 20_000 },
    );
    expect(endless.sent).toBeLessThan(500);
    parts.discard();
    await vi.waitFor(() => expect(endless.closed).toBe(true), 20_000);
  });

  it('let a handler answer without reading them', async () => {
    const client = await http({ ignore: () => 'done' });
    expect((await client.request('ignore', [], { parts: [source(200)] })).result).toBe('done');
  });

  it('bring a fault back while an endless one is being sent', async () => {
    const endless = source(Infinity);
    await expect((await http()).request('missing', [], { parts: [endless] })).rejects.toMatchObject({ code: 'Sender' });
    await vi.waitFor(() => expect(endless.closed).toBe(true), 20_000);
  });

  it('fail on both sides when one breaks off', async () => {
    async function* broken() {
      yield* source(40).body;
      throw new Error('disk failed');
    }
    const failures = [];
    const client = await http({
      put: withCall(({ parts }) => parts.all().catch((error) => void failures.push(error.code))),
      get: withCall((call) => void call.reply.parts.add({ body: broken() })),
    });
    await expect(client.request('put', [], { parts: [{ body: broken() }] })).rejects.toThrow(/disk failed/);
    await vi.waitFor(() => expect(failures).toEqual(['connection-lost']), 20_000);
    const download = client.request('get', []).then(({ parts }) => parts.all());
    await expect(download).rejects.toMatchObject({ code: 'connection-lost' });
  });

  it("end with the client's close()", async () => {
    const client = await http({ get: withCall((call) => void call.reply.parts.add(source(Infinity))) });
    const { parts } = await client.request('get', []);
    await client.close();
    await expect(parts.all()).rejects.toMatchObject({ code: expect.stringMatching(/closed|connection-lost/) });
  });
});
