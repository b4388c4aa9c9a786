import { isUtf8 } from 'node:buffer';
import type { Duplex } from 'node:stream';
import type { Delivery, Dispatch, Message, ServerContext } from '@anywire/core';
import {
  type ConnectionDetails,
  errorCodeOf,
  limitError,
  type ServedConnection,
  startTimer,
  wholeBody,
} from '@anywire/core/kit';
import type { WebSocket } from 'ws';
import { bytesOf, endOnceWritten } from './channel.ts';

const goingAway = 1001;
const internalError = 1011;

/**
 * Serves the `soap` subprotocol of MS-SWSB, one envelope a message. Handlers run concurrently, but replies keep the
 * order of their requests, since a client without WS-Addressing has no other way to match them.
 */
export class PlainSoapConnection implements ServedConnection {
  readonly #webSocket: WebSocket;
  readonly #socket: Duplex;
  readonly #dispatch: Dispatch;
  readonly #context: ServerContext;
  readonly #delivery: Delivery;
  readonly #closed: Promise<void>;
  #lastReply: Promise<void> = Promise.resolve();
  /** Requests whose replies the socket has not yet taken. */
  #owed = 0;
  #stopping = false;

  constructor(
    webSocket: WebSocket,
    socket: Duplex,
    dispatch: Dispatch,
    context: ServerContext,
    { peer, principal, pingInterval = 30_000, contentType }: ConnectionDetails & { contentType: string },
  ) {
    this.#webSocket = webSocket;
    this.#socket = socket;
    this.#dispatch = dispatch;
    this.#context = context;
    const gone = new AbortController();
    this.#delivery = { peer, principal, signal: gone.signal };
    webSocket.on('close', () => gone.abort());
    this.#closed = new Promise((resolve) => webSocket.on('close', () => resolve()));
    // A text message is UTF-8 whatever the handshake or the XML declaration says.
    const textType = `${contentType.replace(/;\s*charset=[^;]*/i, '') || 'text/plain'}; charset=utf-8`;
    webSocket.on('message', (data, isBinary) => {
      this.#serve(
        { id: '', contentType: isBinary ? contentType : textType, headers: {}, body: bytesOf(data) },
        isBinary,
      );
    });
    // The library has already begun to close, with the code that fits.
    webSocket.on('error', (error) => {
      const tooLarge = errorCodeOf(error) === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH';
      context.reportError(tooLarge ? limitError('The size of the message', 'messageSize', context.limits) : error);
    });
    this.#ping(pingInterval);
  }

  stop(): Promise<void> {
    this.#stopping = true;
    void this.#lastReply.then(() => endOnceWritten(this.#webSocket, this.#socket, goingAway));
    return this.#closed;
  }

  #serve(request: Message, isBinary: boolean): void {
    if (this.#stopping) return;
    this.#owed++;
    this.#regulate();
    const served = Promise.allSettled([this.#dispatch(request, this.#delivery)]);
    this.#lastReply = this.#lastReply.then(async () => {
      const [outcome] = await served;
      if (outcome.status === 'rejected') this.#giveUp(outcome.reason);
      else if (outcome.value) await this.#send(outcome.value, isBinary);
      this.#owed--;
      this.#regulate();
    });
  }

  /** Leaving a reply out would give each later one to the wrong request, so the connection ends here. */
  #giveUp(cause: unknown): void {
    if (this.#webSocket.readyState !== this.#webSocket.OPEN) return;
    this.#context.reportError(cause);
    this.#webSocket.close(internalError, 'A request could not be served');
  }

  /** Reads only while the server has room, and while replies do not pile up behind a slow call or a slow reader. */
  #regulate(): void {
    const { full, concurrency } = this.#context.workload;
    if (this.#owed >= concurrency || (full && this.#owed > 0)) this.#webSocket.pause();
    else if (this.#webSocket.isPaused) this.#webSocket.resume();
  }

  #send(reply: Message, isBinary: boolean): Promise<void> {
    const { limits } = this.#context;
    const bytes = wholeBody(reply.body);
    return new Promise((resolve) => {
      const timer = startTimer(() => {
        this.#context.reportError(limitError('The time that a client took to read a reply', 'receiveTimeout', limits));
        this.#webSocket.terminate();
      }, limits.receiveTimeout);
      this.#webSocket.send(bytes, { binary: isBinary || !isUtf8(bytes) }, () => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  #ping(interval: number): void {
    let unanswered = 0;
    const beat = (): void => {
      timer = startTimer(beat, interval);
      if (!this.#webSocket.isPaused && ++unanswered > 2) this.#webSocket.terminate();
      else this.#webSocket.ping();
    };
    let timer = startTimer(beat, interval);
    this.#socket.on('data', () => {
      unanswered = 0;
    });
    this.#webSocket.on('close', () => clearTimeout(timer));
  }
}
