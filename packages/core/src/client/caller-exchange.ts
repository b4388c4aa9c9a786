import type { Exchange } from '../call/exchange.ts';
import { AnywireError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import type { Inflow } from '../packagers/inflow.ts';
import type { Packing } from '../packagers/packing.ts';
import type { FormatName, Peer, Principal } from '../transport/contract.ts';
import type { Batch } from './batch.ts';
import type { Attempt } from './connection.ts';

/** A call on a client, from its start to its reply. */
export class CallerExchange implements Exchange {
  readonly side = 'client';
  readonly endpoint: string;
  readonly format: FormatName;
  readonly limits: Limits;
  id: string;
  readonly metadata: Record<string, string>;
  readonly replyMetadata: Record<string, string> = {};
  readonly peer: Peer = {};
  principal: Principal | undefined;
  readonly operation: string;
  /** The whole call's time, or during a retry's attempt, that attempt's. */
  attempt: Attempt;
  readonly packing: Packing;
  /** The rest of a reply whose parts are still arriving. */
  inflow: Inflow | undefined;
  batch: Batch | undefined;

  constructor(
    fields: Pick<
      CallerExchange,
      'endpoint' | 'format' | 'limits' | 'id' | 'metadata' | 'operation' | 'attempt' | 'packing'
    >,
  ) {
    this.endpoint = fields.endpoint;
    this.format = fields.format;
    this.limits = fields.limits;
    this.id = fields.id;
    this.metadata = fields.metadata;
    this.operation = fields.operation;
    this.attempt = fields.attempt;
    this.packing = fields.packing;
  }

  get oneWay(): boolean {
    return this.attempt.oneWay;
  }

  get durable(): boolean {
    return this.packing.wire.durable;
  }

  get deadline(): number {
    return this.attempt.deadline;
  }

  get signal(): AbortSignal {
    return this.attempt.signal;
  }
}

export function own(exchange: Exchange): CallerExchange {
  if (exchange instanceof CallerExchange) return exchange;
  throw new AnywireError('invalid-argument', 'An interceptor must pass on the exchange that it was given');
}
