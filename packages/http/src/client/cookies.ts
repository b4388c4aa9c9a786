import type { CookieStore } from '../options.ts';
import { type Send, withHeader } from './hop.ts';

/** Sends the cookies that a store has for each URL, and gives it those that come back. `changed` is awaited then. */
export function withCookieStore(send: Send, store: CookieStore, changed?: () => Promise<void>): Send {
  return async (request, abort) => {
    const { href } = request.url;
    const cookie = [request.headers.cookie, await store.getCookieString(href)].filter(Boolean).join('; ');
    const response = await send(cookie ? withHeader(request, 'cookie', cookie) : request, abort);
    for (const each of response.cookies) await store.setCookie(each, href, { ignoreError: true });
    if (response.cookies.length > 0) await changed?.();
    return response;
  };
}
