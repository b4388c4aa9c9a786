import { messageOf } from '../errors.ts';
import type { Tracer } from '../trace/tracer.ts';
import type { ConnectionState } from './context.ts';

/** One endpoint's state. */
export interface EndpointHealth {
  /** Without secrets. */
  readonly url: string;
  readonly state: ConnectionState;
  /** Why it is not connected, where something failed. */
  readonly cause?: string;
}

/** Keeps what a transport last reported, and traces each change. */
export class ConnectionStatus {
  #state: ConnectionState = 'idle';
  #cause: string | undefined;
  readonly #side: 'client' | 'server';
  readonly #url: () => string;
  readonly #tracer: Tracer;

  constructor(side: 'client' | 'server', url: () => string, tracer: Tracer) {
    this.#side = side;
    this.#url = url;
    this.#tracer = tracer;
  }

  get health(): EndpointHealth {
    return { url: this.#url(), state: this.#state, ...(this.#cause === undefined ? {} : { cause: this.#cause }) };
  }

  readonly report = (state: ConnectionState, failure?: unknown): void => {
    const cause = failure === undefined ? undefined : messageOf(failure);
    if (this.#state === 'closed' || (state === this.#state && cause === this.#cause)) return;
    [this.#state, this.#cause] = [state, cause];
    this.#tracer.emit({ kind: 'connection', side: this.#side, endpoint: this.#url(), state, cause });
  };
}
