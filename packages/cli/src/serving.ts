import { Console } from 'node:console';
import { redactUrl, type Server } from '@anywire/core';
import { schemeOf } from './transports.ts';

/** These wires take one request from standard input, and answer on standard output. */
const ownsStandardStreams = (url: string): boolean => ['stdio', 'cgi'].includes(schemeOf(url));

/** Sends everything that is logged to standard error, where standard output is a wire. Call it before loading user code. */
export function protectOutput(urls: readonly string[]): void {
  if (urls.some(ownsStandardStreams)) globalThis.console = new Console(process.stderr);
}

/** Resolves at the first SIGINT or SIGTERM. A second one ends the process without waiting for running calls. */
function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

/** Serves until it is interrupted, or for one pass, and then drains. */
export async function runServer(server: Server, once = false): Promise<void> {
  const single = once || server.urls.every(ownsStandardStreams);
  const stopped = interrupted();
  try {
    const served = await Promise.race([single ? server.handle() : server.listen(), stopped]);
    for (const url of server.urls) if (!ownsStandardStreams(url)) console.log(`listening on ${redactUrl(url)}`);
    if (once) console.error(`served ${served ?? 0}`);
    if (!single) await stopped;
  } finally {
    await server.close();
  }
}
