import type { Workload } from '../delivery/workload.ts';
import type { TransportOptions } from '../index.ts';
import type { Limits } from '../limits.ts';

/** Certificates and keys, as their content and not their paths. The fields are those of `node:tls`. */
export interface TlsOptions {
  /** The authorities to trust, in place of the system's. */
  ca?: string | Buffer | (string | Buffer)[];
  cert?: string | Buffer;
  key?: string | Buffer;
  /** Certificate and key as PKCS#12. */
  pfx?: Buffer;
  passphrase?: string;
  /** The name that the server's certificate must have, if not the URL's host. */
  servername?: string;
  /** On a server: ask each client for a certificate that `ca` signed. */
  requestCert?: boolean;
  /** False accepts a peer whose certificate does not verify. */
  rejectUnauthorized?: boolean;
}

/** `connected` means able to work: for a server, that it is receiving. */
export type ConnectionState = 'idle' | 'connecting' | 'connected' | 'reconnecting' | 'closed';

/** What core gives a client transport: the user's options for each transport, and the common ones resolved. */
export interface ClientContext extends TransportOptions {
  readonly limits: Limits;
  readonly tls?: TlsOptions;
  /** Feeds the `connection` events and `health()`. `Link`, `pushServer` and `pollingServer` call it themselves. */
  reportState(state: ConnectionState, cause?: unknown): void;
}

/** What core gives a server transport. */
export interface ServerContext extends ClientContext {
  readonly workload: Workload;
  /** Milliseconds between passes on a wire that has to be polled. */
  readonly pollInterval: number;
  /** Tells the server's owner of a failure that no caller will hear of. */
  reportError(error: unknown): void;
  /** The contract document that a query such as `wsdl` names, with the service's address set to `address`. */
  describe(query: string, address: string): string | undefined;
}
