import assert from 'node:assert/strict';
import { randomBytes, randomUUID } from 'node:crypto';
import { type Body, defaultLimits, type Message } from '@anywire/core';
import { parseMediaType, readBody, utf8 } from '@anywire/core/kit';
import type { Case, Rig } from '../rig.ts';

type Whole = Message & { body: Uint8Array };

const binary = 'application/octet-stream';
const soap12 = 'application/soap+xml; charset=utf-8';

function envelope(text: string): Uint8Array {
  const body = `<e:Body><t:say xmlns:t="urn:anywire:testkit">${text}</t:say></e:Body>`;
  return utf8(`<e:Envelope xmlns:e="http://www.w3.org/2003/05/soap-envelope">${body}</e:Envelope>`);
}

async function whole(message: Message): Promise<Whole> {
  return { ...message, body: await readBody(message.body, defaultLimits) };
}

/** Sends one raw message to a server that answers with `answer`, and gives both as they arrived. */
async function exchange(
  rig: Rig,
  message: Partial<Message> & { body: Body },
  answer: Pick<Message, 'contentType' | 'body'> = { contentType: soap12, body: envelope('answer') },
): Promise<{ request: Whole; reply: Whole | undefined }> {
  const requests: Whole[] = [];
  const server = await rig.listen({
    async dispatch(request) {
      requests.push(await whole(request));
      return rig.traits.replies ? { id: request.id, headers: {}, ...answer } : undefined;
    },
  });
  const sent = await rig.client(server).send(message, { oneWay: !rig.traits.replies });
  assert.equal(sent !== undefined, rig.traits.replies, 'A reply comes exactly where the wire has replies');
  const reply = sent && (await whole(sent));
  await rig.until(() => requests.length > 0, 'the request to arrive');
  const [request] = requests;
  assert.ok(request);
  return { request, reply };
}

/** A small SOAP request as it arrived, in the version that lets the wire carry an action beside the content type. */
async function arrived(rig: Rig, fields: Partial<Message>): Promise<Message> {
  const contentType = rig.traits.xmlOnly ? soap12 : 'text/xml; charset=utf-8';
  return (await exchange(rig, { contentType, body: envelope('hello'), ...fields })).request;
}

function assertSameBytes(actual: Uint8Array, expected: Uint8Array, what: string): void {
  if (Buffer.compare(actual, expected) === 0) return;
  const offset = expected.findIndex((byte, index) => actual[index] !== byte);
  const where = offset < 0 ? expected.length : offset;
  assert.fail(`The ${what} of ${expected.length} bytes arrived as ${actual.length}, and differs from byte ${where}`);
}

/** Every byte value, what line-based protocols rewrite, and enough to need many packets. */
function awkwardBytes(size: number): Uint8Array {
  const everyByte = Uint8Array.from({ length: 256 }, (_, index) => 255 - index);
  return Buffer.concat([everyByte, utf8('\r\n.\r\nFrom \n.\n=20 \r'), randomBytes(size), utf8(' \r\n\n')]);
}

async function* inPieces(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  for (let offset = 0; offset < bytes.length; offset += 50_001) yield bytes.subarray(offset, offset + 50_001);
}

async function checkBytes(rig: Rig, size: number, asBody: (bytes: Uint8Array) => Body): Promise<void> {
  const [question, answer] = [awkwardBytes(size), awkwardBytes(size)];
  const { request, reply } = await exchange(
    rig,
    { contentType: binary, body: asBody(question) },
    { contentType: binary, body: asBody(answer) },
  );
  assertSameBytes(request.body, question, 'request');
  if (reply) assertSameBytes(reply.body, answer, 'reply');
}

export const messageCases: Case[] = [
  {
    name: 'carries bytes unchanged',
    when: ({ xmlOnly }) => !xmlOnly,
    check: (rig) => checkBytes(rig, 300_000, (bytes) => bytes),
  },
  {
    name: 'carries streamed bodies',
    when: ({ streams }) => streams,
    check: (rig) => checkBytes(rig, 3_000_000, inPieces),
  },
  {
    name: 'carries text unchanged',
    async check(rig) {
      const client = rig.client(await rig.listen());
      await rig.deliver(client, 'echo', ` Grüße, 世界 🌍 <a>&amp;</a> ]]> "'\n.\n\t${'é'.repeat(20_000)} `);
    },
  },
  {
    name: 'carries the id',
    when: ({ carries }) => carries('id'),
    async check(rig) {
      const id = randomUUID();
      assert.equal((await arrived(rig, { id })).id, id);
    },
  },
  {
    name: 'carries the content type',
    when: ({ carries }) => carries('contentType'),
    async check(rig) {
      const [asked, answered] = ['text/xml; charset=iso-8859-1', 'application/soap+xml; charset=us-ascii'];
      const body = envelope('hello');
      const { request, reply } = await exchange(rig, { contentType: asked, body }, { contentType: answered, body });
      assert.deepEqual(parseMediaType(request.contentType), parseMediaType(asked));
      if (reply) assert.deepEqual(parseMediaType(reply.contentType), parseMediaType(answered));
    },
  },
  {
    name: 'carries the action',
    when: ({ carries }) => carries('action'),
    async check(rig) {
      const action = 'urn:anywire:testkit#say';
      assert.equal((await arrived(rig, { action })).action, action);
    },
  },
  {
    name: 'carries the trace headers',
    when: ({ carries }) => carries('headers'),
    async check(rig) {
      const headers = {
        traceparent: `00-${randomBytes(16).toString('hex')}-${randomBytes(8).toString('hex')}-01`,
        tracestate: 'shop=a1,bank=b2',
        baggage: 'tenant=north%20west;ttl=5',
      };
      const { traceparent, tracestate, baggage } = (await arrived(rig, { headers: { ...headers } })).headers;
      assert.deepEqual({ traceparent, tracestate, baggage }, headers);
    },
  },
];
