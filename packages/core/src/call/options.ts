import type { FormatOptions } from '../formats/settings.ts';
import type { TransportOptions } from '../index.ts';
import type { Packaging } from '../packagers/choice.ts';
import type { TraceListener } from '../trace/events.ts';
import type { TlsOptions } from '../transport/context.ts';
import type { Transport } from '../transport/contract.ts';
import type { Interceptor } from './interceptor.ts';

/** The options that clients and servers share. */
export interface CommonOptions extends FormatOptions, TransportOptions {
  interceptors?: readonly Interceptor[];
  /** Transports to use ahead of the registered ones. */
  transports?: readonly Transport[];
  tls?: TlsOptions;
  /**
   * A client's packaging: by default MTOM where the contract asks for it, and else SwA once there are parts. A server
   * answers in kind, and uses this where a plain request's reply has something to pack.
   */
  packaging?: Packaging;
  /** Events to print on standard error, such as `all,-result`, or a listener for all. By default `ANYWIRE_TRACE`. */
  trace?: string | TraceListener;
}
