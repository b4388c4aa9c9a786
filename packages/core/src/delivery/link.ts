import { AnywireError, abortedUnsent, asAnywireError, messageOf, withDelivery } from '../errors.ts';
import { redactUrl } from '../secrets.ts';
import type { ClientContext } from '../transport/context.ts';
import { type Abortable, Cancellation } from './cancellation.ts';
import { backoff } from './timing.ts';

/** How a {@link Link} makes and ends one connection. */
export interface Connector<Connection> {
  /**
   * Connects and declares everything afresh; cleans up after itself if it fails, or when `signal` aborts.
   * Call `lost` whenever this connection can no longer work. A late or repeated call is ignored.
   */
  open(lost: (cause: unknown) => void, signal: AbortSignal): Promise<Connection>;
  /** Called once for each opened connection, with an error to fail its pending calls with. Must not hang. */
  close(connection: Connection, reason: AnywireError): Promise<void> | void;
  /** After a loss: `always` reconnects with backoff while calls wait; `on-demand` leaves it to the next call. */
  readonly reconnect: 'always' | 'on-demand';
}

interface Waiter<Connection> {
  resolve(connection: Connection): void;
  reject(error: Error): void;
}

const openTimeout = 30_000;
/** A connection that lasted this long counts as a success, and the backoff starts again. */
const stableAfter = 5000;

/**
 * One connection at a time, restored when it is lost. A failure to make the first, and a refusal at any time, fails
 * the waiting calls at once. During an outage they wait for their deadline, within `limits.pendingCalls`.
 */
export class Link<Connection> {
  readonly #name: string;
  readonly #context: ClientContext;
  readonly #connector: Connector<Connection>;
  readonly #waiters = new Set<Waiter<Connection>>();
  readonly #closed = new Cancellation();
  #current: Connection | undefined;
  #opening: Promise<void> | undefined;
  #ending: Promise<unknown> | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #restoring = false;
  #failures = 0;
  #lastFailure: AnywireError | undefined;

  constructor(url: URL, context: ClientContext, connector: Connector<Connection>) {
    this.#name = redactUrl(url);
    this.#context = context;
    this.#connector = connector;
  }

  /** The working connection, if there is one now. */
  get current(): Connection | undefined {
    return this.#current;
  }

  /** Whether it has been connected, and reconnects by itself. */
  get restoring(): boolean {
    return this.#restoring;
  }

  /** The working connection, made or awaited if need be. A rejection always says that nothing was delivered. */
  connection(options?: Abortable): Promise<Connection> {
    if (this.#current !== undefined) return Promise.resolve(this.#current);
    if (this.#closed.reason) return Promise.reject(this.#closed.reason);
    return new Promise((resolve, reject) => {
      const waiter = { resolve, reject };
      this.#waiters.add(waiter);
      options?.onAbort((reason) => {
        if (!this.#waiters.delete(waiter)) return;
        const cause = this.#lastFailure;
        reject(abortedUnsent(reason, `while waiting for a connection${cause ? `. ${cause.message}` : ''}`, cause));
      });
      if (!this.#opening && !this.#retry) this.#connect();
    });
  }

  async close(): Promise<void> {
    const reason = new AnywireError('closed', `The connection to ${this.#name} was closed`);
    this.#closed.abort(withDelivery(reason, false));
    clearTimeout(this.#retry);
    this.#failWaiters(reason);
    if (this.#current !== undefined) this.#end(this.#current, reason);
    await this.#opening;
    await this.#ending;
  }

  #connect(): void {
    this.#retry = undefined;
    if (!this.#restoring) this.#context.reportState('connecting');
    this.#opening = this.#open().then(
      () => {
        this.#opening = undefined;
        if (this.#current === undefined && this.#waiters.size > 0 && !this.#retry) this.#connect();
      },
      (error: unknown) => {
        this.#opening = undefined;
        const failure = asAnywireError(error, 'unreachable', `Cannot connect to ${this.#name}`);
        if (!this.#restoring || failure.code === 'unauthorized' || failure.code === 'rejected')
          this.#failWaiters(failure);
        this.#failed(failure);
      },
    );
  }

  async #open(): Promise<void> {
    const attempt = new Cancellation();
    attempt.follow(this.#closed);
    attempt.abortAfter(
      openTimeout,
      () => new AnywireError('unreachable', `${this.#name} did not answer in ${openTimeout} ms`),
    );
    let lost = (cause: unknown): void =>
      attempt.abort(asAnywireError(cause, 'unreachable', `Cannot connect to ${this.#name}`));
    const connection = await new Promise<Connection>((resolve, reject) => {
      attempt.onAbort(reject);
      const opened = (made: Connection): void => {
        if (attempt.reason) this.#end(made, asAnywireError(attempt.reason, 'closed', 'Gave up connecting'));
        else resolve(made);
      };
      this.#connector.open((cause) => lost(cause), attempt.signal).then(opened, reject);
    }).finally(() => attempt.release());
    if (attempt.reason || this.#closed.reason) {
      this.#end(connection, new AnywireError('closed', 'Gave up connecting'));
      throw attempt.reason ?? this.#closed.reason;
    }
    const openedAt = Date.now();
    lost = (cause): void => {
      lost = (): void => {};
      if (this.#closed.reason) return;
      if (Date.now() - openedAt > stableAfter) this.#failures = 0;
      const failure = new AnywireError('connection-lost', `Lost the connection to ${this.#name}: ${messageOf(cause)}`, {
        cause,
      });
      this.#end(connection, failure);
      this.#failed(failure);
    };
    this.#current = connection;
    this.#lastFailure = undefined;
    this.#restoring = this.#connector.reconnect === 'always';
    this.#context.reportState('connected');
    for (const waiter of this.#waiters) waiter.resolve(connection);
    this.#waiters.clear();
  }

  #failed(failure: AnywireError): void {
    if (this.#closed.reason) return;
    this.#lastFailure = failure;
    this.#context.reportState(this.#restoring ? 'reconnecting' : 'idle', failure);
    if (this.#restoring) this.#retry = setTimeout(() => this.#connect(), backoff(++this.#failures, 100, 5000));
  }

  #failWaiters(failure: AnywireError): void {
    for (const waiter of this.#waiters) waiter.reject(withDelivery(failure, false));
    this.#waiters.clear();
  }

  #end(connection: Connection, reason: AnywireError): void {
    if (this.#current === connection) this.#current = undefined;
    const close = async (): Promise<void> => this.#connector.close(connection, reason);
    // A connection that fails to close is already broken, which is all that closing was for.
    this.#ending = Promise.allSettled([this.#ending, close()]).then(() => {});
  }
}
