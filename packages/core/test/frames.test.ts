import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AnywireError } from '../src/errors.ts';
import { FrameReader } from '../src/transport/multiplex/frame-reader.ts';
import { FrameWriter } from '../src/transport/multiplex/frame-writer.ts';
import { encodeHead } from '../src/transport/multiplex/frames.ts';

const seeded = { seed: 20, numRuns: 500 };
const maxBodySize = 200;
const uint32 = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const text = fc.string({ unit: 'binary', maxLength: 12 });
const frames = fc.array(
  fc.record({
    kind: fc.integer({ min: 0, max: 255 }),
    call: uint32,
    milliseconds: uint32,
    fields: fc.option(fc.record({ id: text, action: text, headers: fc.dictionary(text, text, { maxKeys: 2 }) }), {
      nil: undefined,
    }),
    body: fc.uint8Array({ maxLength: 300, size: 'max' }),
  }),
);
const chunkSizes = fc.array(fc.oneof(fc.nat(3), fc.nat(400)), { maxLength: 300, size: 'max' });

const encode = (list) => Buffer.concat(list.flatMap((frame) => [encodeHead(frame), frame.body]));

function read(bytes, sizes = [], limit = maxBodySize) {
  const seen = [];
  const reader = new FrameReader(limit, ({ kind, call, milliseconds }, fields, body) =>
    seen.push({ kind, call, milliseconds, fields, body: body && Buffer.from(body).toString('hex') }),
  );
  let offset = 0;
  try {
    for (const size of [...sizes, bytes.length]) {
      reader.push(bytes.subarray(offset, offset + size));
      offset += size;
    }
  } catch (error) {
    if (!(error instanceof AnywireError)) throw error;
    return { seen, outcome: error.code };
  }
  return { seen, outcome: reader.midFrame ? 'unfinished' : 'whole' };
}

describe('frames', () => {
  it('reads and writes a literal frame of version 1', () => {
    const sample = Buffer.from('a7010300' + '00000007' + '00007530' + '0000000a' + '00000004', 'hex');
    const bytes = Buffer.concat([sample, Buffer.from('{"id":"a"}<a/>')]);
    const frame = { kind: 3, call: 7, milliseconds: 30_000, fields: { id: 'a' } };
    expect(read(bytes)).toEqual({ seen: [{ ...frame, body: '3c612f3e' }], outcome: 'whole' });
    expect(encode([{ ...frame, body: Buffer.from('<a/>') }])).toEqual(bytes);
  });

  it('reads the same however the bytes are split, and skips only the bodies above the limit', () => {
    fc.assert(
      fc.property(frames, chunkSizes, (list, sizes) => {
        const seen = list.map(({ fields = {}, body, ...head }) => ({
          ...head,
          fields,
          body: body.length > maxBodySize ? undefined : Buffer.from(body).toString('hex'),
        }));
        expect(JSON.stringify(read(encode(list), sizes))).toBe(JSON.stringify({ seen, outcome: 'whole' }));
      }),
      seeded,
    );
  });

  it('gives frames or a malformed error for damaged bytes, the same however they are split', () => {
    const damage = fc.array(fc.tuple(fc.nat(600), fc.nat(255)), { minLength: 1 });
    fc.assert(
      fc.property(frames, damage, chunkSizes, (list, changes, sizes) => {
        const bytes = encode(list);
        for (const [offset, value] of changes) bytes[offset] = value;
        const whole = read(bytes);
        expect(['whole', 'unfinished', 'malformed']).toContain(whole.outcome);
        expect(read(bytes, sizes)).toEqual(whole);
      }),
      seeded,
    );
  });

  it.each(['[]', '{"id":1}', '{"headers":{"a":{}}}', '{"headers":"a"}', '{'])('refuses the fields %s', (json) => {
    const head = Buffer.from(encodeHead({ kind: 3, call: 1 }));
    head.writeUInt32BE(json.length, 12);
    expect(read(Buffer.concat([head, Buffer.from(json)])).outcome).toBe('malformed');
  });

  it('joins the frames of one turn, splits a large one, and waits while the channel is full', async () => {
    const writes = [];
    const writer = new FrameWriter({ write: (bytes) => writes.push(bytes) !== 2 }, () => {});
    const sizes = [...Array(64).fill(500), 300_000];
    for (const size of sizes) writer.write({ kind: 5, call: 1, body: new Uint8Array(size) });
    await new Promise(setImmediate);
    expect(writes.map(({ length }) => length)).toEqual([64 * 520 + 20, 65_536]);
    writer.congested = false;
    writer.flush();
    expect(read(Buffer.concat(writes), [], Infinity).seen.map(({ body }) => body.length / 2)).toEqual(sizes);
  });
});
