import { type ClientRequest, type IncomingMessage, request as startRequest } from 'node:http';
import { pipeline } from 'node:stream';
import { AnywireError, type Limits, redactUrl } from '@anywire/core';
import { asAnywireError, errorCodeOf, limitError, messageOf, startTimer } from '@anywire/core/kit';
import type { HttpRequest, HttpResponse } from '../client/hop.ts';
import { appendHeader, type HeaderMap } from '../headers.ts';
import type { Inflow } from '../inflow.ts';
import type { Dialed } from './dial.ts';
import { fromResponse } from './streams.ts';

export type Head = Pick<HttpResponse, 'status' | 'headers' | 'cookies'> & { inflow: Inflow };

/** What a {@link RoundTrip} tells its owner. */
export interface RoundTripEvents {
  answered(head: Head): void;
  /** Gives the error for a reader of the response. It may come before or after `answered`. */
  failed(cause: Error): Error;
  /** The last event: the socket is either free or destroyed. */
  over(): void;
}

function headOf({ statusCode: status = 0, rawHeaders }: IncomingMessage, inflow: Inflow): Head {
  const headers: HeaderMap = {};
  const cookies: string[] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const name = rawHeaders[index]?.toLowerCase() ?? '';
    const value = rawHeaders[index + 1] ?? '';
    if (name === 'set-cookie') cookies.push(value);
    appendHeader(headers, name, value);
  }
  return { status, headers, cookies, inflow };
}

function headerList({ url, method, body }: HttpRequest, headers: HeaderMap): string[] {
  const list = headers.host ? [] : ['host', url.host];
  if (!headers.connection) list.push('connection', 'keep-alive');
  for (const name in headers) list.push(name, headers[name] ?? '');
  if (body instanceof Uint8Array) list.push('content-length', `${body.length}`);
  else if (body) list.push('transfer-encoding', 'chunked');
  else if (method === 'POST') list.push('content-length', '0');
  return list;
}

function start(request: HttpRequest, { socket, forwarding }: Dialed): ClientRequest {
  const { url, method, headers } = request;
  try {
    const outgoing = startRequest({
      method,
      path: `${forwarding ? url.origin : ''}${url.pathname}${url.search}`,
      headers: headerList(request, forwarding ? { ...headers, ...forwarding } : headers),
      maxHeaderSize: 64 * 1024,
      createConnection: () => socket.ref(),
    });
    // Node takes a request with no agent for its connection's last.
    outgoing.shouldKeepAlive = true;
    return outgoing;
  } catch (cause) {
    const message = `Cannot send the request to ${redactUrl(url)}: ${messageOf(cause)}`;
    throw new AnywireError('invalid-argument', message, { cause });
  }
}

/** Whether a response says only that the request was taken, which it has not been while some of it is still to go. */
const isAcceptance = ({ status, headers }: Head): boolean =>
  status === 202 || status === 204 || (status < 300 && headers['content-length'] === '0');

const endsWithConnection = ({ headers }: IncomingMessage): boolean =>
  headers['content-length'] === undefined && headers['transfer-encoding'] === undefined;

/** One request and its response on a socket. Either may end before the other. */
export class RoundTrip {
  readonly #socket: Dialed['socket'];
  readonly #limits: Limits;
  readonly #events: RoundTripEvents;
  readonly #outgoing: ClientRequest;
  readonly #isStream: boolean;
  #response: IncomingMessage | undefined;
  #inflow: Inflow | undefined;
  #answered = false;
  #requestClosed = false;
  #over = false;
  #timer: ReturnType<typeof startTimer>;

  constructor(request: HttpRequest, dialed: Dialed, limits: Limits, events: RoundTripEvents) {
    const { body } = request;
    this.#socket = dialed.socket;
    this.#limits = limits;
    this.#events = events;
    this.#outgoing = start(request, dialed)
      .on('response', (response) => this.#receive(response))
      .on('error', (cause) => this.#broke(cause))
      .on('close', () => this.#closed());
    this.#isStream = body !== undefined && !(body instanceof Uint8Array);
    if (body === undefined || body instanceof Uint8Array) this.#outgoing.end(body);
    // A failure of the network comes as the request's own error.
    else pipeline(this.#guarded(body), this.#outgoing, () => {});
  }

  readonly fail = (cause: Error): void => {
    if (this.#over) return;
    this.#socket.destroy();
    const error = this.#events.failed(cause);
    this.#inflow?.fail(error);
    this.#finish();
  };

  #receive(response: IncomingMessage): void {
    this.#response = response;
    this.#inflow = fromResponse(response, this.#limits, this.fail);
    response.on('end', () => this.#ended());
    const head = headOf(response, this.#inflow);
    if (this.#outgoing.writableFinished || !isAcceptance(head)) this.#answer(head);
    else this.#answerOnceSent(head);
  }

  #answerOnceSent(head: Head): void {
    const socket = this.#socket;
    // Node stops passing this on when the response ends, and a stream would wait for good.
    const drain = (): void => void this.#outgoing.emit('drain');
    socket.on('drain', drain);
    this.#outgoing.once('finish', () => {
      socket.off('drain', drain);
      // It also comes when the last write has failed.
      if (!socket.errored && !socket.destroyed) this.#answer(head);
    });
  }

  #answer(head: Head): void {
    this.#answered = true;
    this.#events.answered(head);
  }

  #ended(): void {
    if (this.#requestClosed) this.#finish();
    else if (this.#outgoing.writableFinished || !this.#answered) return;
    else if (this.#isStream) this.fail(new Error('it was answered before it was sent'));
    else {
      // The rest goes out, since a login's next step needs this connection. The call that bounded it may be over.
      const late = (): void =>
        this.fail(limitError('The time taken to read the request', 'receiveTimeout', this.#limits));
      this.#timer = startTimer(late, this.#limits.receiveTimeout);
    }
  }

  /** Small devices send stray bytes after a response, or end one with a reset. What came before that still counts. */
  #broke(cause: Error): void {
    const response = this.#answered ? this.#response : undefined;
    const isWhole =
      response?.complete || (response && errorCodeOf(cause) === 'ECONNRESET' && endsWithConnection(response));
    if (isWhole) this.#socket.destroy();
    else this.fail(cause);
  }

  #closed(): void {
    this.#requestClosed = true;
    if (!this.#answered) this.fail(new Error('it was closed'));
    else if (this.#response?.readableEnded) this.#finish();
  }

  #finish(): void {
    if (this.#over) return;
    this.#over = true;
    clearTimeout(this.#timer);
    this.#events.over();
  }

  async *#guarded(body: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    try {
      yield* body;
    } catch (error) {
      this.fail(asAnywireError(error, 'transport', 'The stream that was being sent failed'));
      throw error;
    }
  }
}
