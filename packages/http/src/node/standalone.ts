import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Dispatch, ServerContext, ServerTransport } from '@anywire/core';
import { pushServer, serverTls } from '@anywire/core/kit';
import { takeLogin } from '../client/agent.ts';
import { createBinding } from '../server/binding.ts';
import { NodeIncoming, serve } from './adapter.ts';
import { Listener } from './listener.ts';
import { noBody, requestBody } from './streams.ts';
import { zlibCodings } from './zlib-codings.ts';

let reading: Promise<void> | undefined;

/**
 * Resolves once this turn of the event loop has read every socket. A small body is whole by then, and requests that
 * came together pass through each layer together, which keeps its code in the processor's cache.
 */
function socketsRead(): Promise<void> {
  reading ??= new Promise((resolve) => {
    setImmediate(() => {
      reading = undefined;
      resolve();
    });
  });
  return reading;
}

/** The server side of `http:` and `https:`. A login in the URL is required of every caller. */
export function standaloneServer(endpoint: URL, dispatch: Dispatch, context: ServerContext): ServerTransport {
  const { url, http } = takeLogin(endpoint, context.http);
  const { limits, workload } = context;
  const tls = url.protocol === 'https:' ? serverTls(endpoint, context) : undefined;
  const binding = createBinding(dispatch, context, http, zlibCodings);
  let listener: Listener | undefined;

  const isLast = (): boolean => listener?.closing === true;
  const accept = (request: IncomingMessage, response: ServerResponse): void => {
    const incoming = new NodeIncoming(request, response, noBody);
    workload.track(
      socketsRead().then(() => {
        incoming.body = requestBody(request, limits);
        return serve(incoming, binding, limits, isLast);
      }),
    );
  };

  return pushServer(context, {
    async start() {
      const joined = Listener.join(url, context, tls, accept);
      const real = new URL(endpoint);
      real.port = await joined.port;
      listener = joined;
      return real.href;
    },
    stop: () => listener?.stop(url),
    release: () => listener?.leave(),
  });
}
