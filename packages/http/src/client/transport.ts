import { AnywireError, type ClientContext, type ClientTransport, type Message, type SendOptions } from '@anywire/core';
import { quoteParameter } from '@anywire/core/kit';
import { compress } from '../codings.ts';
import {
  checkHeader,
  type HeaderMap,
  idHeader,
  isSoap12,
  oneWayPreference,
  timeoutHeader,
  writeMetadata,
} from '../headers.ts';
import { createAgent, decoded, takeLogin } from './agent.ts';
import { discard, type HttpRequest, type HttpResponse, type Platform, withHeader } from './hop.ts';
import { hasSecurityHeader } from './redirects.ts';
import { replyOf } from './replies.ts';

function headersOf(message: Message, { oneWay, deadline }: SendOptions, defaults: HeaderMap): HeaderMap {
  const { id, contentType, action, format } = message;
  // Not a spread, whose result is slow to add to.
  const headers: HeaderMap = Object.assign({}, defaults);
  writeMetadata(message.headers, headers);
  if (contentType) headers['content-type'] = checkHeader('content-type', contentType);
  // SOAP 1.1 needs the header even when it is empty. SOAP 1.2 has the action in its content type.
  const soap11 = format ? format === 'soap11' : action !== undefined || contentType.includes('text/xml');
  if (soap11 && !isSoap12(contentType)) headers.soapaction = quoteParameter(action ?? '');
  if (id) headers[idHeader] = /^[\w.:@-]*$/.test(id) ? id : encodeURIComponent(id.replace(/\p{Cs}/gu, '?'));
  if (Number.isFinite(deadline)) headers[timeoutHeader] = String(Math.max(0, Math.ceil(deadline - Date.now())));
  if (oneWay) headers.prefer = oneWayPreference;
  return headers;
}

/** The client side of `http:` and `https:`, on any platform. */
export function httpClient(endpoint: URL, context: ClientContext, platform: Platform): ClientTransport {
  const { url, http } = takeLogin(endpoint, context.http);
  const { limits, tls } = context;
  const settings = { http, limits, tls, reportState: context.reportState.bind(context) };
  const agent = createAgent(settings, platform);
  const { compression = 'gzip' } = http;
  let { compressThreshold = Infinity } = http;
  if (!platform.codings.names.includes(compression)) {
    throw new AnywireError('invalid-argument', `http.compression must be ${platform.codings.names.join(' or ')}`);
  }

  async function sendCompressed(request: HttpRequest, bytes: Uint8Array, options: SendOptions): Promise<HttpResponse> {
    const body = await compress(bytes, compression, platform.codings);
    const response = await agent.send(withHeader({ ...request, body }, 'content-encoding', compression), options);
    if (response.status !== 415 || response.served) return response;
    compressThreshold = Infinity;
    return agent.send(request, options);
  }

  return {
    async sendReceive(message, options) {
      const { id, body } = message;
      const request: HttpRequest = {
        id,
        method: 'POST',
        url,
        headers: headersOf(message, options, platform.headers),
        body,
        trusted: true,
        holdsCredentials: () => body instanceof Uint8Array && hasSecurityHeader(body),
      };
      // A stream is never compressed, since it could not be sent again after a 415.
      const large = body instanceof Uint8Array && body.length > compressThreshold;
      let response = await (large ? sendCompressed(request, body, options) : agent.send(request, options));
      if (options.oneWay && response.status < 300) return void (await discard(response));
      if (response.headers['content-encoding']) response = await decoded(response, settings, platform);
      return replyOf(message, response);
    },
    close: agent.close,
  };
}
