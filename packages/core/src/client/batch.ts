import type { Call, Reply } from '../call/call.ts';
import type { Envelope } from '../call/envelope.ts';
import { AnywireError } from '../errors.ts';
import type { Batches, Format, OutgoingCall } from '../formats/format.ts';
import { replyOf } from '../formats/rpc/calling.ts';
import type { FormatSettings } from '../formats/settings.ts';
import { type Limits, limitError } from '../limits.ts';

type Listed = Omit<OutgoingCall, 'args'>;

/** Several calls that pass through a client as one, whose arguments are the lists of theirs. */
export class Batch {
  /** Names the operations, so that a trace masks the batch as it would any of them. */
  readonly name: string;
  readonly args: unknown[][] = [];
  readonly #listed: Listed[] = [];
  readonly #format: Format;
  readonly #batches: Batches;

  constructor(
    calls: readonly (readonly unknown[])[],
    format: Format,
    limits: Limits,
    declaredFor: (operation: string, args: readonly unknown[]) => Listed['declared'],
  ) {
    if (!format.batches)
      throw new AnywireError(
        'unsupported',
        `${format.name} has no batches; use the format jsonrpc or xmlrpc, or make the calls one by one`,
      );
    if (!Array.isArray(calls) || !calls.every((call) => Array.isArray(call) && typeof call[0] === 'string'))
      throw new AnywireError('invalid-argument', "batch takes a list of calls, such as [['add', 1, 2], ['add', 3, 4]]");
    if (calls.length > limits.batchSize)
      throw limitError('The number of calls in the batch', 'batchSize', limits, false);
    for (const [operation, ...args] of calls) {
      this.#listed.push({ operation, declared: declaredFor(operation, args) });
      this.args.push(args);
    }
    this.name = `batch(${[...new Set(this.#listed.map(({ operation }) => operation))].join(', ')})`;
    this.#format = format;
    this.#batches = format.batches;
  }

  write(call: Call, settings: FormatSettings): Envelope {
    return this.#batches.write(call, this.#calls(call), settings);
  }

  /** A reply in another format can only be a fault, which that format throws. */
  read(format: Format, envelope: Envelope, call: Call, settings: FormatSettings): Reply {
    if (format === this.#format)
      return replyOf(
        { status: 'fulfilled', value: this.#batches.read(envelope, call, this.#calls(call), settings) },
        envelope,
      );
    format.readReply(envelope, call, settings, undefined);
    throw new AnywireError('malformed', `it is ${format.name}, not ${this.#format.name}`);
  }

  #calls({ args }: Call): OutgoingCall[] {
    return this.#listed.map((listed, at) => {
      const own = args[at];
      if (Array.isArray(own)) return { ...listed, args: own };
      throw new AnywireError('invalid-argument', "An interceptor must leave a batch's args as a list for each call");
    });
  }
}
