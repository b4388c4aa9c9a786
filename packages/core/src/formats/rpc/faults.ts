import { Fault } from '../../fault.ts';
import { formatName, isRecord } from '../../values/names.ts';
import { Refusal } from '../refusal.ts';
import { rpcNamespace } from '../soap/namespaces.ts';

/** JSON-RPC 2.0 §5.1, which took them from XML-RPC's fault code interoperability note. */
const faultNumbers = {
  parseError: -32_700,
  invalidRequest: -32_600,
  methodNotFound: -32_601,
  invalidParams: -32_602,
  internalError: -32_603,
  serverError: -32_000,
} as const;

const notPresent = formatName(rpcNamespace, 'ProcedureNotPresent');

/** A fault as XML-RPC and JSON-RPC carry it. */
export interface NumberedFault {
  /** A peer may send text, as XMLRPC::Lite does. */
  readonly number: unknown;
  readonly message: unknown;
  readonly detail: unknown;
  /** The fields of a `Fault` that its number does not imply; absent if there are none. */
  readonly rest: unknown;
}

function numberOf(fault: Fault): number {
  if (fault.number !== undefined && Number.isSafeInteger(fault.number)) return fault.number;
  if (fault instanceof Refusal)
    return fault.reason === 'malformed' ? faultNumbers.parseError : faultNumbers.invalidRequest;
  if (fault.subcodes[0] === notPresent) return faultNumbers.methodNotFound;
  if (fault.code === 'Sender') return faultNumbers.invalidParams;
  return fault.code === 'Receiver' ? faultNumbers.internalError : faultNumbers.serverError;
}

function impliedBy(number: number | undefined): { code: string; subcodes: string[] } {
  const bySender =
    number !== undefined && ((number <= -32_600 && number >= -32_602) || (number <= -32_700 && number >= -32_702));
  return {
    code: bySender ? 'Sender' : 'Receiver',
    subcodes: number === faultNumbers.methodNotFound ? [notPresent] : [],
  };
}

export function toNumbered(fault: Fault): NumberedFault & { number: number } {
  const { code, subcodes, message, detail, type, actor, node } = fault;
  const number = numberOf(fault);
  const implied = impliedBy(number);
  const rest = {
    code: code === implied.code ? undefined : code,
    subcodes: `${subcodes}` === `${implied.subcodes}` ? undefined : subcodes,
    type,
    actor,
    node,
  };
  return { number, message, detail, rest: Object.values(rest).some((field) => field !== undefined) ? rest : undefined };
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export function fromNumbered({ number: sent, message, detail, rest }: NumberedFault): Fault {
  const numeric = typeof sent !== 'object' && /^-?\d{1,16}$/.test(String(sent));
  const number = numeric ? Number(sent) : undefined;
  const implied = impliedBy(number);
  const { code, subcodes, type, actor, node } = isRecord(rest) ? rest : {};
  // XMLRPC::Lite sends bytes where the text is not ASCII.
  const text = message instanceof Uint8Array ? new TextDecoder().decode(message) : textOf(message);
  return new Fault(textOf(code) ?? ((!numeric && textOf(sent)) || implied.code), text ?? 'The fault has no message', {
    number,
    detail,
    subcodes: Array.isArray(subcodes) ? subcodes.flatMap((subcode) => textOf(subcode) ?? []) : implied.subcodes,
    type: textOf(type),
    actor: textOf(actor),
    node: textOf(node),
  });
}

/** For a message that could be parsed, but is not a request. */
export function invalidRequest(message: string): Refusal {
  return new Refusal('unrecognised', 'Sender', message);
}
