import { AnywireError, type Limits, redactUrl } from '@anywire/core';
import { type Abortable, errorCodeOf, messageOf, withDelivery } from '@anywire/core/kit';
import { bodyOf, type Channel, type HttpRequest, type HttpResponse } from '../client/hop.ts';
import type { HeaderMap } from '../headers.ts';
import { certificateRefusal, type Dialed } from './dial.ts';
import { type Head, RoundTrip } from './round-trip.ts';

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
  #trip: RoundTrip | undefined;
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
    // A login's next step can come before the last request has left the socket.
    if (this.#trip) await new Promise<void>((resolve) => this.whenFree(resolve));
    const { status, headers, cookies, inflow } = await this.#dispatch(request, abort);
    return { url: request.url, status, headers, cookies, body: await bodyOf(status, headers, inflow) };
  }

  /** Calls back once nothing is being sent or received, which may be at once. */
  whenFree(then: () => void): void {
    if (this.#trip) this.#onFree = then;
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
    this.#trip?.fail(reason);
  }

  readonly #closeIfIdle = (): void => {
    if (!this.#trip) this.#dialed.socket.destroy();
  };

  #dispatch(request: HttpRequest, abort: Abortable): Promise<Head> {
    return new Promise((resolve, reject) => {
      let aborted: Error | undefined;
      const release = abort.onAbort((reason) => {
        aborted = reason;
        this.destroy(reason);
      });
      if (!this.#dialed.socket.writable) {
        release();
        throw failure(request.url, aborted ?? new Error('it was closed'), false, false);
      }
      this.#trip = new RoundTrip(request, this.#dialed, this.#limits, {
        answered: (head) => {
          this.answered++;
          this.#lastHeaders = head.headers;
          resolve(head);
        },
        failed: (cause) => {
          const error = failure(request.url, cause, true, this.answered === 0);
          reject(error);
          return error;
        },
        over: () => {
          const then = this.#onFree;
          this.#trip = this.#onFree = undefined;
          release();
          then?.();
        },
      });
      this.written++;
    });
  }
}

function failure(url: URL, cause: Error, sent: boolean, unanswered: boolean): AnywireError {
  const mayHaveBeenDelivered = sent;
  if (cause instanceof AnywireError) return sent ? cause : withDelivery(cause, false);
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
