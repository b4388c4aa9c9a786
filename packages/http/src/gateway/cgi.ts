import { AnywireError, type Dispatch, type ServerContext, type ServerTransport } from '@anywire/core';
import { readSettings } from '@anywire/core/kit';
import { callerGone, drained } from '../node/streams.ts';
import { zlibCodings } from '../node/zlib-codings.ts';
import { type Binding, createBinding } from '../server/binding.ts';
import { MeasuredBody, requestFrom, responseBytes } from './variables.ts';

async function serveOnce(binding: Binding, { limits, reportError }: ServerContext): Promise<void> {
  const { env, stdin, stdout } = process;
  const request = requestFrom(env);
  // A web server need not close the input, so without a length there is a body only if it is chunked.
  const variables = env.CONTENT_LENGTH || env.HTTP_TRANSFER_ENCODING ? env : { CONTENT_LENGTH: '0' };
  const resume = (): void => void stdin.resume();
  const body = new MeasuredBody(variables, { resume, cancel: resume }, limits);
  stdin.on('data', (chunk: Buffer) => body.push(chunk) || stdin.pause());
  stdin.on('end', () => body.end());
  stdin.on('error', () => body.inflow.fail(callerGone()));
  stdout.on('error', reportError);
  try {
    // A web server may end the program once it has the response.
    const response = await binding({ ...request, body: body.inflow, outlivesResponse: false });
    for await (const chunk of responseBytes(response, request.method)) {
      if (!stdout.write(chunk)) await drained(stdout, limits);
    }
    await new Promise((resolve) => stdout.write('', resolve));
  } finally {
    stdin.destroy();
  }
}

/** Serves the one request that the process was started for. */
export function cgiServer(url: URL, dispatch: Dispatch, context: ServerContext): ServerTransport {
  readSettings(url, {}, undefined);
  const binding = createBinding(dispatch, context, context.http ?? {}, zlibCodings);
  let serving: Promise<void> | undefined;

  async function listen(): Promise<void> {
    if (serving) return;
    if (!process.env.REQUEST_METHOD) {
      throw new AnywireError('listen-failed', 'cgi: must be run by a web server, and REQUEST_METHOD is not set');
    }
    serving = serveOnce(binding, context);
    context.workload.track(serving);
  }

  return {
    listen,
    async handle() {
      if (serving) return 0;
      await listen();
      await Promise.allSettled([serving]);
      return 1;
    },
    close: () => context.workload.drain(),
  };
}
