import type { Body } from '../bytes.ts';
import type { ClientContext, ServerContext } from './context.ts';

/** The ways in which a call is written down. */
export type FormatName = 'soap11' | 'soap12' | 'xmlrpc' | 'jsonrpc';

/** What a transport moves. It carries the bytes unchanged and never looks inside. */
export interface Message {
  /** Kept across retries and bridges. A server transport gives `''` where the sender named none. */
  id: string;
  /** `''` where the wire carries none. */
  contentType: string;
  /** The SOAP action, without quotes. */
  action?: string;
  /** Metadata such as `traceparent`, with names in lower case. */
  headers: Record<string, string>;
  /** Always bytes on a transport without the `streams` capability. */
  body: Body;
  /** A fact from inside the envelope, for bindings whose standard needs it. Set by core, never sent. */
  format?: FormatName;
  /** Likewise: set on a reply that is a fault. `refused` says why the request could not even be read. */
  fault?: { code: string; message: string; refused?: 'malformed' | 'unrecognised' | 'too-large' };
}

/** How one message is sent. */
export interface SendOptions {
  /** Resolve, with nothing, once the wire has accepted the message. */
  readonly oneWay: boolean;
  /** When the caller stops waiting, in milliseconds since the epoch; may be `Infinity`. */
  readonly deadline: number;
  /** Aborts at the deadline, on the user's signal or on close, with the error to reject with. Made on first use. */
  readonly signal: AbortSignal;
  /** The same event for a fraction of the cost. Calls at once if it is past. Returns a function that unsubscribes. */
  onAbort(listener: (reason: Error) => void): () => void;
}

/** The sending side of a wire. It connects on first use. */
export interface ClientTransport {
  /** Called concurrently. A fault is a reply like any other; a failure rejects with an `AnywireError`. */
  sendReceive(request: Message, options: SendOptions): Promise<Message | undefined>;
  /** Called once, when no call is running. Leaves no handle open. */
  close(): Promise<void>;
}

/** The receiving side of a wire. */
export interface ServerTransport {
  /** Where clients reach it, once that differs from the URL it was given (port 0). */
  readonly url?: string;
  /** One pass: serves what is waiting and resolves with the count. */
  handle(): Promise<number>;
  /** Resolves once it is receiving, and serves until `close()`. */
  listen(): Promise<void>;
  /** Stops taking work, lets running calls finish up to a deadline, and leaves no handle open. */
  close(): Promise<void>;
}

/** Who has been shown to be calling. */
export interface Principal {
  readonly name: string;
  readonly [claim: string]: unknown;
}

/** Where a request came from. */
export interface Peer {
  /** As the wire reports it: an IP address, a chat or mail address. */
  readonly address?: string;
  /** A name that stays the same across the sender's connections. Repeated ids are told apart by it. */
  readonly sender?: string;
}

/** What the wire knows about one request. */
export interface Delivery {
  readonly peer?: Peer;
  /** Set where the wire itself authenticated the caller. */
  readonly principal?: Principal;
  /** Nobody waits for a reply. */
  readonly oneWay?: boolean;
  /** The caller's deadline, in milliseconds since the epoch. Past it the handler is not started. */
  readonly deadline?: number;
  /** Aborts when the caller has gone. Read only if a handler asks for its signal, so it may be a lazy getter. */
  readonly signal?: AbortSignal;
  /** May be called before the handler has finished: a wire that is not durable can then confirm a one-way message. */
  onAccepted?(): void;
}

/**
 * Serves one request. Resolves with the reply, which may be a fault (also for a one-way request, so that it can be
 * set aside), or with nothing. Rejects only when the request was not dealt with and should be delivered again.
 */
export type Dispatch = (request: Message, delivery?: Delivery) => Promise<Message | undefined>;

/** What a wire can do. `@anywire/testkit` holds a transport to it. */
export interface Capabilities {
  readonly replies: boolean;
  readonly oneWay: boolean;
  /** An accepted request waits for a server, and survives one that dies while serving it. */
  readonly durable: boolean;
  /** Bodies may be streams, in both directions. */
  readonly streams: boolean;
  /** The wire carries a bare XML envelope and nothing else: no MIME, no JSON, no exact bytes. */
  readonly xmlOnly?: boolean;
}

/** A wire. The factories check the URL, throwing on a mistake, and open nothing. */
export interface Transport {
  /** In lower case, without the colon. */
  readonly schemes: readonly string[];
  readonly capabilities: Capabilities;
  /** A client's format where the user and the contract name none; otherwise SOAP 1.1. */
  readonly defaultFormat?: FormatName;
  client?(url: URL, options: ClientContext): ClientTransport;
  server?(url: URL, dispatch: Dispatch, options: ServerContext): ServerTransport;
}
