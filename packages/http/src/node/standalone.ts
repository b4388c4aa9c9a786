import type { Dispatch, ServerContext, ServerTransport } from '@anywire/core';
import { pushServer, serverTls } from '@anywire/core/kit';
import { takeLogin } from '../client/agent.ts';
import { createBinding } from '../server/binding.ts';
import { NodeIncoming, serve } from './adapter.ts';
import { Listener } from './listener.ts';
import { fromReadable } from './streams.ts';
import { zlibCodings } from './zlib-codings.ts';

/** The server side of `http:` and `https:`. A login in the URL is required of every caller. */
export function standaloneServer(endpoint: URL, dispatch: Dispatch, context: ServerContext): ServerTransport {
  const { url, http } = takeLogin(endpoint, context.http);
  const { limits, workload } = context;
  const tls = url.protocol === 'https:' ? serverTls(endpoint, context) : undefined;
  const binding = createBinding(dispatch, context, http, zlibCodings);
  let listener: Listener | undefined;

  const isLast = (): boolean => listener?.closing === true;

  return pushServer(context, {
    async start() {
      const joined = Listener.join(url, context, tls, (request, response) =>
        workload.track(
          serve(new NodeIncoming(request, response, fromReadable(request, limits)), binding, limits, isLast),
        ),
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
