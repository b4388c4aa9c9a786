import { AnywireError } from '../../errors.ts';
import { Fault } from '../../fault.ts';
import { quote } from '../../text.ts';
import { Data } from '../../values/data.ts';
import { isRecord, setKey } from '../../values/names.ts';
import type { OutgoingCall } from '../format.ts';
import { argumentsToSend } from '../rpc/calling.ts';
import { fromNumbered, invalidRequest, toNumbered } from '../rpc/faults.ts';
import type { AnswerWriter, IncomingCall } from '../rpc/serving.ts';
import type { FormatSettings } from '../settings.ts';
import { writeJson } from './writer.ts';

const nameOf = (arg: unknown): string | undefined => (arg instanceof Data ? arg.overrides.name : undefined);

function paramsOf(call: OutgoingCall, settings: FormatSettings): unknown {
  const args = argumentsToSend(call, settings);
  if (call.declared) return isRecord(args[0]) ? args[0] : args;
  if (!args.some(nameOf)) return args;
  const named: Record<string, unknown> = {};
  for (const arg of args) {
    const name = nameOf(arg);
    if (name === undefined || Object.hasOwn(named, name)) {
      const problem =
        name === undefined ? 'names only some of its arguments' : `has two arguments named ${quote(name)}`;
      throw new AnywireError(
        'invalid-argument',
        `This call of ${call.operation} ${problem}; in JSON-RPC each has a name of its own, or none has`,
      );
    }
    setKey(named, name, arg);
  }
  return named;
}

/** With no id it is a notification. */
export function writeCall(call: OutgoingCall, id: string | undefined, settings: FormatSettings): string {
  const params = writeJson(paramsOf(call, settings), 'params', settings, call.declared !== undefined);
  const end = id === undefined ? '}' : `,"id":${JSON.stringify(id)}}`;
  return `{"jsonrpc":"2.0","method":${JSON.stringify(call.operation)},"params":${params}${end}`;
}

const isId = (id: unknown): boolean =>
  id === null || typeof id === 'string' || typeof id === 'number' || typeof id === 'bigint';

/** The call in a request object, or the fault that says why there is none. */
export function readCall(request: unknown): IncomingCall | Fault {
  if (!isRecord(request)) return invalidRequest('A request must be an object');
  const { jsonrpc, method, id } = request;
  const params = request.params ?? [];
  if (typeof method !== 'string') return invalidRequest('A request must have a method, which is a string');
  if (jsonrpc !== '2.0') return invalidRequest('A request must have "jsonrpc": "2.0"');
  if (id !== undefined && !isId(id)) return invalidRequest('An id must be a string, a number or null');
  return Array.isArray(params) || isRecord(params)
    ? { method, params }
    : invalidRequest('params must be an array or an object');
}

export function answerWriter(requestId: unknown, settings: FormatSettings): AnswerWriter {
  const id = isId(requestId) ? writeJson(requestId, 'id', settings, false) : 'null';
  return {
    result: (value, typed) => `{"jsonrpc":"2.0","result":${writeJson(value, 'result', settings, typed)},"id":${id}}`,
    fault(fault) {
      const { number: code, message, detail: data, rest } = toNumbered(fault);
      return `{"jsonrpc":"2.0","error":${writeJson({ code, message, data, fault: rest }, 'error', settings, true)},"id":${id}}`;
    },
  };
}

/** The result of a response object, or its `Fault`. */
export function readOutcome(response: unknown): unknown {
  const { result, error = null } = isRecord(response) ? response : {};
  if (error === null && result !== undefined) return result;
  if (error === null) throw new AnywireError('malformed', 'it has neither a result nor an error');
  const { code, message, data, fault } = isRecord(error)
    ? error
    : { code: undefined, message: error, data: undefined, fault: undefined };
  return fromNumbered({ number: code, message, detail: data, rest: fault });
}

export const idOf = (message: unknown): unknown => (isRecord(message) ? message.id : undefined);

/** The outcome in a response to the request `id`. A server that could not read a request answers with no id. */
export function outcomeFor(id: string, response: unknown): unknown {
  const outcome = readOutcome(response);
  const answered = idOf(response) ?? null;
  if (answered === id || (answered === null && outcome instanceof Fault)) return outcome;
  throw new AnywireError('malformed', `it answers another request than ${quote(id)}`);
}
