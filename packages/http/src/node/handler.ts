import type { IncomingMessage, ServerResponse } from 'node:http';
import { AnywireError, type ServerOptions } from '@anywire/core';
import { parseMediaType, quoteParameter, utf8 } from '@anywire/core/kit';
import { isStreamed } from '../headers.ts';
import { type Incoming, plainText } from '../server/http-message.ts';
import { type HandlerControls, mount } from '../server/mount.ts';
import { NodeIncoming, send, serve } from './adapter.ts';
import { fromReadable } from './streams.ts';
import { zlibCodings } from './zlib-codings.ts';

/** What frameworks add to a request. */
interface Additions {
  body?: unknown;
  rawBody?: unknown;
  originalUrl?: string;
}

/** Serves node:http, Express and Connect, and takes Fastify's request and reply too. It never rejects. */
export interface NodeHandler extends HandlerControls {
  (
    request: (IncomingMessage | { raw: IncomingMessage }) & Additions,
    response: ServerResponse | { raw: ServerResponse; hijack(): unknown },
  ): Promise<void>;
}

function asUtf8(contentType: string): string {
  const { type, parameters } = parseMediaType(contentType);
  const others = [...parameters].filter(([name]) => name !== 'charset');
  return [
    type || 'text/xml',
    'charset=utf-8',
    ...others.map(([name, value]) => `${name}=${quoteParameter(value)}`),
  ].join('; ');
}

/** The request's bytes from what a body parser left, with the headers that are true of them. */
function recover(
  { rawBody, body }: Additions,
  given: Incoming['headers'],
): [Uint8Array, Incoming['headers']] | undefined {
  const { 'content-encoding': _, 'content-length': length, 'content-type': type = '', ...others } = given;
  const parsed = rawBody ?? body;
  if (length === '0') return [new Uint8Array(), given];
  // Some parsers undo compression and some do not; the length tells which.
  if (parsed instanceof Uint8Array) {
    return [parsed, String(parsed.length) === length ? given : { ...others, 'content-type': type }];
  }
  const text = typeof parsed === 'string' ? parsed : /json/i.test(type) ? JSON.stringify(parsed) : undefined;
  if (text === undefined || isStreamed(type)) return undefined;
  const bytes = utf8(text);
  const garbled = text.includes('\ufffd') && typeof parsed === 'string' && String(bytes.length) !== length;
  return garbled ? undefined : [bytes, { ...others, 'content-type': asUtf8(type) }];
}

const consumed =
  'A body parser has consumed the request and not kept its bytes. Mount the handler before it, or make it keep a Buffer';

/** A `(request, response)` handler with the options of `createServer`. It answers on any path that it is given. */
export function createHandler(options: ServerOptions): NodeHandler {
  const { binding, context, controls } = mount(options, zlibCodings);

  async function adapt(request: IncomingMessage, response: ServerResponse, additions: Additions): Promise<void> {
    const parsed = request.readableDidRead || request.readableEnded;
    const incoming = new NodeIncoming(
      request,
      response,
      parsed ? new Uint8Array() : fromReadable(request, context.limits),
    );
    incoming.target = additions.originalUrl ?? incoming.target;
    if (parsed && request.method === 'POST') {
      const recovered = recover(additions, incoming.headers);
      if (!recovered) {
        context.reportError(new AnywireError('invalid-argument', consumed));
        return send(response, plainText(500, consumed), context.limits);
      }
      [incoming.body, incoming.headers] = recovered;
    }
    return serve(incoming, binding, context.limits);
  }

  const handle = (...[request, response]: Parameters<NodeHandler>): Promise<void> => {
    if ('hijack' in response) response.hijack();
    const work = adapt('raw' in request ? request.raw : request, 'raw' in response ? response.raw : response, request);
    context.workload.track(work);
    return work.catch(() => {});
  };
  return Object.assign(handle, controls);
}
