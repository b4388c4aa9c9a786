import type { AdmissionOptions } from '@anywire/core/kit';

/** A way to compress a body. */
export type ContentCoding = 'gzip' | 'deflate' | 'br';

/** Where cookies are kept. tough-cookie's `CookieJar` is one. */
export interface CookieStore {
  getCookieString(url: string): Promise<string> | string;
  setCookie(cookie: string, url: string, options: { ignoreError: true }): unknown;
}

/** One request and its response as they crossed the wire. Credentials are masked, and a streamed body is absent. */
export interface HttpExchange {
  /** The id of the call. */
  readonly id: string;
  readonly request: { method: string; url: string; headers: Record<string, string>; body?: Uint8Array };
  readonly response: { status: number; headers: Record<string, string>; body?: Uint8Array };
}

/** The `http` options that a client reads. */
export interface HttpClientOptions {
  /** In place of the URL's login. For NTLM it may be `DOMAIN\user`. On a server: the Basic login to require. */
  username?: string;
  password?: string;
  /** How the login is used; `basic` by default, which is sent without waiting to be asked. */
  auth?: 'basic' | 'digest' | 'ntlm';
  /** A Bearer token, or a function asked before each request, and once more with `rejected` after a 401. */
  token?: string | ((request: { rejected?: string }) => string | Promise<string>);
  /** `true` keeps cookies in memory, and a path keeps them in that file. */
  cookies?: boolean | string | CookieStore;
  /** A proxy's URL, which may hold a login. By default the environment names it; `false` uses none. */
  proxy?: string | false;
  /** Sent with every request, in place of any of the same name. `null` leaves a header out. */
  headers?: Record<string, string | null>;
  /** Redirects followed for one request; 5 by default. */
  maxRedirects?: number;
  /** Connections to one origin; 256 by default. Further calls wait for a free one. */
  maxConnections?: number;
  /** Compresses what this side sends when it has more bytes than this. By default nothing is compressed. */
  compressThreshold?: number;
  /** How requests are compressed; `gzip` by default. */
  compression?: ContentCoding;
  /** Sends the requests, in place of the built-in connections. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Shown each request and response, those of redirects and challenges too. */
  onExchange?(exchange: HttpExchange): void;
}

/** Which web pages may call a server. */
export interface CorsOptions {
  /** Such as `https://app.example.com`; `*` is any. */
  origins: '*' | readonly string[];
  /** Lets pages send cookies and logins. It needs a list of origins. */
  credentials?: boolean;
}

/** The `http` options that a server reads. */
export interface HttpServerOptions extends AdmissionOptions, Pick<HttpClientOptions, 'compressThreshold'> {
  /** The `WWW-Authenticate` header of a 401; by default it asks for Basic. */
  challenge?: string;
  cors?: CorsOptions;
  /** The address that a served WSDL gives, where a proxy hides it. By default the one that the request used. */
  publicUrl?: string;
}

/** The `http` option of a client or a server, also for `cgi:` and `fcgi:`. */
export interface HttpOptions extends HttpClientOptions, HttpServerOptions {}

declare module '@anywire/core' {
  interface TransportOptions {
    http?: HttpOptions;
  }
}
