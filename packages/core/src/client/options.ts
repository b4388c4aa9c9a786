import type { Contract } from '../call/contract.ts';
import type { Header } from '../call/header.ts';
import type { CommonOptions } from '../call/options.ts';
import type { Part } from '../packagers/attachment.ts';
import type { Packaging } from '../packagers/choice.ts';
import type { Parts } from '../packagers/parts.ts';
import type { FormatName } from '../transport/contract.ts';

/** The options of `createClient`. */
export interface ClientOptions<Api = unknown> extends CommonOptions {
  /** The namespace of the operations, where there is no contract. */
  namespace?: string;
  contract?: Contract<Api>;
  /** By default the transport's, else the contract's, else `soap11`. */
  format?: FormatName;
  /** Milliseconds for a call, all its attempts included; 30,000 by default. */
  timeout?: number;
  /** The SOAP action of an operation. By default the contract's, or `namespace#operation`. */
  action?: string | ((operation: string, namespace: string) => string);
  /** SOAP headers for every call. */
  headers?: readonly Header[];
  /** Transport headers for every call. */
  metadata?: Readonly<Record<string, string>>;
}

/** How one message is sent. */
export interface MessageOptions {
  /** Milliseconds, in place of the client's. */
  timeout?: number;
  signal?: AbortSignal;
  /** Resolve once the wire has accepted it, with no result. */
  oneWay?: boolean;
}

/** How one call is made. */
export interface RequestOptions extends MessageOptions {
  /** SOAP headers, after the client's own. */
  headers?: readonly Header[];
  /** Attachments. Those of a received message can be passed on as they arrive. */
  parts?: Iterable<Part> | Parts;
  /** In place of the client's. */
  packaging?: Packaging;
  metadata?: Readonly<Record<string, string>>;
  /** The message's id; random by default. A server answers an id that it has seen from memory. */
  id?: string;
  action?: string;
  namespace?: string;
  /** Marks the call as safe to repeat, for `retry`. */
  idempotent?: boolean;
}
