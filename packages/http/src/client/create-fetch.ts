import { AnywireError, type Limits, redactUrl, type TlsOptions } from '@anywire/core';
import { type Abortable, readBody, resolveLimits } from '@anywire/core/kit';
import type { HttpClientOptions } from '../options.ts';
import { createAgent, decoded, takeLogin } from './agent.ts';
import type { ClientSettings, HttpResponse, Platform, Wire } from './hop.ts';

/** The options of `createFetch`. The first three are a client's. */
export interface FetchOptions {
  http?: HttpClientOptions;
  tls?: TlsOptions;
  limits?: Partial<Limits>;
  /** The origins, or URLs on them, that get the credentials and extra headers. By default, that of the first request. */
  origins?: readonly (string | URL)[];
}

/** A GET, shaped like `fetch`. Without a signal it gives up after 30 seconds. `response.url` is where redirects led. */
export interface DocumentFetch {
  (url: string | URL, init?: { signal?: AbortSignal | null }): Promise<Response>;
  /** Ends the idle connections, which otherwise end by themselves and keep no process alive. */
  close(): Promise<void>;
}

function following(signal: AbortSignal, url: URL): Abortable {
  function reason(): AnywireError {
    const cause: unknown = signal.reason;
    const late = cause instanceof Error && cause.name === 'TimeoutError';
    const message = `Loading ${redactUrl(url)} ${late ? 'took too long' : 'was aborted'}`;
    return new AnywireError(late ? 'timeout' : 'aborted', message, { cause });
  }
  return {
    onAbort(listener) {
      const abort = (): void => listener(reason());
      if (signal.aborted) abort();
      else signal.addEventListener('abort', abort);
      return () => signal.removeEventListener('abort', abort);
    },
  };
}

function parse(written: string | URL): URL {
  if (/^https?:/i.test(String(written)) && URL.canParse(String(written))) return new URL(written);
  throw new AnywireError('invalid-endpoint', `${redactUrl(written)} is not an http: or https: URL`);
}

async function toResponse({ url, status, headers, body }: HttpResponse, limits: Limits): Promise<Response> {
  if (status > 599) throw new AnywireError('transport', `${redactUrl(url)} answered HTTP ${status}`, { status });
  const bytes = await readBody(body, limits);
  const response = new Response(bytes.length > 0 ? bytes : null, { status, headers });
  return Object.defineProperty(response, 'url', { value: url.href });
}

export function documentFetch(options: FetchOptions, platform: Platform): DocumentFetch {
  const common = { limits: resolveLimits(options.limits), tls: options.tls, reportState: (): void => {} };
  const shared = createAgent({ ...common, http: options.http ?? {} }, platform);
  /** A login in a URL holds for that origin from then on. */
  const withOwnLogin = new Map<string, Wire>();
  let origins = options.origins?.map((origin) => parse(origin).origin);

  async function get(written: string | URL, init?: { signal?: AbortSignal | null }): Promise<Response> {
    const given = parse(written);
    const { url, http } = takeLogin(given, options.http);
    origins ??= [url.origin];
    const trusted = origins.includes(url.origin);
    const settings: ClientSettings = { ...common, http };
    if (trusted && given.username && !withOwnLogin.has(url.origin)) {
      withOwnLogin.set(url.origin, createAgent(settings, platform));
    }
    const response = await (withOwnLogin.get(url.origin) ?? shared).send(
      { id: '', method: 'GET', url, headers: { ...platform.headers, accept: '*/*' }, body: undefined, trusted },
      following(init?.signal ?? AbortSignal.timeout(30_000), url),
    );
    return toResponse(await decoded(response, settings, platform), common.limits);
  }

  const close = async (): Promise<void> =>
    void (await Promise.all([shared, ...withOwnLogin.values()].map((agent) => agent.close())));
  return Object.assign(get, { close });
}
