import { type Dispatch, endpointError, pushServer, type ServerContext, type ServerTransport } from '@anywire/core';
import { takeLogin } from '../client/agent.ts';
import { type Binding, createBinding } from '../server/binding.ts';
import { serve } from './adapter.ts';
import { Listener } from './listener.ts';
import { zlibCodings } from './zlib-codings.ts';

/** The server side of `http:` and `https:`. A login in the URL is required of every caller. */
export function standaloneServer(endpoint: URL, dispatch: Dispatch, context: ServerContext): ServerTransport {
  const { url, http } = takeLogin(endpoint, context.http);
  const { tls } = context;
  if (url.protocol === 'https:' && !tls?.pfx && !(tls?.cert && tls.key)) {
    throw endpointError(endpoint, 'an HTTPS server needs tls.cert and tls.key, or tls.pfx');
  }
  const binding = createBinding(dispatch, context, http, zlibCodings);
  let listener: Listener | undefined;

  const respond: Binding = async (request) => {
    const response = await binding(request);
    if (listener?.closing) response.headers.connection = 'close';
    return response;
  };

  return pushServer(context, {
    async start() {
      const joined = Listener.join(url, context, (request, response) =>
        context.workload.track(serve(request, response, respond, context)),
      );
      const real = new URL(endpoint);
      real.port = await joined.port;
      listener = joined;
      return real.href;
    },
    stop: () => listener?.stop(url),
    release: () => listener?.leave(),
  });
}
