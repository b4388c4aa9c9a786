import { AnywireError, defineService, withCall } from '@anywire/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { eventually, spawnPeer, tempDir } from '../../../test/support/index.ts';
import { RecordReader, readPairs } from '../src/gateway/records.ts';
import { callOf, namespace, rawSocket, serve } from './rig.ts';

const endpoint = 'fcgi://127.0.0.1:0';
const [BEGIN, ABORT, END, PARAMS, STDIN, STDOUT, GET_VALUES, VALUES, UNKNOWN] = [1, 2, 3, 4, 5, 6, 9, 10, 11];

function record(type: number, id: number, content: Uint8Array | string | number[] = '', padding = 0) {
  const bytes = Buffer.from(content);
  return Buffer.concat([
    Buffer.from([1, type, id >> 8, id, bytes.length >> 8, bytes.length, padding, 0]),
    bytes,
    Buffer.alloc(padding),
  ]);
}

function pairs(values: Record<string, string>) {
  const size = ({ length }: string) => Buffer.from(length < 128 ? [length] : [0x80, 0, length >> 8, length]);
  return Buffer.concat(
    Object.entries(values).flatMap(([name, value]) => [size(name), size(value), Buffer.from(name + value, 'latin1')]),
  );
}

const begin = (id: number, keep = 0, role = 1) => record(BEGIN, id, [0, role, keep, 0, 0, 0, 0, 0]);

function request(id: number, body: string, { keep = 0, length = body.length } = {}) {
  const params = pairs({ REQUEST_METHOD: 'POST', CONTENT_LENGTH: String(length), HTTP_X_LONG: 'x'.repeat(200) });
  const [first, second] = [params.subarray(0, 7), params.subarray(7)];
  const parts = [record(PARAMS, id, first, 3), record(PARAMS, id, second), record(PARAMS, id)];
  return Buffer.concat([begin(id, keep), ...parts, record(STDIN, id, body), record(STDIN, id)]);
}

const recordsIn = (bytes: Buffer) => [...new RecordReader().read(bytes)];
const ofType = (bytes: Buffer, type: number) => recordsIn(bytes).filter((each) => each.type === type);
const output = (bytes: Buffer) => Buffer.concat(ofType(bytes, STDOUT).map(({ content }) => content)).toString();

const damaged = (bytes: Buffer) =>
  fc
    .array(fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(12), fc.nat(255))), { minLength: 1, maxLength: 6 })
    .map((edits) => {
      const copy = Buffer.from(bytes);
      for (const [at, byte] of edits) copy[at % 2 ? at % 60 : at] = byte;
      return copy;
    });

describe('the parser', () => {
  it('reads the same records however the bytes are split', () => {
    const one = fc.record({
      type: fc.nat(255),
      id: fc.nat(65_535),
      content: fc.uint8Array({ maxLength: 600, size: 'max' }),
      padding: fc.nat(255),
    });
    const property = fc.property(
      fc.array(one),
      fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 1 }),
      (all, sizes) => {
        const bytes = Buffer.concat(all.map(({ type, id, content, padding }) => record(type, id, content, padding)));
        const [reader, read] = [new RecordReader(), []];
        for (let at = 0, turn = 0; at < bytes.length; turn++) {
          const chunk = bytes.subarray(at, at + sizes[turn % sizes.length]);
          read.push(...reader.read(chunk));
          at += chunk.length;
        }
        expect(read.map(({ type, id, content }) => record(type, id, content).toString('hex'))).toEqual(
          all.map(({ type, id, content }) => record(type, id, content).toString('hex')),
        );
      },
    );
    fc.assert(property, { seed: 8, numRuns: 200 });
  });

  it('reads names and values of any length, and __proto__ as a name', () => {
    const text = fc.uint8Array({ maxLength: 300, size: 'max' }).map((bytes) => Buffer.from(bytes).toString('latin1'));
    const property = fc.property(fc.array(fc.tuple(fc.oneof(text, fc.constant('__proto__')), text)), (entries) => {
      const values = Object.fromEntries(entries);
      expect(Object.entries(readPairs(pairs(values)))).toEqual(Object.entries(values));
    });
    fc.assert(property, { seed: 8, numRuns: 200 });
  });

  it('meets any bytes with a value or one of our errors', () => {
    const property = fc.property(fc.oneof(damaged(request(1, 'body')), fc.uint8Array().map(Buffer.from)), (bytes) => {
      for (const parse of [() => recordsIn(bytes).map(({ content }) => readPairs(content)), () => readPairs(bytes)]) {
        try {
          parse();
        } catch (error) {
          if (!(error instanceof AnywireError)) throw error;
        }
      }
    });
    fc.assert(property, { seed: 8, numRuns: 5000 });
  });
});

describe('a connection', () => {
  async function exchange(url: string, bytes: Uint8Array | string) {
    const { socket, closed, received } = rawSocket(url);
    socket.write(bytes);
    await closed;
    return received();
  }

  it('survives damaged requests, and serves the next', async () => {
    const errors = [];
    const { url } = await serve({ onError: (error) => errors.push(error) }, endpoint);
    for (const bytes of fc.sample(damaged(request(1, callOf('echo'))), { seed: 8, numRuns: 300 })) {
      const { socket, closed } = rawSocket(url);
      socket.end(bytes);
      await closed;
    }
    expect(errors.length).toBeGreaterThan(0);
    expect(errors.filter((error) => !(error instanceof AnywireError))).toEqual([]);
    expect(output(await exchange(url, request(1, callOf('echo', 'next'))))).toMatch(/^Status: 200 OK\r\n.*>next</s);
  });

  it('is kept for one request after another, and refuses a second at once', async () => {
    const { socket, received } = rawSocket((await serve({}, endpoint)).url);
    const ends = () => ofType(received(), END).map(({ id, content }) => [id, content[4]]);
    socket.write(Buffer.concat([request(1, callOf('echo', 'one'), { keep: 1 }), request(2, callOf('echo', 'two'))]));
    await eventually(() => ends().length === 2);
    socket.write(Buffer.concat([begin(3, 1, 2), request(1, callOf('echo', 'three'), { keep: 1 })]));
    await eventually(() => ends().length === 4);
    expect(ends()).toEqual([
      [2, 1],
      [1, 0],
      [3, 3],
      [1, 0],
    ]);
    expect(output(received()).match(/>(?:one|two|three)</g)).toEqual(['>one<', '>three<']);
  });

  it('answers management records', async () => {
    const { socket, received } = rawSocket((await serve({}, endpoint)).url);
    socket.write(Buffer.concat([record(GET_VALUES, 0, pairs({ FCGI_MPXS_CONNS: '', OTHER: '' })), record(77, 0)]));
    await eventually(() => recordsIn(received()).length === 2);
    expect(readPairs(ofType(received(), VALUES)[0].content)).toEqual({ FCGI_MPXS_CONNS: '0' });
    expect(ofType(received(), UNKNOWN)[0].content[0]).toBe(77);
  });

  it('runs no call whose body is shorter than its length', async () => {
    const { url } = await serve({}, endpoint);
    expect(output(await exchange(url, request(1, callOf('echo'), { length: 999 })))).toMatch(
      /^Status: 500.*before its length/s,
    );
  });

  it("passes an abort on to the handler's signal", async () => {
    let started = false;
    const hold = withCall(({ signal }) => {
      started = true;
      return new Promise((resolve) => signal.addEventListener('abort', () => resolve(null)));
    });
    const { socket, closed, received } = rawSocket(
      (await serve({ services: [defineService(namespace, { hold })] }, endpoint)).url,
    );
    socket.write(request(1, callOf('hold')));
    await eventually(() => started);
    socket.write(record(ABORT, 1));
    await closed;
    expect(ofType(received(), END)).toHaveLength(1);
  });

  it('ends when the peer is silent, stalls, speaks HTTP or sends endless parameters', async () => {
    const errors = [];
    const quick = await serve({ limits: { receiveTimeout: 200 } }, endpoint);
    for (const bytes of ['', begin(1)]) expect(await exchange(quick.url, bytes)).toHaveLength(0);
    const { url } = await serve({ onError: (error) => errors.push(error) }, endpoint);
    await exchange(url, 'POST / HTTP/1.1\r\n\r\n');
    await exchange(url, Buffer.concat([begin(1), ...Array(5).fill(record(PARAMS, 1, Buffer.alloc(60_000)))]));
    expect(String(errors)).toMatch(/fastcgi_pass.*parameters/);
  });
});

it('takes over the socket file of a killed process, but not a live one or another file', async () => {
  const dir = tempDir({ notes: 'mine' });
  const url = `fcgi://${dir}/app.sock`;
  const program = `require('net').createServer().listen(process.argv[1], () => console.log('up'))`;
  const earlier = spawnPeer(process.execPath, ['-e', program, `${dir}/app.sock`]);
  await earlier.line(/up/);
  await expect(serve({}, url)).rejects.toMatchObject({ code: 'listen-failed' });
  await earlier.kill();
  expect((await serve({}, url)).health().healthy).toBe(true);
  await expect(serve({}, `fcgi://${dir}/notes`)).rejects.toMatchObject({ code: 'listen-failed' });
});
