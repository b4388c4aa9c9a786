import type { Limits, TlsOptions } from '@anywire/core';
import type { HttpClientOptions } from '@anywire/http';

/** A document that a WSDL or a schema imports. */
export interface ImportRequest {
  /** As the import writes it. Absent where it names only a namespace. */
  readonly location: string | undefined;
  /** The location made absolute, where that is possible. */
  readonly url: string | undefined;
  readonly namespace: string | undefined;
}

/** A document's content, another place to load it from, or undefined for the usual way. */
export type ResolvedImport = string | Uint8Array | URL | undefined;

/** How a WSDL is loaded, and how its contract behaves. */
export interface WsdlOptions {
  /** The port to use, by its name or its binding's. By default the first SOAP port. */
  port?: string;
  /** Narrows the choice of port to one service. */
  service?: string;
  /**
   * How messages are read. By default a client is tolerant and a server validates. `true` makes both refuse whatever
   * the schema does not allow, order and namespaces included; `false` makes both tolerant. Writing is always strict.
   */
  strict?: boolean;
  /** Lets a client call in spite of policy assertions that Anywire cannot meet: those named, or all. */
  ignorePolicy?: boolean | readonly string[];
  /** For a WSDL given as text or bytes: the path or URL against which its imports are resolved. */
  location?: string | URL;
  /** Asked first for each import. */
  resolve?(request: ImportRequest): ResolvedImport | Promise<ResolvedImport>;
  /** The text or bytes of schemas and WSDLs that declare what the WSDL uses but neither declares nor imports. */
  supplements?: readonly (string | Uint8Array)[];
  /** As on a client. Logins, tokens, cookies and headers go only to the origin of the WSDL's own URL. */
  http?: HttpClientOptions;
  /** As on a client. A client certificate is shown only to the origin of the WSDL's own URL. */
  tls?: TlsOptions;
  /** `messageSize` and the XML limits apply to each document. `imports` counts documents, and is 1000 by default. */
  limits?: Partial<Limits & { imports: number }>;
  /** Milliseconds that fetching one document may take; 30,000 by default. */
  timeout?: number;
}
