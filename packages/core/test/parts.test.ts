import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import {
  AnywireError,
  Attachment,
  attachment,
  createClient,
  data,
  decodeMessage,
  Fault,
  local,
  mtom,
  retry,
  withCall,
} from '@anywire/core';
import { describe, expect, it, vi } from 'vitest';
import { connect, deferred, envelope, failureOf } from './harness.ts';

const MiB = 2 ** 20;
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);

/** A stream of `count` 64 KiB chunks that tells how far it was read. */
function source(count) {
  const state = { sent: 0, closed: false };
  async function* chunks() {
    try {
      for (; state.sent < count; state.sent++) yield Buffer.alloc(MiB / 16, state.sent);
    } finally {
      state.closed = true;
    }
  }
  return Object.assign(state, { body: chunks() });
}

async function sizeOf(stream) {
  let size = 0;
  for await (const chunk of stream) size += chunk.length;
  return size;
}

const functions = {
  echo: (value) => value,
  mirror: withCall((call) => {
    call.reply.parts = call.parts;
  }),
  sizes: withCall(async (call) => {
    const sizes = [];
    for await (const part of call.parts) sizes.push(await sizeOf(part));
    return sizes;
  }),
};

/** `local:` with other capabilities, which notes each message. */
function tapped(capabilities = {}, failures = []) {
  const messages = [];
  const transport = {
    ...local,
    capabilities: { ...local.capabilities, ...capabilities },
    client(url, context) {
      const inner = local.client(url, context);
      const sendReceive = async (request, options) => {
        await failures.shift()?.(request);
        const reply = await inner.sendReceive(request, options);
        messages.push(request, reply);
        return reply;
      };
      return { ...inner, sendReceive };
    },
  };
  const transports = [transport];
  return { messages, client: { transports }, server: { transports } };
}

describe.each([
  ['swa', /^multipart\/related; type="application\/soap\+xml"/],
  ['mtom', /^multipart\/related; type="application\/xop\+xml"/],
  ['dime', /^application\/dime$/],
])('%s', (packaging, contentType) => {
  it('carries bytes, text, Blobs and streams both ways, and is answered in kind', async () => {
    const wire = tapped();
    const { client } = await connect(functions, { ...wire, client: { ...wire.client, format: 'soap12' } });
    const bytes = randomBytes(3000);
    const parts = [bytes, 'olá', new Blob([bytes], { type: 'image/png' }), Readable.from([bytes, bytes]), ''];
    const reply = await client.request('mirror', [], { packaging, parts: parts.map((body) => ({ body })) });
    const all = await reply.parts.all();
    expect(all.map(({ size }) => size)).toEqual([3000, 4, 3000, 6000, 0]);
    same(all[0].body, bytes);
    expect([await all[1].text(), all[2].contentType]).toEqual(['olá', 'image/png']);
    for (const message of wire.messages) expect(message.contentType).toMatch(contentType);
  });

  it.each([1, 40])('resolves references to a part of %d chunks', async (count) => {
    const { client } = await connect(functions, { client: { packaging } });
    const file = attachment(source(count).body, { id: 'a b/é', contentType: 'image/png' });
    const result = await client.call('echo', { file, again: file });
    expect(result.file).toBeInstanceOf(Attachment);
    expect(result.again).toBe(result.file);
    expect(await sizeOf(result.file)).toBe((count * MiB) / 16);
    expect(result.file).toMatchObject({ id: 'a b/é', contentType: 'image/png' });
  });

  it('streams no faster than it is read', async () => {
    const { client } = await connect(functions, { client: { packaging } });
    const sent = source(200);
    let received = 0;
    for await (const part of (await client.request('mirror', [], { parts: [sent] })).parts) {
      for await (const chunk of part) {
        received += chunk.length;
        expect((sent.sent * MiB) / 16 - received).toBeLessThan(5 * MiB);
      }
    }
    expect(received).toBe(12.5 * MiB);
  });
});

describe('MTOM', () => {
  const bytes = new Uint8Array(randomBytes(5000));

  it.each(['encoded', 'literal'])('moves %s binary values out, while interceptors see base64', async (use) => {
    const seen = [];
    const interceptors = [
      {
        aroundEnvelope: (next) => async (request, exchange) => {
          const reply = await next(request, exchange);
          seen.push(request.text, reply.text);
          return reply;
        },
      },
    ];
    const wire = tapped();
    const { client } = await connect(functions, {
      client: { ...wire.client, interceptors, use, packaging: 'mtom' },
      server: { interceptors },
    });
    const streamed = data(attachment(Readable.from([bytes]))).type('base64Binary');
    const { result, parts } = await client.request('echo', [{ bytes, streamed }]);
    same(result.bytes, bytes);
    same(result.streamed, bytes);
    expect(parts.empty).toBe(true);
    expect(seen.slice(2)).toEqual(seen.slice(0, 2));
    for (const text of seen) expect(text.split(Buffer.from(bytes).toString('base64'))).toHaveLength(3);
    for (const { body } of wire.messages)
      expect(
        Buffer.from(body)
          .toString()
          .match(/<xop:Include/g),
      ).toHaveLength(2);
  });

  it('streams a value beyond limits.messageSize where both sides ask for it', async () => {
    const options = { packaging: mtom({ streamed: true }), limits: { messageSize: MiB } };
    const echo = (value) => data(value).type('base64Binary');
    const { client } = await connect({ echo }, { client: options, server: options });
    expect(await sizeOf(await client.call('echo', echo(attachment(source(64).body))))).toBe(4 * MiB);
  });

  it('looks for an Include only among the parts, and bounds what they expand to', async () => {
    const { post } = await connect(functions, { server: { limits: { messageSize: 5000 } } });
    const send = (href, times) => {
      const include = `<a> <x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="${href}"/> </a>`;
      const head = '--b\r\nContent-Type: application/xop+xml\r\n\r\n';
      const part = `\r\n--b\r\nContent-ID: <p>\r\n\r\n${'x'.repeat(2000)}\r\n--b--`;
      return post(head + envelope(`<t:echo>${include.repeat(times)}</t:echo>`) + part, { contentType: '' });
    };
    expect((await send('cid:p', 1)).fault).toBeUndefined();
    expect((await send('cid:other', 1)).fault.message).toMatch(/"cid:other".*no such part/);
    expect((await send('cid:p', 3)).fault.message).toMatch(/limits\.messageSize/);
  });

  it('answers a plain request plainly, unless the server is told otherwise', async () => {
    for (const packaging of [undefined, 'mtom']) {
      const { post } = await connect({ get: () => bytes }, { server: { packaging } });
      const reply = await post(envelope('<t:get/>'));
      expect(reply.contentType).toMatch(packaging ? /xop/ : /^text\/xml/);
      same((await decodeMessage(reply.body, { contentType: reply.contentType })).value.return, bytes);
    }
  });
});

describe('reading', () => {
  it('gets parts in any order, within limits.messageSize', async () => {
    const pick = withCall(async ({ parts }) => [(await parts.get('cid:b%40x')).size, (await parts.get('a')).size]);
    const { client, errors } = await connect({ pick }, { server: { limits: { messageSize: 3 * MiB } } });
    const send = (count) =>
      client.request('pick', [], {
        parts: [
          { id: 'a', body: source(count).body },
          { id: '<b@x>', body: 'b' },
        ],
      });
    expect((await send(32)).result).toEqual([1, 2 * MiB]);
    await expect(send(64)).rejects.toMatchObject({
      code: 'Sender',
      message: expect.stringMatching(/read parts in order/),
    });
    expect(errors).toEqual([]);
  });

  it('reads several large parts at once at the pace of the first', async () => {
    const together = withCall(async ({ parts }) => {
      const sizes = [];
      for await (const part of parts) sizes.push(sizeOf(part));
      return Promise.all(sizes);
    });
    const { client } = await connect({ together }, { server: { limits: { messageSize: MiB / 8 } } });
    const parts = [source(48), source(32)];
    expect((await client.request('together', [], { parts })).result).toEqual([3 * MiB, 2 * MiB]);
  });

  it.each([
    ['parts', 2, () => [{ body: 'a' }, { body: 'b' }, { body: 'c' }]],
    ['partSize', 100, () => [{ body: 'x'.repeat(101) }]],
    ['partSize', 2 * MiB, () => [source(40)]],
  ])('refuses more than limits.%s of %d, and serves on', async (name, value, parts) => {
    const { client } = await connect(functions, { server: { limits: { [name]: value } } });
    const fault = await failureOf(client.request('sizes', [], { parts: parts() }));
    expect(fault).toMatchObject({ code: 'Sender', message: expect.stringContaining(`limits.${name}`) });
    expect(await client.call('echo', 1)).toBe(1);
  });

  it('drains what a handler leaves, and refuses to be read afterwards', async () => {
    const kept = [];
    const { client } = await connect({ keep: withCall((call) => void kept.push(call.parts)) });
    const sent = source(64);
    await client.request('keep', [], { parts: [sent] });
    expect(sent).toMatchObject({ sent: 64, closed: true });
    await expect(kept[0].all()).rejects.toThrow(/before it returns/);
  });

  it('closes the streams of a reply that is not sent', async () => {
    const body = Readable.from([randomBytes(10)]);
    const fail = withCall((call) => {
      call.reply.parts.add({ body });
      throw new Fault('Sender', 'no');
    });
    await failureOf((await connect({ fail })).client.call('fail'));
    expect(body.destroyed).toBe(true);
  });
});

describe("a reply's stream", () => {
  async function download(options = {}) {
    const sent = source(100);
    const { client } = await connect({ get: withCall((call) => void call.reply.parts.add(sent)) }, { client: options });
    return { sent, client, closed: () => vi.waitFor(() => expect(sent.closed).toBe(true), 20_000) };
  }

  it('outlives the deadline', async () => {
    const { client } = await download();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { parts } = await client.request('get', [], { timeout: 1000 });
    vi.advanceTimersByTime(5000);
    vi.useRealTimers();
    expect((await parts.all())[0].size).toBe(6.25 * MiB);
  });

  it('ends at once after call(), discard() or the signal', async () => {
    const ends = [
      (client) => client.call('get'),
      async (client) => (await client.request('get', [])).parts.discard(),
      async (client) => {
        const controller = new AbortController();
        const { parts } = await client.request('get', [], { signal: controller.signal });
        controller.abort();
        await expect(parts.all()).rejects.toMatchObject({ code: 'aborted' });
      },
    ];
    for (const end of ends) {
      const { client, sent, closed } = await download();
      await end(client);
      await closed();
      expect(sent.sent).toBeLessThan(100);
    }
  });

  it('is given up when nobody reads it', async () => {
    const { client, closed } = await download({ limits: { receiveTimeout: 300 } });
    const { parts } = await client.request('get', []);
    await closed();
    await expect(parts.all()).rejects.toThrow(/nothing of them was read.*receiveTimeout/);
  });
});

describe('sending again', () => {
  const unreachable = () => Promise.reject(new AnywireError('unreachable', 'down'));
  const cut = async ({ body }) => {
    if (!(body instanceof Uint8Array)) await sizeOf(body);
    throw new AnywireError('connection-lost', 'cut');
  };

  it.each([
    ['a small stream', cut, () => source(2).body, [MiB / 8]],
    ['a large stream that was not started', unreachable, () => source(32).body, [2 * MiB]],
    ['a large Blob', cut, () => new Blob([Buffer.alloc(2 * MiB)]), [2 * MiB]],
    ['no large stream that was started', cut, () => source(32).body, 'cut'],
  ])('retries %s', async (_, failure, body, outcome) => {
    const interceptors = [retry({ idempotent: true, delay: 1 })];
    const { client } = await connect(functions, { client: { ...tapped({}, [failure]).client, interceptors } });
    const call = client.request('sizes', [], { parts: [{ body: body() }] });
    expect(await call.then(({ result }) => result).catch(({ message }) => message)).toEqual(outcome);
  });

  it.each([
    ['remembers a reply with its bytes', 2, 1],
    ['runs the handler again for a large stream', 32, 2],
  ])('%s', async (_, count, expectedRuns) => {
    const get = vi.fn((call) => void call.reply.parts.add({ id: 'p', filename: 'a.bin', body: source(count).body }));
    const { client } = await connect({ get: withCall(get) });
    for (const _attempt of [1, 2]) {
      const { parts } = await client.request('get', [], { id: 'same' });
      expect(await parts.get('p')).toMatchObject({ filename: 'a.bin', size: (count * MiB) / 16 });
    }
    expect(get).toHaveBeenCalledTimes(expectedRuns);
  });

  it('reads the parts of a version 1 record', async () => {
    const facts = '{"format":"soap11","parts":[{"id":"p","contentType":"text/plain","headers":{},"base64":"aGk="}]}';
    const replyStore = { claim: () => Buffer.from(`anywire-reply/1\n${facts}\n${envelope('<t:echoResponse/>')}`) };
    const { client } = await connect(functions, { server: { replyStore } });
    expect(await (await (await client.request('echo', [])).parts.get('p')).text()).toBe('hi');
  });

  it('does not remember a request that broke off', async () => {
    const { client } = await connect(functions);
    async function* broken() {
      yield* source(40).body;
      throw new Error('disk failed');
    }
    await expect(client.request('sizes', [], { id: 'same', parts: [{ body: broken() }] })).rejects.toThrow(
      /disk failed/,
    );
    expect((await client.request('sizes', [], { id: 'same', parts: [source(40)] })).result).toEqual([2.5 * MiB]);
  });
});

describe('what cannot be sent', () => {
  it('refuses parts on a wire of bare XML, and inlines binary values', async () => {
    const wire = tapped({ xmlOnly: true, streams: false });
    const give = withCall((call) => void call.reply.parts.add({ body: 'x' }));
    const { client } = await connect(
      { ...functions, give },
      { ...wire, client: { ...wire.client, packaging: 'mtom' } },
    );
    await expect(client.request('echo', [], { parts: [{ body: 'x' }] })).rejects.toMatchObject({ code: 'unsupported' });
    await expect(client.call('give')).rejects.toThrow(/bare XML envelope/);
    expect(await client.call('echo', data(new Blob(['x'.repeat(2000)])).type('base64Binary'))).toHaveLength(2000);
    for (const { contentType } of wire.messages) expect(contentType).toMatch(/^text\/xml/);
  });

  it('bounds a stream on a wire that holds messages in memory', async () => {
    const { client } = await connect(functions, {
      client: { ...tapped({ streams: false }).client, limits: { messageSize: MiB } },
    });
    const sent = source(Infinity);
    const error = await failureOf(client.request('sizes', [], { parts: [sent] }));
    expect(error).toMatchObject({ code: 'limit', mayHaveBeenDelivered: false });
    expect(sent.closed).toBe(true);
  });

  it('gives up on a stalled stream at the deadline', async () => {
    const { client } = await connect(functions);
    const body = { [Symbol.asyncIterator]: () => ({ next: () => deferred().promise }) };
    await expect(client.request('sizes', [], { parts: [{ body }], timeout: 20 })).rejects.toMatchObject({
      code: 'timeout',
    });
  });

  it.each([
    [() => [{ body: createReadStream('/no/such/file') }], /Cannot read part.*ENOENT/],
    [() => [{ body: 5 }], /must be bytes, text, a Blob or a stream/],
    [() => ({ body: 'x' }), /must be a list/],
    [() => ['a', 'b'].map((body) => ({ id: 'x', body })), /Two parts have the id "x"/],
  ])('names a mistake in the parts: %s', async (parts, message) => {
    const { client } = await connect(functions);
    const error = await failureOf(client.request('sizes', [], { parts: parts() }));
    expect(error).toMatchObject({ code: 'invalid-argument', message: expect.stringMatching(message) });
  });

  it.each(['xmlrpc', 'jsonrpc'])('refuses parts in %s, also as a value', async (format) => {
    const { client } = await connect(functions, { client: { format } });
    await expect(client.request('echo', [], { parts: [{ body: 'x' }] })).rejects.toThrow(/cannot carry parts/);
    await expect(client.call('echo', attachment('x'))).rejects.toMatchObject({ code: 'invalid-value' });
  });

  it('names a mistyped packaging', () => {
    expect(() => createClient('local:x', { packaging: 'mton' })).toThrow(/Did you mean "mtom"/);
  });
});

it("uses a packager of the user's own on both sides", async () => {
  const packaging = {
    name: 'lines',
    recognises: ({ type }) => type === 'text/x-lines',
    pack(root, parts) {
      async function* body() {
        yield root.body;
        for await (const part of parts) yield Buffer.from(`\n${await part.text()}`);
      }
      return { contentType: 'text/x-lines', body: body() };
    },
    async unpack(_type, body) {
      const [first, ...rest] = `${Buffer.concat(await Readable.from(body).toArray())}`
        .split('\n')
        .map((line) => Buffer.from(line));
      const parts = Readable.from(rest.map((line) => ({ body: Readable.from([line]) })));
      return { root: { contentType: '', body: first }, parts };
    },
  };
  const { client } = await connect(functions, { client: { packaging }, server: { packaging } });
  const { parts } = await client.request('mirror', [], { parts: [{ body: 'one' }, { body: 'two' }] });
  expect(await Promise.all((await parts.all()).map((part) => part.text()))).toEqual(['one', 'two']);
});
