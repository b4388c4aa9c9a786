import { emptyReply } from '../../call/call.ts';
import type { Envelope } from '../../call/envelope.ts';
import { argumentsByName } from '../../call/parameters.ts';
import type { Target } from '../../call/service.ts';
import { AnywireError } from '../../errors.ts';
import { Fault } from '../../fault.ts';
import { type Limits, limitError } from '../../limits.ts';
import { isRecord } from '../../values/names.ts';
import type { Host } from '../format.ts';
import type { FormatSettings } from '../settings.ts';
import { refuseHeaders } from './calling.ts';
import { convert, inputOf, type Params } from './contracts.ts';
import { invalidRequest } from './faults.ts';
import { introspection } from './introspection.ts';

export interface IncomingCall {
  readonly method: string;
  readonly params: Params;
}

/** Writes the answer to one call, alone or in a batch. */
export interface AnswerWriter {
  result(value: unknown, typed: boolean): string;
  fault(fault: Fault): string;
}

export interface Answer {
  readonly text: string;
  readonly fault?: Fault;
}

export function checkBatchSize(size: number, limits: Limits): void {
  if (size > limits.batchSize)
    throw invalidRequest(limitError('The number of calls in the batch', 'batchSize', limits).message);
}

function argumentsFor(target: Target, params: Params, settings: FormatSettings): unknown[] {
  if (!target.declared) return Array.isArray(params) ? params : argumentsByName(target, params);
  try {
    return [inputOf(target.declared, params, settings)];
  } catch (error) {
    throw error instanceof AnywireError && error.code !== 'invalid-contract'
      ? new Fault('Sender', error.message)
      : error;
  }
}

export function faultAnswer(thrown: unknown, writer: AnswerWriter, host: Host): Answer {
  let fault = host.toFault(thrown);
  try {
    return { text: writer.fault(fault), fault };
  } catch (unwritable) {
    fault = host.toFault(unwritable);
    return { text: writer.fault(fault), fault };
  }
}

/** Routes one call, has the host run it, and writes its result or its fault. */
export async function answerCall(
  { method, params }: IncomingCall,
  envelope: Envelope,
  writer: AnswerWriter,
  host: Host,
): Promise<Answer> {
  const { format, action } = envelope;
  const { limits } = host.settings;
  try {
    if (method.length > limits.nameLength)
      throw invalidRequest(limitError("The length of the method's name", 'nameLength', limits).message);
    const request = { operation: method, namespace: '', action, format };
    const routed = host.route(request);
    const target = routed instanceof Fault ? introspection(request, host) : routed;
    if (!target) throw routed;
    const { operation, namespace = '', declared } = target;
    const args = argumentsFor(target, params, host.settings);
    const named = declared ? args[0] : params;
    const fields = { operation, namespace, args, named: isRecord(named) ? named : undefined, action, envelope };
    const reply = await host.invoke(target, fields, emptyReply());
    refuseHeaders(format, reply);
    for (const name in reply.out)
      throw new AnywireError('unsupported', `${format} cannot carry the out parameter ${name}; put it in the result`);
    const result = declared
      ? declared.output && convert(declared.output, reply.result, host.settings, 'server')
      : reply.result;
    return { text: writer.result(result, declared !== undefined) };
  } catch (error) {
    return faultAnswer(error, writer, host);
  }
}
