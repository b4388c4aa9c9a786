/// <reference path="./undici-client.d.ts" />
import { AnywireError, type Limits, redactUrl } from '@anywire/core';
import { type Abortable, asAnywireError, messageOf } from '@anywire/core/kit';
import type { Dispatcher } from 'undici';
import Client from 'undici/lib/dispatcher/client.js';
import { bodyOf, type Channel, type HttpRequest, type HttpResponse } from '../client/hop.ts';
import { appendHeader, type HeaderMap } from '../headers.ts';
import { Inflow } from '../inflow.ts';
import { certificateRefusal, type Dialed } from './dial.ts';

type Head = Pick<HttpResponse, 'status' | 'headers' | 'cookies'> & { inflow: Inflow };

function headOf(status: number, raw: readonly Buffer[], inflow: Inflow): Head {
  const headers: HeaderMap = {};
  const cookies: string[] = [];
  for (let index = 0; index < raw.length; index += 2) {
    const name = raw[index]?.toString('latin1').toLowerCase() ?? '';
    const value = raw[index + 1]?.toString('latin1') ?? '';
    if (name === 'set-cookie') cookies.push(value);
    appendHeader(headers, name, value);
  }
  return { status, headers, cookies, inflow };
}

function headerList(url: URL, headers: HeaderMap): string[] {
  const list = headers.host ? [] : ['host', url.host];
  for (const name in headers) list.push(name, headers[name] ?? '');
  return list;
}

/** Tells a failure of the request's own stream from one of the network. */
async function* guarded(body: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  try {
    yield* body;
  } catch (error) {
    throw asAnywireError(error, 'transport', 'The stream that was being sent failed');
  }
}

/** One socket, used for one request at a time. It never reconnects, so its user knows what was sent on which. */
export class Connection implements Channel {
  /** How many responses have begun on it. */
  answered = 0;
  /** How many requests have been written to it, wholly or in part. */
  written = 0;
  idleSince = 0;
  readonly #dialed: Dialed;
  readonly #limits: Limits;
  readonly #client: Dispatcher;
  #busy = false;
  #onFree: (() => void) | undefined;
  #awaitingStatus = false;
  #lastHeaders: HeaderMap = {};

  constructor(dialed: Dialed, limits: Limits) {
    this.#dialed = dialed;
    this.#limits = limits;
    let unused = true;
    // The origin is a placeholder: the socket is given, and each request names its host. Deadlines are core's.
    this.#client = new Client('http://localhost', {
      headersTimeout: 0,
      bodyTimeout: 0,
      maxHeaderSize: 64 * 1024,
      connect: (_, connected) => {
        const first = unused;
        unused = false;
        queueMicrotask(() => (first ? connected(null, dialed.socket) : connected(new Error('it was closed'), null)));
      },
    });
    this.#tolerateContinue();
  }

  /** Some proxies, such as tinyproxy, close after each response without saying so. Only one that promises is believed. */
  get reusable(): boolean {
    const { socket, forwarding } = this.#dialed;
    if (socket.destroyed || !forwarding) return !socket.destroyed;
    return /keep-alive/i.test(`${this.#lastHeaders.connection} ${this.#lastHeaders['proxy-connection']}`);
  }

  certificate(): Uint8Array | undefined {
    const { socket, forwarding } = this.#dialed;
    return !forwarding && 'getPeerCertificate' in socket ? socket.getPeerCertificate().raw : undefined;
  }

  async exchange(request: HttpRequest, abort: Abortable): Promise<HttpResponse> {
    const { status, headers, cookies, inflow } = await this.#dispatch(request, abort);
    this.#lastHeaders = headers;
    return { url: request.url, status, headers, cookies, body: await bodyOf(status, headers, inflow) };
  }

  /** Calls back once no response is arriving, which may be at once. */
  whenFree(then: () => void): void {
    if (this.#busy) this.#onFree = then;
    else then();
  }

  destroy(reason: Error): void {
    this.#client.destroy(reason, () => {});
    this.#dialed.socket.destroy();
  }

  #dispatch({ url, method, headers, body }: HttpRequest, abort: Abortable): Promise<Head> {
    const { forwarding } = this.#dialed;
    const options = {
      method,
      path: `${forwarding ? url.origin : ''}${url.pathname}${url.search}`,
      headers: headerList(url, forwarding ? { ...headers, ...forwarding } : headers),
      // undici takes any async iterable, though its types name only streams.
      body: body instanceof Uint8Array ? body : body && (guarded(body) as Dispatcher.DispatchOptions['body']),
    };
    return new Promise((resolve, reject) => {
      let inflow: Inflow | undefined;
      let sent = false;
      const release = abort.onAbort((reason) => this.destroy(reason));
      const finish = (): void => {
        release();
        this.#busy = false;
        const then = this.#onFree;
        this.#onFree = undefined;
        then?.();
      };
      this.#busy = true;
      this.#client.dispatch(options, {
        onConnect: () => {
          sent = this.#awaitingStatus = true;
          this.written++;
        },
        onHeaders: (status, raw, resume) => {
          this.#awaitingStatus = status < 200;
          if (status < 200) return true;
          this.answered++;
          const cancel = (): void => this.destroy(new AnywireError('aborted', 'The response was abandoned'));
          inflow = new Inflow({ resume, cancel }, this.#limits);
          resolve(headOf(status, raw, inflow));
          return true;
        },
        onData: (chunk) => inflow?.push(chunk) ?? true,
        onComplete: () => {
          inflow?.end();
          finish();
        },
        onError: (cause) => {
          const error = failure(url, cause, sent, this.answered === 0);
          this.destroy(error);
          if (inflow) inflow.fail(error);
          else reject(error);
          finish();
        },
      });
    });
  }

  /** Old IIS and Axis send `100 Continue` unasked, which undici takes for an error. It skips a 102, so it is shown that. */
  #tolerateContinue(): void {
    const { socket } = this.#dialed;
    const read = socket.read.bind(socket);
    socket.read = (size): Buffer | null => {
      const chunk: Buffer | null = read(size);
      if (chunk && this.#awaitingStatus && /^HTTP\/1\.[01] 100/.test(chunk.toString('latin1', 0, 12))) {
        chunk.write('2', 11);
      }
      return chunk;
    };
  }
}

function failure(url: URL, cause: Error, sent: boolean, unanswered: boolean): AnywireError {
  const mayHaveBeenDelivered = sent;
  if (cause instanceof AnywireError) {
    return sent ? cause : new AnywireError(cause.code, cause.message, { cause: cause.cause, mayHaveBeenDelivered });
  }
  const [where, why] = [redactUrl(url), messageOf(cause)];
  const refusal = certificateRefusal(url.origin, cause);
  if (refusal) return refusal;
  if (cause.name === 'InvalidArgumentError') {
    return new AnywireError('invalid-argument', `Cannot send the request to ${where}: ${why}`, { cause });
  }
  if (cause.name === 'HTTPParserError' || cause.name === 'HeadersOverflowError') {
    // The cause is left out, since it holds the peer's bytes.
    return new AnywireError('malformed', `${where} did not answer in HTTP: ${why}. Check the scheme and the port`);
  }
  const advice = unanswered && url.protocol === 'https:' ? '. If it wants a client certificate, check tls.cert' : '';
  return new AnywireError('connection-lost', `Lost the connection to ${where}: ${why}${advice}`, {
    cause,
    mayHaveBeenDelivered,
  });
}
