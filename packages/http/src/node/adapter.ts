import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Body, Limits, Principal } from '@anywire/core';
import { callerOf } from '@anywire/core/kit';
import type { Inflow } from '../inflow.ts';
import type { Binding } from '../server/binding.ts';
import type { Incoming, Outgoing } from '../server/http-message.ts';
import { callerGone, drained, isCallerGone, lingering } from './streams.ts';

const principals = new WeakMap<Socket, Principal | undefined>();

/** Whom a verified client certificate names. */
function certified(socket: Socket | TLSSocket): Principal | undefined {
  if (!('authorized' in socket && socket.authorized)) return undefined;
  if (!principals.has(socket)) principals.set(socket, callerOf(socket).principal);
  return principals.get(socket);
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
  readonly response: ServerResponse;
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
    this.response = response;
  }

  get signal(): AbortSignal {
    if (this.#signal) return this.#signal;
    const controller = new AbortController();
    const closed = (): void => void (this.response.writableEnded || controller.abort(callerGone()));
    if (this.response.destroyed) closed();
    else this.response.once('close', closed);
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

async function stream(response: ServerResponse, body: Body, limits: Limits): Promise<void> {
  try {
    for await (const chunk of body instanceof Uint8Array ? [body] : body) {
      if (!response.write(chunk)) await drained(response, limits);
    }
    response.end();
  } catch (error) {
    // A response that breaks off must not look whole.
    response.destroy();
    if (!isCallerGone(error)) throw error;
  }
  return flushed(response, limits);
}

/** The wait, if there is one, until the network has all of a response or never will. */
function flushed(response: ServerResponse, { receiveTimeout }: Limits): Promise<void> | undefined {
  const { socket } = response.req;
  if (response.writableFinished || response.destroyed || socket.destroyed) return undefined;
  if (receiveTimeout < 2 ** 31) socket.setTimeout(receiveTimeout);
  return new Promise((resolve) => {
    const done = (): void => resolve(void socket.off('close', done));
    response.once('close', done);
    socket.once('close', done);
  });
}

/** Writes a response. Returns a promise only if that takes time. */
export function send(response: ServerResponse, answer: Outgoing, limits: Limits): Promise<void> | undefined {
  const { status, headers, body } = answer;
  if (status === 408) headers.connection = 'close';
  response.writeHead(status, headers);
  // A closing server takes a connection for idle once its response has ended, so a large one ends only when it is out.
  if (!(body instanceof Uint8Array) || body.length >= 32_768) return stream(response, body, limits);
  // Node joins a string to the head, where bytes would be a write of their own. Latin-1 is a character for each byte.
  response.cork();
  response.write(body instanceof Buffer ? body.toString('latin1') : body, 'latin1');
  response.uncork();
  // Given the body itself, `end` would add an empty piece, and gathering two pieces costs more than writing one.
  return flushed(response.end(), limits);
}

/**
 * Node cuts a connection that is not kept alive as soon as its response ends, and a caller who is still sending would
 * get a reset in place of the refusal. So the response is written at once, and ended with the request.
 */
function refuseEarly({ response, body }: NodeIncoming, { status, headers }: Outgoing, refusal: Uint8Array): void {
  response.writeHead(status, headers).write(refusal);
  response.req.once('end', () => response.end());
  dropRest(response.req, body);
  response.req.resume();
}

/** Serves a request of node:http. `isLast` is asked, once there is a response, whether its connection should end. */
export async function serve(
  incoming: NodeIncoming,
  binding: Binding,
  limits: Limits,
  isLast?: () => boolean,
): Promise<void> {
  const { response, body } = incoming;
  const answer = await binding(incoming);
  if (isLast?.()) answer.headers.connection = 'close';
  const early = !response.shouldKeepAlive && !response.req.complete && answer.status >= 400 && answer.status !== 408;
  if (early && answer.body instanceof Uint8Array) return refuseEarly(incoming, answer, answer.body);
  const sending = send(response, answer, limits);
  if (sending) await sending;
  if (!response.req.complete) dropRest(response.req, body);
}
