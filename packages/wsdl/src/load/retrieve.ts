import { AnywireError, type Limits, redactUrl } from '@anywire/core';
import { decodeUrlPart, errorCodeOf, limitError, messageOf, parseMediaType, printable } from '@anywire/core/kit';
import type { DocumentFetch } from '@anywire/http';
import type { WsdlOptions } from '../options.ts';

/** A document's content, and where it turned out to be. */
export interface Retrieved {
  readonly content: string | Uint8Array;
  readonly url: URL | undefined;
  readonly charset?: string;
}

export function isRemote(url: URL | undefined): boolean {
  return url?.protocol === 'http:' || url?.protocol === 'https:';
}

/** A path or URL as an error shows it. */
export function labelOf(url: URL): string {
  return url.protocol === 'file:' ? decodeUrlPart(url.pathname) : redactUrl(url);
}

export async function toUrl(location: string | URL): Promise<URL> {
  if (typeof location !== 'string') return new URL(location);
  if (!/^(?:file:|[a-z][a-z\d+.-]+:\/\/)/i.test(location)) return (await import('node:url')).pathToFileURL(location);
  if (URL.canParse(location)) return new URL(location);
  throw new AnywireError('invalid-argument', printable(`${redactUrl(location)} is not a valid URL`));
}

export function withoutLogin(url: URL): URL {
  return Object.assign(new URL(url), { username: '', password: '', hash: '' });
}

/** Reads files and URLs for one load. */
export class Retriever {
  readonly #options: WsdlOptions;
  readonly #limits: Limits;
  readonly #home: URL | undefined;
  #fetch: Promise<DocumentFetch> | undefined;

  /** Only `home`'s origin is given the credentials, those in `home` itself included. */
  constructor(home: URL | undefined, options: WsdlOptions, limits: Limits) {
    this.#home = home;
    this.#options = options;
    this.#limits = limits;
  }

  /** A failure says "Cannot load", the URL, and then `why`. */
  async retrieve(url: URL, why: string): Promise<Retrieved> {
    try {
      if (isRemote(url)) return await this.#download(url);
      if (url.protocol === 'file:') return await this.#read(url);
      throw new AnywireError('invalid-contract', 'only paths and http or https URLs can be loaded');
    } catch (cause) {
      const known = cause instanceof AnywireError ? cause : undefined;
      const message = printable(`Cannot load ${labelOf(url)}${why}: ${messageOf(cause)}`);
      throw new AnywireError(known?.code ?? 'invalid-contract', message, {
        cause,
        status: known?.status,
        mayHaveBeenDelivered: false,
      });
    }
  }

  async close(): Promise<void> {
    await this.#fetch?.then(
      (fetch) => fetch.close(),
      () => {},
    );
  }

  async #read(url: URL): Promise<Retrieved> {
    const { readFile, stat } = await import('node:fs/promises');
    const file = await stat(url).catch((error: unknown) => {
      throw errorCodeOf(error) === 'ENOENT' ? new Error('there is no such file') : error;
    });
    if (!file.isFile()) throw new Error('it is not a file');
    if (file.size > this.#limits.messageSize) throw limitError('Its size', 'messageSize', this.#limits);
    return { content: await readFile(url), url };
  }

  async #createFetch(): Promise<DocumentFetch> {
    const { createFetch } = await import('@anywire/http');
    const { http, tls } = this.#options;
    const home = isRemote(this.#home) ? this.#home : undefined;
    const login = home?.username && { username: decodeUrlPart(home.username), password: decodeUrlPart(home.password) };
    return createFetch({ http: { ...login, ...http }, tls, limits: this.#limits, origins: home ? [home.origin] : [] });
  }

  async #download(url: URL): Promise<Retrieved> {
    this.#fetch ??= this.#createFetch();
    const fetch = await this.#fetch;
    const { timeout = 30_000 } = this.#options;
    const signal = AbortSignal.timeout(Math.min(Math.ceil(timeout), 2 ** 31 - 1));
    try {
      const response = await fetch(url.href, { signal });
      const content = new Uint8Array(await response.arrayBuffer());
      const landed = response.url ? new URL(response.url) : url;
      if (!response.ok) throw refusedWith(response.status, landed.origin === this.#home?.origin);
      const charset = parseMediaType(response.headers.get('content-type') ?? '').parameters.get('charset');
      return { content, url: isRemote(landed) ? landed : url, charset };
    } catch (cause) {
      if (!signal.aborted) throw cause;
      throw new AnywireError('timeout', `it took more than ${timeout} ms; raise the timeout option to wait longer`, {
        cause,
      });
    }
  }
}

function refusedWith(status: number, isHome: boolean): AnywireError {
  if (status !== 401 && status !== 403)
    return new AnywireError('rejected', `the server answered ${status}`, { status });
  const advice = isHome
    ? 'give a login in the URL or in the http option'
    : "credentials go only to the WSDL's own origin, so supply this document with the resolve option";
  return new AnywireError('unauthorized', `the server answered ${status}; ${advice}`, { status });
}
