import type { ConnectionState } from '../transport/context.ts';
import type { FormatName } from '../transport/contract.ts';

/** What happened. Values are copies with their secrets masked. */
export type TraceEvent = { readonly side: 'client' | 'server'; readonly endpoint: string } & (
  | { readonly kind: 'connection'; readonly state: ConnectionState; readonly cause?: string }
  | ({ readonly id: string; readonly operation?: string } & (
      | {
          readonly kind: 'transport';
          readonly direction: 'in' | 'out';
          readonly format: FormatName;
          readonly action?: string;
          readonly text: string;
        }
      | { readonly kind: 'dispatch'; readonly namespace: string }
      | { readonly kind: 'parameters' | 'result' | 'fault'; readonly value: unknown }
      | { readonly kind: 'headers'; readonly direction: 'in' | 'out'; readonly value: unknown }
    ))
);

/** Hears trace events. What it throws is printed, and never fails a call. */
export type TraceListener = (event: TraceEvent) => void;

/** A client or a server, as a source of events. */
export interface Traceable {
  /** Listens to the kinds in a selection such as `connection`, `result,fault` or `all,-result`. Returns a function that stops. */
  subscribe(selection: string, listener: TraceListener): () => void;
}
