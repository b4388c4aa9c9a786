import {
  AnywireError,
  type Body,
  type Delivery,
  type Dispatch,
  type Message,
  type Peer,
  type Principal,
  type ServerContext,
} from '@anywire/core';
import { admission, decodeUrlPart, messageOf, parseMediaType, refusal, utf8 } from '@anywire/core/kit';
import { type Codings, codingOf, decompress } from '../codings.ts';
import {
  checkHeader,
  idHeader,
  isSoap12,
  isStreamed,
  oneWayPreference,
  readMetadata,
  timeoutHeader,
  undeliveredHeader,
} from '../headers.ts';
import { checkHttpOptions } from '../option-names.ts';
import type { HttpServerOptions } from '../options.ts';
import { withCors } from './cors.ts';
import { type Incoming, type Outgoing, outgoing, plainText } from './http-message.ts';
import { compressed, responseOf } from './responses.ts';

/** Serves one request, whatever brought it. Never rejects. */
export type Binding = (request: Incoming) => Promise<Outgoing>;

function actionOf(contentType: string, header: string | undefined): string | undefined {
  const parameter = isSoap12(contentType) ? parseMediaType(contentType).parameters.get('action') : undefined;
  if (parameter !== undefined || header === undefined) return parameter;
  if (header.length < 2 || !header.startsWith('"') || !header.endsWith('"')) return header;
  return header.includes('\\') ? header.slice(1, -1).replace(/\\(["\\])/g, '$1') : header.slice(1, -1);
}

function messageFrom({ headers }: Incoming, body: Body): Message {
  const contentType = headers['content-type'] ?? '';
  const id = headers[idHeader] ?? '';
  return {
    id: id.includes('%') ? decodeUrlPart(id) : id,
    contentType,
    action: actionOf(contentType, headers.soapaction),
    headers: readMetadata(headers),
    body,
  };
}

const statusForced = (body: Incoming['body']): number | undefined =>
  !(body instanceof Uint8Array) && body.timedOut ? 408 : undefined;

class HttpDelivery implements Delivery {
  readonly peer: Peer;
  readonly principal: Principal | undefined;
  readonly oneWay: boolean;
  readonly deadline: number | undefined;
  onAccepted: (() => void) | undefined;
  readonly #request: Incoming;

  constructor(request: Incoming, principal: Principal | undefined) {
    this.#request = request;
    this.peer = { address: request.address };
    this.principal = principal;
    this.oneWay = request.headers.prefer?.includes(oneWayPreference) ?? false;
    const timeout = request.headers[timeoutHeader];
    this.deadline = timeout && Number(timeout) >= 0 ? Date.now() + Number(timeout) : undefined;
  }

  get signal(): AbortSignal | undefined {
    return this.#request.signal;
  }
}

/** SOAP's HTTP binding, and that of the other formats, on any runtime. */
export function createBinding(
  dispatch: Dispatch,
  context: ServerContext,
  options: HttpServerOptions,
  codings: Codings,
): Binding {
  checkHttpOptions(options);
  const { limits } = context;
  const { compressThreshold, cors, publicUrl } = options;
  const admit = admission(options);
  const challenge = checkHeader('www-authenticate', options.challenge ?? 'Basic realm="anywire", charset="UTF-8"');

  function describe({ method, target, headers, secure }: Incoming): Outgoing {
    const [path = '', ...query] = target.split('?');
    const host = /^[\w.:[\]-]+$/.test(headers.host ?? '') ? headers.host : 'localhost';
    const scheme = secure || headers['x-forwarded-proto'] === 'https' ? 'https' : 'http';
    const asked = (method === 'GET' || method === 'HEAD') && query.length > 0;
    const document = asked ? context.describe(query.join('?'), publicUrl ?? `${scheme}://${host}${path}`) : undefined;
    if (document !== undefined) return outgoing(200, { 'content-type': 'text/xml; charset=utf-8' }, utf8(document));
    if (asked) return plainText(404, 'This endpoint has no such document. Send calls to it with POST.');
    return plainText(405, 'Send calls to this endpoint with POST.', { allow: 'POST' });
  }

  function read({ headers, body }: Incoming): Promise<Body> | Body {
    const coding = codingOf(headers['content-encoding'], codings);
    const whole = body instanceof Uint8Array || isStreamed(headers['content-type']);
    const raw = whole ? body : body.collect(headers['content-length']);
    return coding ? Promise.resolve(raw).then((bytes) => decompress(bytes, coding, codings, limits)) : raw;
  }

  function refuse({ headers, body }: Incoming, error: unknown): Outgoing {
    if (!(error instanceof AnywireError)) throw error;
    if (error.code === 'unsupported') {
      return plainText(415, error.message, { 'accept-encoding': codings.names.join(', ') });
    }
    return responseOf(refusal(error, headers['content-type'] ?? ''), statusForced(body));
  }

  function deliver(request: Incoming, body: Body, principal: Principal | undefined): ReturnType<Dispatch> {
    const message = messageFrom(request, body);
    const delivery = new HttpDelivery(request, principal);
    if (!delivery.oneWay) return dispatch(message, delivery);
    // A client stops sending once it is answered, so a stream is confirmed only after its handler has read it.
    const early = request.outlivesResponse && body instanceof Uint8Array;
    return new Promise((resolve, reject) => {
      let fail: (error: unknown) => void = reject;
      const confirm = (): void => {
        fail = context.reportError;
        resolve(undefined);
      };
      if (early) delivery.onAccepted = confirm;
      dispatch(message, delivery).then(
        (reply) => resolve(reply?.fault ? reply : undefined),
        (error) => fail(error),
      );
    });
  }

  function unavailable(error: unknown): Outgoing {
    const known = error instanceof AnywireError && (error.code === 'limit' || error.code === 'closed');
    const text = known ? messageOf(error) : 'The server could not deal with the request; send it again.';
    const untouched = error instanceof AnywireError && !error.mayHaveBeenDelivered;
    return plainText(503, text, { 'retry-after': '1', ...(untouched && { [undeliveredHeader]: 'true' }) });
  }

  async function respond(request: Incoming): Promise<Outgoing> {
    try {
      const principal = admit ? await admit(request) : request.principal;
      if (admit && !principal) return plainText(401, 'A valid login is needed.', { 'www-authenticate': challenge });
      if (request.method !== 'POST') return describe(request);
      let body: Body;
      try {
        const reading = read(request);
        body = reading instanceof Promise ? await reading : reading;
      } catch (error) {
        return refuse(request, error);
      }
      let reply: Message | undefined;
      try {
        reply = await deliver(request, body, principal);
      } catch (error) {
        return unavailable(error);
      }
      return responseOf(reply, reply?.fault && statusForced(request.body));
    } catch (error) {
      context.reportError(error);
      return plainText(500, 'The server failed; its error hook has the cause.');
    }
  }

  const binding: Binding =
    compressThreshold === undefined
      ? respond
      : async (request) =>
          compressed(await respond(request), request.headers['accept-encoding'] ?? '', compressThreshold, codings);
  return cors ? withCors(binding, cors) : binding;
}
