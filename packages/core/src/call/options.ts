import type { FormatOptions } from '../formats/settings.ts';
import type { TransportOptions } from '../index.ts';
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
  /** Events to print on standard error, such as `all,-result`, or a listener for all. By default `ANYWIRE_TRACE`. */
  trace?: string | TraceListener;
}
