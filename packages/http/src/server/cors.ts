import { AnywireError } from '@anywire/core';
import { quote } from '@anywire/core/kit';
import type { CorsOptions } from '../options.ts';
import { type Incoming, type Outgoing, outgoing } from './http-message.ts';

type Respond = (request: Incoming) => Promise<Outgoing>;

function originOf(written: string): string {
  const origin = URL.canParse(written) ? new URL(written).origin : 'null';
  if (origin !== 'null') return origin;
  if (/^[\w+.-]+:\/\/[^/]+$/.test(written)) return written;
  throw new AnywireError('invalid-argument', `http.cors.origins has ${quote(written)}; write it as https://host`);
}

/** Answers preflights, which carry no login, and lets the allowed origins read every other response. */
export function withCors(respond: Respond, { origins, credentials }: CorsOptions): Respond {
  if (origins !== '*' && !Array.isArray(origins)) {
    throw new AnywireError('invalid-argument', "http.cors.origins must be '*' or a list of origins");
  }
  if (origins === '*' && credentials) {
    const message = 'http.cors.credentials would let any site act as the user; list the origins in place of "*"';
    throw new AnywireError('invalid-argument', message);
  }
  const allowed = origins === '*' ? undefined : new Set(origins.map(originOf));
  return async (request) => {
    const { origin, 'access-control-request-headers': asked = '' } = request.headers;
    const preflight = request.method === 'OPTIONS' && origin !== undefined;
    const response = preflight ? outgoing(204, {}) : await respond(request);
    const { headers } = response;
    const exposed = Object.keys(headers).join(', ');
    if (allowed) headers.vary = headers.vary ? `${headers.vary}, origin` : 'origin';
    if (origin === undefined || allowed?.has(origin) === false) return response;
    headers['access-control-allow-origin'] = allowed ? origin : '*';
    if (credentials) headers['access-control-allow-credentials'] = 'true';
    if (preflight) {
      headers['access-control-allow-methods'] = 'GET, POST';
      headers['access-control-allow-headers'] = asked.replace(/[^\w, -]/g, '');
      headers['access-control-max-age'] = '7200';
    } else headers['access-control-expose-headers'] = exposed;
    return response;
  };
}
