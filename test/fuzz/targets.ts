import { deepStrictEqual } from 'node:assert';
import '@anywire/amqp';
import {
  AnywireError,
  addressing,
  createClient,
  createServer,
  decodeMessage,
  defaultLimits,
  defineService,
  dime,
  Fault,
  Parts,
  redactUrl,
  toJsonValue,
} from '@anywire/core';
import { readBody, utf8 } from '@anywire/core/kit';
import '@anywire/ftp';
import '@anywire/http';
import '@anywire/io';
import '@anywire/mail';
import '@anywire/mqtt';
import '@anywire/tcp';
import '@anywire/ws';
import { loadWsdl } from '@anywire/wsdl';
import { describeWsdl } from '@anywire/wsdl/generate';
import { parseXml, serializeXml, XmlError, XmlParser } from '@anywire/xml';
import '@anywire/xmpp';
import { FrameReader } from '../../packages/core/src/transport/multiplex/frame-reader.ts';
import { encodeHead } from '../../packages/core/src/transport/multiplex/frames.ts';
import { decodeSpooled, encodeSpooled, isWhole } from '../../packages/core/src/transport/spool/format.ts';
import { RecordReader, readPairs, writePairs, writeRecord } from '../../packages/http/src/gateway/records.ts';
import { PopReader } from '../../packages/mail/src/mailbox/pop-reader.ts';
import { encoded } from '../robustness/messages.ts';
import type { Mutator } from './mutator.ts';
import * as samples from './samples.ts';
import * as typed from './wsdl-samples.ts';

export interface Target {
  readonly samples: readonly string[];
  read(bytes: Buffer, random: Mutator): unknown;
}

export const isOurs = (error: unknown): boolean =>
  error instanceof AnywireError || error instanceof XmlError || error instanceof Fault;

const binary = (...pieces: Uint8Array[]): string => Buffer.concat(pieces).toString('latin1');
const contract = await loadWsdl(typed.wsdl);

const unexpected: unknown[] = [];
const server = createServer('local:fuzz', {
  services: [defineService('urn:Test', { echo: (value: unknown) => value })],
  interceptors: [addressing()],
  replyStore: false,
  trace: () => {},
  onError: (error) => void (isOurs(error) || unexpected.push(error)),
});
await server.listen();
const client = createClient(server.url);

/** Serves it, traced, and reads it as a saved message. A reply must be readable, and hide no error of another kind. */
async function message(bytes: Buffer, random: Mutator): Promise<unknown> {
  const reply = await client.send({ body: bytes });
  if (unexpected.length > 0) throw unexpected.splice(0)[0];
  if (reply) {
    const limits = { nodes: Infinity, messageSize: Infinity, depth: 1000 };
    await decodeMessage(reply.body, { contentType: reply.contentType, limits }).catch((cause: unknown) => {
      throw new Error('Our own reply cannot be read', { cause });
    });
  }
  async function* arriving(): AsyncGenerator<Uint8Array> {
    yield* random.split(bytes);
  }
  return toJsonValue((await decodeMessage(arriving())).value);
}

const messages = (given: readonly string[]): Target => ({ samples: given, read: message });

/** A reader of a stream must come to the same end however the bytes are split. */
function anySplit(given: readonly string[], read: (pieces: Buffer[]) => unknown): Target {
  const outcome = (pieces: Buffer[]): unknown => {
    try {
      return read(pieces);
    } catch (error) {
      if (isOurs(error)) return 'refused';
      throw error;
    }
  };
  return {
    samples: given,
    read(bytes, random) {
      deepStrictEqual(outcome(random.split(bytes)), outcome([bytes]));
      return read([bytes]);
    },
  };
}

const root = { contentType: 'text/xml', body: utf8(encoded('<v href="cid:p"/>')) };
const packed = dime.pack(root, new Parts([{ id: 'p', contentType: 'a/b', body: utf8('part') }]));
const fields = { id: '1', contentType: 'text/xml', headers: { a: 'b' } };
const body = utf8('<a/>');
const pairs = writePairs([['REQUEST_METHOD', 'POST']]);

export const targets: Record<string, Target> = {
  xml: anySplit(samples.xml, (pieces) => {
    const events: unknown[] = [];
    const parser = new XmlParser({ start: ({ local }) => events.push(local), text: (text) => events.push(text) });
    for (const piece of pieces) parser.write(piece);
    parser.end();
    return [events, serializeXml(parseXml(Buffer.concat(pieces)))];
  }),
  soap: messages(samples.soap),
  xmlrpc: messages(samples.xmlRpc),
  jsonrpc: messages(samples.jsonRpc),
  mime: messages(samples.mime),
  dime: messages([binary(await readBody(packed.body, defaultLimits))]),
  frames: anySplit(
    [binary(encodeHead({ kind: 3, call: 1, fields, body }), body, encodeHead({ kind: 1, call: 0 }))],
    (pieces) => {
      const frames: unknown[] = [];
      const reader = new FrameReader(1000, (head, given, content) =>
        frames.push(head, given, content && binary(content)),
      );
      for (const piece of pieces) reader.push(piece);
      return frames;
    },
  ),
  fastcgi: anySplit(
    [binary(writeRecord(1, 1, new Uint8Array(8)), writeRecord(4, 1, pairs), writeRecord(5, 1, body))],
    (pieces) => {
      const reader = new RecordReader();
      const records = pieces.flatMap((piece) => [...reader.read(piece)]);
      return records.map(({ type, content }) => (type === 4 ? readPairs(content) : binary(content)));
    },
  ),
  pop3: anySplit(samples.pop, (pieces) => {
    const reader = new PopReader(100);
    for (const piece of pieces) {
      const done = reader.push(piece);
      if (done) return done.response;
    }
    return undefined;
  }),
  // Neither a client nor a server opens anything until it is used.
  endpoints: {
    samples: samples.endpoints,
    read(bytes, random) {
      const url = bytes.toString('latin1');
      redactUrl(url);
      return random.below(2) === 0 ? createClient(url) : createServer(url, { dispatch: async () => undefined });
    },
  },
  wsdl: {
    samples: [typed.wsdl],
    async read(bytes, random) {
      const resolve = (): never => {
        throw new AnywireError('unreachable', 'Nothing is fetched here');
      };
      const loaded = await loadWsdl(bytes, { strict: random.below(2) === 0, resolve });
      describeWsdl(loaded);
      return decodeMessage(typed.message, { contract: loaded });
    },
  },
  'typed-soap': { samples: [typed.message], read: (bytes) => decodeMessage(bytes, { contract }) },
  spool: {
    samples: [binary(encodeSpooled({ ...fields, action: 'a', oneWay: true, deadline: 1, body }))],
    read: (bytes) => [isWhole(bytes, defaultLimits), decodeSpooled(bytes)],
  },
};
