import type { Socket } from 'node:net';
import { AnywireError, type ServerContext } from '@anywire/core';
import { startTimer } from '@anywire/core/kit';
import { callerGone, drained, isCallerGone, lingering } from '../node/streams.ts';
import type { Binding } from '../server/binding.ts';
import {
  type FcgiRecord,
  maxContent,
  RecordReader,
  readPairs,
  recordType,
  writePairs,
  writeRecord,
} from './records.ts';
import { MeasuredBody, requestFrom, responseBytes } from './variables.ts';

const responder = 1;
const outcome = { complete: 0, cannotMultiplex: 1, unknownRole: 3 };
/** Far above what any web server lets a request's headers be. */
const maxParams = 256 * 1024;

interface Request {
  readonly id: number;
  readonly keepConnection: boolean;
  readonly params: Buffer[];
  paramsSize: number;
  /** Set once the parameters are complete. */
  body?: MeasuredBody;
  /** Made if a handler asks for its signal, or when the web server gives the request up. */
  gone?: AbortController;
}

/** A connection from a web server, which brings one request at a time. */
export class FcgiConnection {
  readonly #socket: Socket;
  readonly #binding: Binding;
  readonly #context: ServerContext;
  readonly #reader = new RecordReader();
  #request: Request | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #stopping = false;

  constructor(socket: Socket, binding: Binding, context: ServerContext) {
    this.#socket = socket;
    this.#binding = binding;
    this.#context = context;
    this.#closeAfter(context.limits.receiveTimeout);
    socket.on('data', (chunk: Buffer) => {
      try {
        for (const record of this.#reader.read(chunk)) if (socket.writable) this.#receive(record);
      } catch (error) {
        context.reportError(error);
        socket.destroy();
      }
    });
    // A reset is the web server's way to say that its caller left, and `close` follows it.
    socket.on('error', () => {});
    socket.on('end', () => {
      this.#giveUp();
      this.stop();
    });
    socket.on('close', () => {
      clearTimeout(this.#timer);
      this.#giveUp();
    });
  }

  /** Ends the connection once the request that is being served, if any, has its response. */
  stop(): void {
    this.#stopping = true;
    if (!this.#request?.body) this.#socket.end();
  }

  #receive({ type, id, content }: FcgiRecord): void {
    const request = this.#request;
    if (id === 0) this.#manage(type, content);
    else if (type === recordType.begin) this.#begin(id, content);
    else if (request?.id !== id) return;
    else if (type === recordType.params && !request.body) this.#addParams(request, content);
    else if (type === recordType.stdin) {
      if (!request.body) throw new AnywireError('malformed', 'A FastCGI body came before the end of its parameters');
      if (content.length === 0) request.body.end();
      else if (!request.body.push(content)) this.#socket.pause();
    } else if (type === recordType.abort) {
      if (request.body) this.#giveUp();
      else this.#finish(request);
    }
  }

  #manage(type: number, content: Buffer): void {
    if (type !== recordType.getValues) {
      this.#answer(writeRecord(recordType.unknown, 0, Uint8Array.of(type, 0, 0, 0, 0, 0, 0, 0)));
      return;
    }
    const asked = readPairs(content);
    const most = String(Math.min(this.#context.limits.connections, 2 ** 31 - 1));
    const values = Object.entries({ FCGI_MAX_CONNS: most, FCGI_MAX_REQS: most, FCGI_MPXS_CONNS: '0' });
    this.#answer(writeRecord(recordType.values, 0, writePairs(values.filter(([name]) => name in asked))));
  }

  #begin(id: number, content: Buffer): void {
    if (content.length < 8 || this.#request?.id === id) {
      throw new AnywireError('malformed', 'A FastCGI request began with a short record, or began twice');
    }
    const keepConnection = (content.readUInt8(2) & 1) === 1;
    if (this.#request) this.#answer(endRecord(id, outcome.cannotMultiplex));
    else if (content.readUInt16BE(0) !== responder) this.#finish({ id, keepConnection }, outcome.unknownRole);
    else {
      this.#request = { id, keepConnection, params: [], paramsSize: 0 };
      this.#closeAfter(this.#context.limits.receiveTimeout);
    }
  }

  #addParams(request: Request, content: Buffer): void {
    request.paramsSize += content.length;
    if (request.paramsSize > maxParams) {
      throw new AnywireError('limit', `The parameters of a FastCGI request exceed ${maxParams} bytes`);
    }
    request.params.push(Buffer.from(content));
    if (content.length > 0) return;
    clearTimeout(this.#timer);
    const variables = readPairs(Buffer.concat(request.params.splice(0)));
    const resume = (): void => void this.#socket.resume();
    request.body = new MeasuredBody(variables, { resume, cancel: resume }, this.#context.limits);
    this.#context.workload.track(this.#serve(request, requestFrom(variables), request.body));
  }

  async #serve(request: Request, head: ReturnType<typeof requestFrom>, { inflow }: MeasuredBody): Promise<void> {
    const socket = this.#socket;
    const { limits } = this.#context;
    try {
      const response = await this.#binding({
        ...head,
        body: inflow,
        outlivesResponse: true,
        get signal() {
          request.gone ??= new AbortController();
          return request.gone.signal;
        },
      });
      for await (const chunk of responseBytes(response, head.method)) {
        for (let at = 0; at < chunk.length; at += maxContent) {
          const record = writeRecord(recordType.stdout, request.id, chunk.subarray(at, at + maxContent));
          if (!socket.write(record)) await drained(socket, limits);
        }
      }
      inflow.drop();
      await new Promise((flushed) => {
        this.#closeAfter(limits.receiveTimeout);
        socket.write(writeRecord(recordType.stdout, request.id));
        this.#finish(request, outcome.complete, flushed);
      });
    } catch (error) {
      // Without the end record, the web server knows that the response is not whole.
      socket.destroy();
      if (!isCallerGone(error)) throw error;
    }
  }

  #finish(
    { id, keepConnection }: Pick<Request, 'id' | 'keepConnection'>,
    status = outcome.complete,
    flushed?: (error?: unknown) => void,
  ): void {
    const socket = this.#socket;
    const last = !keepConnection || this.#stopping;
    this.#request = undefined;
    socket.resume().write(endRecord(id, status), () => {
      if (last && !socket.destroyed) this.#closeAfter(lingering);
      else if (!this.#request) clearTimeout(this.#timer);
      flushed?.();
    });
    if (last) socket.end();
    else this.#checkBacklog();
  }

  #answer(record: Buffer): void {
    this.#socket.write(record);
    this.#checkBacklog();
  }

  /** A peer that asks without reading the answers must not fill the memory. */
  #checkBacklog(): void {
    if (this.#socket.writableLength > 2 ** 20) throw new AnywireError('limit', 'A FastCGI peer reads no answers');
  }

  #giveUp(): void {
    const request = this.#request;
    if (!request) return;
    request.body?.inflow.fail(callerGone());
    request.gone ??= new AbortController();
    request.gone.abort(callerGone());
  }

  #closeAfter(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = this.#socket.destroyed ? undefined : startTimer(() => this.#socket.destroy(), milliseconds);
  }
}

function endRecord(id: number, status: number): Buffer {
  return writeRecord(recordType.end, id, Uint8Array.of(0, 0, 0, 0, status, 0, 0, 0));
}
