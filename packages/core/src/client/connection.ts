import { readBody } from '../bytes.ts';
import { Cancellation } from '../delivery/cancellation.ts';
import { Outstanding } from '../delivery/outstanding.ts';
import { AnywireError, asAnywireError } from '../errors.ts';
import { type Limits, limitError, requirePositive } from '../limits.ts';
import { redactUrl } from '../secrets.ts';
import type { Tracer } from '../trace/tracer.ts';
import { ConnectionStatus } from '../transport/connection-status.ts';
import type { ClientTransport, Message, SendOptions, Transport } from '../transport/contract.ts';
import { parseEndpoint } from '../transport/endpoint.ts';
import { findTransport } from '../transport/registry.ts';
import type { ClientOptions, MessageOptions } from './options.ts';

/** How long an aborted transport has to fail with an error that says more, such as a child's last words. */
const graceAfterAbort = 250;

/** The time that one call has, and everything else that can end it. */
export class Attempt extends Cancellation implements SendOptions {
  readonly oneWay: boolean;
  readonly deadline: number;
  readonly #timedOut: () => AnywireError;

  constructor(oneWay: boolean, timeout: number, endpoint: string) {
    super();
    this.oneWay = oneWay;
    this.deadline = Date.now() + timeout;
    const missing = oneWay ? 'did not accept the message' : 'did not answer';
    this.#timedOut = () => new AnywireError('timeout', `${endpoint} ${missing} within the timeout of ${timeout} ms`);
    this.abortAfter(timeout, this.#timedOut);
  }

  /** The timeout, if the deadline has come, even if its timer has yet to fire. Timers round by a millisecond. */
  get overdue(): AnywireError | undefined {
    return Date.now() + 2 >= this.deadline ? this.#timedOut() : undefined;
  }
}

/** A client's transport, with what holds on every wire: each call has a deadline and settles, and their number is bounded. */
export class Connection {
  /** The URL without secrets. */
  readonly endpoint: string;
  readonly wire: Transport;
  readonly status: ConnectionStatus;
  readonly #transport: ClientTransport;
  readonly #limits: Limits;
  readonly #timeout: number;
  readonly #running = new Outstanding<Attempt>();
  #started = 0;
  #onIdle: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  constructor(endpoint: string | URL, options: ClientOptions, limits: Limits, tracer: Tracer) {
    const url = parseEndpoint(endpoint);
    this.endpoint = redactUrl(url);
    this.wire = findTransport(url, options.transports);
    if (!this.wire.client)
      throw new AnywireError('unsupported', `${url.protocol} is for servers only; a client cannot call it`);
    this.status = new ConnectionStatus('client', () => this.endpoint, tracer);
    this.#limits = limits;
    this.#timeout = requirePositive('timeout', options.timeout ?? 30_000);
    this.#transport = this.wire.client(url, { ...options, limits, reportState: this.status.report });
  }

  /** Runs one call's work, and settles by its deadline whatever the work does. */
  run<T>(
    { timeout = this.#timeout, signal, oneWay = false }: MessageOptions,
    work: (attempt: Attempt) => Promise<T>,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      const unsent = { mayHaveBeenDelivered: false };
      if (this.#closing) throw new AnywireError('closed', 'This client has been closed; create a new one', unsent);
      if (signal?.aborted)
        throw new AnywireError('aborted', 'The call was aborted', { ...unsent, cause: signal.reason });
      if (this.#running.size >= this.#limits.pendingCalls)
        throw limitError('The number of pending calls', 'pendingCalls', this.#limits, false);
      const attempt = new Attempt(oneWay, requirePositive('timeout', timeout), this.endpoint);
      const number = ++this.#started;
      let grace: ReturnType<typeof setTimeout> | undefined;
      const settled = (): void => {
        clearTimeout(grace);
        attempt.release();
        if (this.#running.delete(number) && this.#running.size === 0) this.#onIdle?.();
      };
      const fail = (error: unknown): void => {
        settled();
        reject(error);
      };
      this.#running.set(number, attempt);
      if (signal) attempt.followSignal(signal);
      attempt.onAbort((reason) => {
        grace = setTimeout(fail, graceAfterAbort, reason);
      });
      work(attempt).then((outcome) => {
        settled();
        resolve(outcome);
      }, fail);
    });
  }

  async sendReceive(request: Message, attempt: Attempt): Promise<Message | undefined> {
    const { replies, oneWay, streams } = this.wire.capabilities;
    if (attempt.oneWay ? !oneWay : !replies) {
      throw new AnywireError(
        'unsupported',
        `${this.endpoint} ${replies ? 'cannot send one-way; use call' : 'carries no replies; use notify'}`,
      );
    }
    try {
      const whole =
        streams || request.body instanceof Uint8Array
          ? request
          : { ...request, body: await readBody(request.body, this.#limits) };
      if (attempt.reason) throw attempt.reason;
      return await this.#transport.sendReceive(whole, attempt);
    } catch (error) {
      throw error instanceof AnywireError
        ? error
        : (attempt.reason ?? asAnywireError(error, 'transport', `Cannot call ${this.endpoint}`));
    }
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const idle = new Promise<void>((resolve) => {
      this.#onIdle = resolve;
    });
    for (const attempt of this.#running.values())
      attempt.abort(new AnywireError('closed', 'The client was closed before the call finished'));
    if (this.#running.size > 0) await idle;
    await this.#transport.close();
    this.status.report('closed');
  }
}
