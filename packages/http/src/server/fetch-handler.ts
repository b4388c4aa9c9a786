import type { ServerOptions } from '@anywire/core';
import type { Codings } from '../codings.ts';
import { fromWebStream, toWebStream } from '../web-streams.ts';
import { type HandlerControls, mount } from './mount.ts';

/** Serves the Fetch API: Hono, Next.js, Deno, Bun and edge workers. */
export interface FetchHandler extends HandlerControls {
  (request: Request): Promise<Response>;
}

export function fetchHandler(options: ServerOptions, codings: Codings): FetchHandler {
  const { binding, context, controls } = mount(options, codings);

  async function serve(request: Request): Promise<Response> {
    if (request.bodyUsed) {
      throw new TypeError('The body of the request has been read already; pass the handler a clone made before that');
    }
    const { host, protocol, pathname, search } = new URL(request.url);
    const { status, headers, body } = await binding({
      method: request.method,
      target: pathname + search,
      headers: { ...Object.fromEntries(request.headers), host },
      secure: protocol === 'https:',
      body: request.body ? fromWebStream(request.body, context.limits) : new Uint8Array(),
      // An edge runtime may stop a program as soon as it has answered.
      outlivesResponse: false,
      get signal() {
        return request.signal;
      },
    });
    const empty = request.method === 'HEAD' || (body instanceof Uint8Array && body.length === 0);
    // Without `encodeBody`, Cloudflare's runtime would compress a compressed body again.
    const init = { status, headers, encodeBody: 'manual' };
    return new Response(empty ? null : body instanceof Uint8Array ? body : toWebStream(body), init);
  }

  return Object.assign(serve, controls);
}
