import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Principal, ServerContext } from '@anywire/core';
import type { Inflow } from '../inflow.ts';
import type { Binding } from '../server/binding.ts';
import type { Incoming, Outgoing } from '../server/http-message.ts';
import { callerGone, drained, fromReadable, isCallerGone, lingering } from './streams.ts';

const principals = new WeakMap<Socket, Principal>();

/** Whom a verified client certificate names. */
function certified(socket: Socket | TLSSocket): Principal | undefined {
  if (!('authorized' in socket && socket.authorized)) return undefined;
  const known = principals.get(socket);
  if (known) return known;
  const { subject, subjectaltname, fingerprint256 } = socket.getPeerCertificate();
  if (!fingerprint256) return undefined;
  const name = String(subject?.CN ?? subjectaltname ?? fingerprint256);
  const principal = { name, subject: { ...subject }, altNames: subjectaltname, fingerprint: fingerprint256 };
  principals.set(socket, principal);
  return principal;
}

/** A request of node:http as the binding wants it. */
export class NodeIncoming implements Incoming {
  readonly method: string;
  target: string;
  headers: Incoming['headers'];
  readonly secure: boolean;
  readonly address: string | undefined;
  readonly principal: Principal | undefined;
  body: Inflow | Uint8Array;
  readonly outlivesResponse: boolean = true;
  readonly #response: ServerResponse;
  #signal: AbortSignal | undefined;

  constructor(request: IncomingMessage, response: ServerResponse, body: Inflow | Uint8Array) {
    const { socket, headers } = request;
    this.method = request.method ?? '';
    this.target = request.url ?? '/';
    // Node makes a list of this header alone, and it means nothing in a request.
    if (headers['set-cookie']) delete headers['set-cookie'];
    this.headers = headers as Incoming['headers'];
    this.secure = 'encrypted' in socket;
    this.address = socket.remoteAddress;
    this.principal = certified(socket);
    this.body = body;
    this.#response = response;
  }

  get signal(): AbortSignal {
    if (this.#signal) return this.#signal;
    const controller = new AbortController();
    const closed = (): void => void (this.#response.writableEnded || controller.abort(callerGone()));
    if (this.#response.destroyed) closed();
    else this.#response.once('close', closed);
    this.#signal = controller.signal;
    return this.#signal;
  }
}

function dropRest(request: IncomingMessage, body: Incoming['body']): void {
  if (!(body instanceof Uint8Array)) body.drop();
  const { socket } = request;
  const timer = setTimeout(() => request.complete || socket.destroy(), lingering).unref();
  request.once('end', () => clearTimeout(timer));
}

/** Writes a response, and resolves once the network has all of it, or never will. */
export async function send(response: ServerResponse, answer: Outgoing, context: ServerContext): Promise<void> {
  const { status, headers, body } = answer;
  try {
    if (status === 408) headers.connection = 'close';
    response.writeHead(status, headers);
    if (body instanceof Uint8Array) response.end(body);
    else {
      for await (const chunk of body) if (!response.write(chunk)) await drained(response, context.limits);
      response.end();
    }
  } catch (error) {
    // A response that breaks off must not look whole.
    response.destroy();
    if (!isCallerGone(error)) throw error;
  }
  if (response.writableFinished || response.destroyed) return;
  const { receiveTimeout } = context.limits;
  const { socket } = response.req;
  if (receiveTimeout < 2 ** 31) socket.setTimeout(receiveTimeout);
  await new Promise<void>((resolve) => {
    const done = (): void => resolve(void socket.off('close', done));
    response.once('close', done);
    socket.once('close', done);
    if (socket.destroyed) done();
  });
}

/** Serves a request of node:http. `incoming` is given where a framework has been at the request first. */
export async function serve(
  request: IncomingMessage,
  response: ServerResponse,
  binding: Binding,
  context: ServerContext,
  incoming: Incoming = new NodeIncoming(request, response, fromReadable(request, context.limits)),
): Promise<void> {
  await send(response, await binding(incoming), context);
  if (!request.complete) dropRest(request, incoming.body);
}
