import { Parts } from '../packagers/parts.ts';
import type { Peer, Principal } from '../transport/contract.ts';
import type { ContractOperation } from './contract.ts';
import { type Envelope, Utf8Envelope } from './envelope.ts';
import type { Exchange } from './exchange.ts';
import type { Header } from './header.ts';

/** Everything that an operation answered. */
export interface Reply<Result = unknown> {
  result: Result;
  /** Out parameters: the values after the result, by name. */
  out: Record<string, unknown>;
  headers: Header[];
  parts: Parts;
  /** On a client, the reply as it was received. */
  envelope?: Envelope;
}

export function emptyReply(): Reply {
  return { result: undefined, out: {}, headers: [], parts: new Parts() };
}

/** What a request says. */
export interface CallFields {
  /** `''` for a SOAP message whose Body is empty. */
  operation: string;
  namespace: string;
  /** In wire order. With a contract, the one input object. */
  args: unknown[];
  /** On a server, the arguments by name; a repeated name gives an array. */
  named?: Record<string, unknown>;
  action?: string;
  /** What the contract says of the operation, where there is one and the format is SOAP. */
  declared?: ContractOperation;
  headers?: Header[];
  parts?: Parts;
  /** On a server, the request as it was received. */
  envelope?: Envelope;
  /** On a client, whether the user marked the call as safe to repeat. */
  idempotent?: boolean;
  /** On a client, milliseconds for this attempt, within the exchange's deadline. */
  attemptTimeout?: number;
}

/** One call of one operation, as interceptors and `withCall` handlers see it. Copy one by `with`, not by spreading. */
export class Call implements CallFields {
  readonly exchange: Exchange;
  readonly operation: string;
  readonly namespace: string;
  readonly args: unknown[];
  readonly named: Record<string, unknown>;
  readonly action: string | undefined;
  readonly declared: ContractOperation | undefined;
  readonly headers: Header[];
  readonly parts: Parts;
  readonly idempotent: boolean;
  readonly attemptTimeout: number | undefined;
  /** On a server, the reply in the making: a handler adds headers, parts and out parameters to it. */
  readonly reply: Reply;
  readonly #envelope: Envelope | undefined;

  constructor(exchange: Exchange, fields: CallFields, reply: Reply = emptyReply()) {
    this.exchange = exchange;
    this.operation = fields.operation;
    this.namespace = fields.namespace;
    this.args = fields.args;
    this.named = fields.named ?? {};
    this.action = fields.action;
    this.declared = fields.declared;
    this.headers = fields.headers ?? [];
    this.parts = fields.parts ?? new Parts();
    this.#envelope = fields.envelope;
    this.idempotent = fields.idempotent ?? false;
    this.attemptTimeout = fields.attemptTimeout;
    this.reply = reply;
  }

  get envelope(): Envelope | undefined {
    return Utf8Envelope.forUsers(this.#envelope);
  }

  /** The message's id, the same each time that it is delivered. */
  get id(): string {
    return this.exchange.id;
  }

  get peer(): Peer {
    return this.exchange.peer;
  }

  get principal(): Principal | undefined {
    return this.exchange.principal;
  }

  get signal(): AbortSignal {
    return this.exchange.signal;
  }

  /** The first request header of this name, in any namespace unless one is given. */
  header(name: string, namespace?: string): Header | undefined {
    return this.headers.find(
      (header) => header.name === name && (namespace === undefined || header.namespace === namespace),
    );
  }

  /** A copy with some fields replaced, for an interceptor to pass on. A server has already chosen the handler. */
  with(changes: Partial<CallFields>): Call {
    return new Call(this.exchange, { ...this, envelope: this.#envelope, ...changes }, this.reply);
  }
}
