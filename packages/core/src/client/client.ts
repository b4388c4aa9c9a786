import { Utf8Text } from '@anywire/xml';
import { type Body, checkMessageSize, utf8 } from '../bytes.ts';
import type { UntypedApi } from '../call/contract.ts';
import { newId } from '../call/id.ts';
import type { Service } from '../call/service.ts';
import { formatNamed, recognise } from '../formats/formats.ts';
import { type Limits, resolveLimits } from '../limits.ts';
import type { ObjectHandle } from '../objects/handle.ts';
import type { Traceable } from '../trace/events.ts';
import { Tracer } from '../trace/tracer.ts';
import type { EndpointHealth } from '../transport/connection-status.ts';
import type { Message } from '../transport/contract.ts';
import type { Data } from '../values/data.ts';
import { Caller, type CallResult, lowerCaseKeys } from './caller.ts';
import { Connection } from './connection.ts';
import type { ClientOptions, MessageOptions, RequestOptions } from './options.ts';
import { operationProxy } from './proxy.ts';

/** The names of an API's operations. */
export type OperationName<Api> = string &
  { [Name in keyof Api]-?: Api[Name] extends (...args: never) => unknown ? Name : never }[keyof Api];

/** An operation's arguments, each of which may be wrapped in `data(…)`, or if an object be a handle to one. */
export type OperationArgs<Operation> = Operation extends (...args: infer Args) => unknown
  ? { [At in keyof Args]: Args[At] | Data | (NonNullable<Args[At]> extends object ? ObjectHandle : never) }
  : never;

/** What an operation resolves with. */
export type OperationResult<Operation> = Operation extends (...args: never) => infer Result
  ? Awaited<Result> extends Data<infer Value>
    ? Value
    : Awaited<Result>
  : never;

/** An API whose every operation is a call over the wire. */
export type Remote<Api> = {
  readonly [Name in OperationName<Api>]: (...args: OperationArgs<Api[Name]>) => Promise<OperationResult<Api[Name]>>;
};

/** One call of a batch: the operation, and then its arguments. */
export type BatchCall<Api> = {
  [Name in OperationName<Api>]: readonly [Name, ...OperationArgs<Api[Name]>];
}[OperationName<Api>];

/** How each call of a batch ended, as `Promise.allSettled` would tell it. */
export type BatchOutcomes<Api, Calls extends readonly BatchCall<Api>[]> = {
  -readonly [At in keyof Calls]: PromiseSettledResult<OperationResult<Api[Calls[At][0] & keyof Api]>>;
};

/** An envelope to send unread. What is left out is worked out from the body, or made up. */
export type RawMessage = Partial<Omit<Message, 'body'>> & { body: string | Body };

/** Calls one endpoint. A remote fault rejects with a `Fault`, and anything else with an `AnywireError`. */
export interface Client<Api = UntypedApi> extends Traceable {
  call<Name extends OperationName<Api>>(
    operation: Name,
    ...args: OperationArgs<Api[Name]>
  ): Promise<OperationResult<Api[Name]>>;
  /** One-way: resolves once the wire has accepted the call. */
  notify<Name extends OperationName<Api>>(operation: Name, ...args: OperationArgs<Api[Name]>): Promise<void>;
  /** A call with options, which resolves with the whole reply. */
  request<Name extends OperationName<Api>>(
    operation: Name,
    args: OperationArgs<Api[Name]>,
    options?: RequestOptions,
  ): Promise<CallResult<OperationResult<Api[Name]>>>;
  /** Several calls in one message, in JSON-RPC or XML-RPC. It rejects only if the batch fails as a whole. */
  batch<const Calls extends readonly BatchCall<Api>[]>(
    calls: Calls,
    options?: RequestOptions,
  ): Promise<BatchOutcomes<Api, Calls>>;
  /** The operations as methods. */
  readonly proxy: Remote<Api>;
  /** Sends an envelope as it is, past the interceptors, and resolves with the reply as it came, even a fault. */
  send(message: RawMessage, options?: MessageOptions): Promise<Message | undefined>;
  /** Healthy unless it is closed, or its connection has failed and not come back. */
  health(): EndpointHealth & { healthy: boolean };
  /** Rejects the calls that are still running, and frees the connection. */
  close(): Promise<void>;
}

function completeMessage({ body, id, contentType, action, headers, format }: RawMessage, limits: Limits): Message {
  const start =
    typeof body === 'string'
      ? body
      : body instanceof Uint8Array
        ? new TextDecoder().decode(body.subarray(0, 8192))
        : '';
  const guessed =
    contentType === undefined
      ? formatNamed(recognise({ content: new Utf8Text(start), mediaType: '' }, limits).format)
      : undefined;
  // Only text is known to be UTF-8; bytes say what they are themselves.
  const guessedType = guessed?.contentType(action).replace(typeof body === 'string' ? '' : '; charset=utf-8', '');
  return {
    id: id ?? newId(),
    contentType: contentType ?? guessedType ?? '',
    action,
    headers: lowerCaseKeys(headers),
    body: typeof body === 'string' ? utf8(body) : body,
    format: format ?? guessed?.name,
  };
}

/** A client for one endpoint, typed by a service (`createClient<typeof calc>`) or a contract. It connects on first use. */
export function createClient<Of = UntypedApi>(
  url: string | URL,
  options?: ClientOptions<Of>,
): Client<Of extends Service<infer Api> ? Api : Of>;
export function createClient(
  url: string | URL,
  options: ClientOptions = {},
): Omit<Client, 'batch'> & Pick<Caller, 'batch'> {
  const limits = resolveLimits(options.limits);
  const tracer = new Tracer(options.trace);
  const connection = new Connection(url, options, limits, tracer);
  const caller = new Caller(connection, options, tracer);
  const call = (operation: string, ...args: unknown[]): Promise<unknown> =>
    caller.request(operation, args, {}).then(({ result, parts }) => {
      // Nobody can read them now, unless the result refers to one.
      if (!parts.complete && !parts.awaited) parts.discard();
      return result;
    });
  return {
    call,
    notify: (operation, ...args) => caller.request(operation, args, { oneWay: true }).then(() => {}),
    request: (operation, args = [], callOptions = {}) => caller.request(operation, args, callOptions),
    batch: (calls, batchOptions = {}) => caller.batch(calls, batchOptions),
    proxy: operationProxy(call),
    send: (message, sendOptions = {}) =>
      connection.run(sendOptions, async (attempt) => {
        const reply = await connection.sendReceive(completeMessage(message, limits), attempt);
        if (reply?.body instanceof Uint8Array) checkMessageSize(reply.body.length, limits);
        return reply;
      }),
    health() {
      const { health } = connection.status;
      return {
        healthy: health.state !== 'closed' && health.state !== 'reconnecting' && health.cause === undefined,
        ...health,
      };
    },
    close: () => connection.close(),
    subscribe: (selection, listener) => tracer.subscribe(selection, listener),
  };
}
