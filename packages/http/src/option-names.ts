import { checkOptionNames } from '@anywire/core/kit';
import type { HttpOptions } from './options.ts';

/** Throws for a mistyped key. Each side passes over the other's options. */
export function checkHttpOptions(options: HttpOptions): void {
  checkOptionNames('http', options, [
    ...(['username', 'password', 'auth', 'token', 'cookies', 'proxy', 'headers', 'maxRedirects'] as const),
    ...(['maxConnections', 'compressThreshold', 'compression', 'fetch', 'onExchange'] as const),
    ...(['authenticate', 'challenge', 'cors', 'publicUrl'] as const),
  ]);
  checkOptionNames('http.cors', options.cors, ['origins', 'credentials']);
}
