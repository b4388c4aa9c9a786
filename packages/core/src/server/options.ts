import type { CommonOptions } from '../call/options.ts';
import type { Service } from '../call/service.ts';
import type { ReplyStore } from '../delivery/reply-store.ts';
import type { Dispatch, FormatName } from '../transport/contract.ts';
import type { RoutingOptions } from './directory.ts';
import type { ErrorContext } from './dispatcher.ts';

/** The options of `createServer`. Times are in milliseconds. */
export interface ServerOptions extends CommonOptions, RoutingOptions {
  services?: readonly Service[];
  /** In place of services: takes each message unread, and gives the reply. */
  dispatch?: Dispatch;
  /** The formats that are answered; all by default. */
  formats?: readonly FormatName[];
  /** How many requests are served at once, over all URLs; 256 by default. */
  concurrency?: number;
  /** How long a handler may take before the caller gets a fault; five minutes by default. */
  timeout?: number;
  /** How long `close()` waits for running calls; 10,000 by default. */
  drainTimeout?: number;
  /** The pause between passes of `listen()` on a wire that has to be polled; 1,000 by default. */
  pollInterval?: number;
  /** Where finished calls are remembered; in memory by default. `false` runs every repeat again. */
  replyStore?: ReplyStore | false;
  /** Hears of each failure that no caller is told the cause of. By default they are printed on standard error. */
  onError?(error: unknown, context: ErrorContext): void;
}

/** A URL to serve on, with its own services if they differ from the server's. */
export type ServerEndpointSpec = string | URL | { url: string | URL; services: readonly Service[] };
