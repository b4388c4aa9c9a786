import { type ClientRequest, type IncomingMessage, request as startRequest } from 'node:http';
import { pipeline } from 'node:stream';
import { AnywireError, type Body, type Limits, redactUrl } from '@anywire/core';
import { type Abortable, asAnywireError, errorCodeOf, messageOf } from '@anywire/core/kit';
import { bodyOf, type Channel, type HttpRequest, type HttpResponse } from '../client/hop.ts';
import { appendHeader, type HeaderMap } from '../headers.ts';
import type { Inflow } from '../inflow.ts';
import { certificateRefusal, type Dialed } from './dial.ts';
import { fromResponse } from './streams.ts';

type Head = Pick<HttpResponse, 'status' | 'headers' | 'cookies'> & { inflow: Inflow };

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

/** Milliseconds for which a connection may idle. A request must not set out just as the server closes it. */
function idleTimeOf({ 'keep-alive': hint }: HeaderMap): number {
  const seconds = hint && /timeout=(\d+)/.exec(hint)?.[1];
  return seconds ? Math.min(Number(seconds) - 2, 600) * 1000 : 4000;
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
  /** Set while a request is under way. */
  #fail: ((cause: Error) => void) | undefined;
  #onFree: (() => void) | undefined;
  #lastHeaders: HeaderMap = {};
  #idle: { readonly time: number; readonly timer: NodeJS.Timeout } | undefined;

  constructor(dialed: Dialed, limits: Limits) {
    this.#dialed = dialed;
    this.#limits = limits;
    dialed.socket.once('close', () => clearTimeout(this.#idle?.timer));
  }

  /** Some proxies, such as tinyproxy, close after each response without saying so. Only one that promises is believed. */
  get reusable(): boolean {
    const { socket, forwarding } = this.#dialed;
    if (!socket.writable || idleTimeOf(this.#lastHeaders) <= 0) return false;
    return (
      !forwarding || /keep-alive/i.test(`${this.#lastHeaders.connection} ${this.#lastHeaders['proxy-connection']}`)
    );
  }

  certificate(): Uint8Array | undefined {
    const { socket, forwarding } = this.#dialed;
    return !forwarding && 'getPeerCertificate' in socket ? socket.getPeerCertificate().raw : undefined;
  }

  async exchange(request: HttpRequest, abort: Abortable): Promise<HttpResponse> {
    // A login's next step can come before Node has let go of the socket.
    if (this.#fail) await new Promise<void>((resolve) => this.whenFree(resolve));
    const { status, headers, cookies, inflow } = await this.#dispatch(request, abort);
    return { url: request.url, status, headers, cookies, body: await bodyOf(status, headers, inflow) };
  }

  /** Calls back once no response is arriving, which may be at once. */
  whenFree(then: () => void): void {
    if (this.#fail) this.#onFree = then;
    else then();
  }

  /** Until its next request it keeps no process alive, and closes if the server speaks or its time is up. */
  rest(): void {
    const time = idleTimeOf(this.#lastHeaders);
    this.idleSince = Date.now();
    this.#dialed.socket.unref();
    if (this.#idle?.time === time) this.#idle.timer.refresh();
    else {
      if (this.#idle) clearTimeout(this.#idle.timer);
      else this.#dialed.socket.on('data', this.#closeIfIdle);
      this.#idle = { time, timer: setTimeout(this.#closeIfIdle, time).unref() };
    }
    this.#dialed.socket.resume();
  }

  destroy(reason: Error): void {
    this.#dialed.socket.destroy();
    this.#fail?.(reason);
  }

  readonly #closeIfIdle = (): void => {
    if (!this.#fail) this.#dialed.socket.destroy();
  };

  #dispatch(request: HttpRequest, abort: Abortable): Promise<Head> {
    return new Promise((resolve, reject) => {
      const { socket } = this.#dialed;
      let aborted: Error | undefined;
      let inflow: Inflow | undefined;
      const release = abort.onAbort((reason) => {
        aborted = reason;
        this.destroy(reason);
      });
      const fail = (cause: Error): void => {
        if (this.#fail !== fail) return;
        const error = failure(request.url, cause, true, this.answered === 0);
        socket.destroy();
        if (inflow) inflow.fail(error);
        else reject(error);
        finish();
      };
      const finish = (): void => {
        const then = this.#onFree;
        this.#fail = this.#onFree = undefined;
        release();
        then?.();
      };
      if (!socket.writable) {
        release();
        throw failure(request.url, aborted ?? new Error('it was closed'), false, false);
      }
      const outgoing = this.#start(request);
      // Node takes a request with no agent for its connection's last.
      outgoing.shouldKeepAlive = true;
      this.#fail = fail;
      outgoing.on('error', fail);
      outgoing.on('close', () => inflow || fail(new Error('it was closed')));
      outgoing.on('response', (response) => {
        this.answered++;
        inflow = fromResponse(response, this.#limits, fail);
        response.on('end', () => {
          // An answer to a request that is not all out leaves the connection in no known state.
          if (!outgoing.writableFinished) socket.destroy();
          process.nextTick(() => this.#fail === fail && finish());
        });
        const head = headOf(response, inflow);
        this.#lastHeaders = head.headers;
        resolve(head);
      });
      this.#send(outgoing, request.body, fail);
    });
  }

  #start(request: HttpRequest): ClientRequest {
    const { url, method, headers } = request;
    const { socket, forwarding } = this.#dialed;
    try {
      return startRequest({
        method,
        path: `${forwarding ? url.origin : ''}${url.pathname}${url.search}`,
        headers: headerList(request, forwarding ? { ...headers, ...forwarding } : headers),
        maxHeaderSize: 64 * 1024,
        createConnection: () => socket.ref(),
      });
    } catch (cause) {
      const message = `Cannot send the request to ${redactUrl(url)}: ${messageOf(cause)}`;
      throw new AnywireError('invalid-argument', message, { cause });
    }
  }

  #send(outgoing: ClientRequest, body: Body | undefined, fail: (cause: Error) => void): void {
    this.written++;
    if (body === undefined || body instanceof Uint8Array) outgoing.end(body);
    // A failure of the network comes as the request's own error.
    else pipeline(guarded(body, fail), outgoing, () => {});
  }
}

async function* guarded(body: AsyncIterable<Uint8Array>, fail: (cause: Error) => void): AsyncIterable<Uint8Array> {
  try {
    yield* body;
  } catch (error) {
    fail(asAnywireError(error, 'transport', 'The stream that was being sent failed'));
    throw error;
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
  if (errorCodeOf(cause).startsWith('HPE_')) {
    // The cause is left out, since it holds the peer's bytes.
    return new AnywireError('malformed', `${where} did not answer in HTTP: ${why}. Check the scheme and the port`);
  }
  const advice = unanswered && url.protocol === 'https:' ? '. If it wants a client certificate, check tls.cert' : '';
  return new AnywireError('connection-lost', `Lost the connection to ${where}: ${why}${advice}`, {
    cause,
    mayHaveBeenDelivered,
  });
}
