import type { Limits } from '../limits.ts';
import type { FormatName, Peer, Principal } from '../transport/contract.ts';

/** One request and its reply, as seen from one side. The calls of a batch, and the attempts of a retry, share one. */
export interface Exchange {
  readonly side: 'client' | 'server';
  /** This side's URL, without secrets. */
  readonly endpoint: string;
  readonly format: FormatName;
  readonly limits: Limits;
  /** The message's id, which a retry keeps. On a server, setting it declares that the sender chose it. */
  id: string;
  /** On a server, the sender's id, or `''` where it named none and `id` is made up. */
  readonly chosenId?: string;
  /** The request's transport headers, such as `traceparent`. */
  readonly metadata: Record<string, string>;
  /** The reply's transport headers: a server adds to them, and a client finds them here. */
  readonly replyMetadata: Record<string, string>;
  readonly oneWay: boolean;
  /** Whether this side's wire keeps a request until a server takes it, which may be days later. */
  readonly durable: boolean;
  /** When the caller stops waiting, in milliseconds since the epoch; `Infinity` where a server does not know. */
  readonly deadline: number;
  /** Aborts when the outcome is no longer wanted. */
  readonly signal: AbortSignal;
  /** Empty on a client. */
  readonly peer: Peer;
  /** Set by whatever authenticated the caller. */
  principal: Principal | undefined;
  /** On a server: called when the reply store has no answer and the handler is next. It may throw a `Fault`. */
  beforeHandler?: () => void;
}
