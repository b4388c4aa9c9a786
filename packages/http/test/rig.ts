import { once } from 'node:events';
import { createServer as createHttpServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import { createServer as createHttpsServer, type ServerOptions as TlsServerOptions } from 'node:https';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import {
  type ClientOptions,
  createClient,
  createServer,
  defineService,
  Fault,
  type ServerOptions,
  withCall,
} from '@anywire/core';
import { onTestFinished } from 'vitest';
import '../src/index.ts';

export const namespace = 'urn:Shop';

export const shop = defineService(namespace, {
  echo: (text: string) => text,
  refuse(code: 'Sender' | 'Receiver') {
    throw new Fault(code, 'no');
  },
  who: withCall((call) => call.principal?.name ?? 'nobody'),
  seen: withCall((call) => ({ action: call.action ?? null, address: call.peer.address, ...call.exchange.metadata })),
});

const soap11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const soap12 = 'http://www.w3.org/2003/05/soap-envelope';

export const envelope = (content: string, version = soap11) =>
  `<s:Envelope xmlns:s="${version}"><s:Body>${content}</s:Body></s:Envelope>`;
export const callOf = (operation: string, text = '', version = soap11) =>
  envelope(`<m:${operation} xmlns:m="${namespace}"><text>${text}</text></m:${operation}>`, version);
export const replyOf = (text: string) =>
  envelope(`<m:echoResponse xmlns:m="${namespace}"><result>${text}</result></m:echoResponse>`);

export const xml = { 'content-type': 'text/xml; charset=utf-8' };

export async function serve(options: ServerOptions = {}, url = 'http://127.0.0.1:0/') {
  const server = createServer(url, { ...(!options.dispatch && { services: [shop] }), ...options });
  await server.listen();
  onTestFinished(() => server.close());
  return server;
}

export function clientOf(url: string, options: ClientOptions = {}) {
  const client = createClient(url, { namespace, ...options });
  onTestFinished(() => client.close());
  return client;
}

export type Seen = IncomingMessage & { body: Buffer };

export const ok = (response: ServerResponse, text = 'ok') => void response.writeHead(200, xml).end(replyOf(text));

/** Somebody else's server, which keeps the requests that it got. */
export async function foreign(
  answer: (request: Seen, response: ServerResponse) => unknown = (_, response) => ok(response),
  tls?: TlsServerOptions,
) {
  const requests: Seen[] = [];
  const listener = async (incoming: IncomingMessage, response: ServerResponse) => {
    const seen = Object.assign(incoming, { body: await buffer(incoming) });
    requests.push(seen);
    answer(seen, response);
  };
  const server = tls ? createHttpsServer(tls, listener) : createHttpServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { server, requests, port, url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}/` };
}

/** A request with exactly these headers, and its response with nothing undone. */
export async function post(url: string, body?: string | Uint8Array, headers: object = xml, method = 'POST') {
  const [response] = await once(request(url, { method, headers, agent: false }).end(body), 'response');
  const bytes = await buffer(response);
  return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
}

/** A bare socket to a server, and all that it has received. */
export function rawSocket(url: string) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  const chunks: Buffer[] = [];
  socket.on('data', (chunk) => chunks.push(chunk));
  onTestFinished(() => void socket.destroy());
  const closed = new Promise((resolve) => socket.on('close', resolve));
  return { socket, closed, received: () => Buffer.concat(chunks) };
}

export async function* streamOf(...chunks: (string | Uint8Array)[]) {
  for (const chunk of chunks) yield Buffer.from(chunk);
}
