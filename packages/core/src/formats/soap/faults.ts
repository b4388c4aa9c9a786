import { escapeAttribute, escapeText, isNcName, TextBuilder, type XmlReader } from '@anywire/xml';
import type { CodecContext, ContractOperation } from '../../call/contract.ts';
import { AnywireError } from '../../errors.ts';
import { Fault, type FaultOptions } from '../../fault.ts';
import { printable, quote, suggest } from '../../text.ts';
import { Data } from '../../values/data.ts';
import { formatName, isRecord, parseName } from '../../values/names.ts';
import type { EnvelopeReader } from './envelope-reader.ts';
import type { EnvelopeWriter } from './envelope-writer.ts';
import { isEnvelopeNamespace, rpcNamespace, version11, xmlNamespace } from './namespaces.ts';
import { Deferred, force } from './references.ts';
import { contentOf } from './value-reader.ts';

const codesIn11 = new Map([
  ['Sender', 'Client'],
  ['Receiver', 'Server'],
  ['MustUnderstand', 'MustUnderstand'],
  ['VersionMismatch', 'VersionMismatch'],
  ['DataEncodingUnknown', 'Client'],
]);

/** A fault must get through, so what XML cannot carry is spelled out rather than refused. */
const faultText = (text: string): string => escapeText(text.split('\r').map(printable).join('\r'));

function codeName(writer: EnvelopeWriter, code: string): string {
  const { namespace, local } = parseName(code);
  return isNcName(local) ? writer.name(local, namespace) : faultText(code);
}

function writeDetail(
  writer: EnvelopeWriter,
  tag: string,
  fault: Fault,
  context: CodecContext,
  operation?: ContractOperation,
): string {
  const { type, detail } = fault;
  const declared = type === undefined ? undefined : operation?.faults.get(type);
  if (declared) return `<${tag}>${declared.write(detail, context)}</${tag}>`;
  if (type !== undefined && operation && !receivedFaults.has(fault)) {
    const advice = suggest(type, operation.faults.keys());
    throw new AnywireError('invalid-value', `${operation.name} declares no fault ${quote(type)}.${advice}`);
  }
  if (detail instanceof Data && (detail.overrides.raw || detail.overrides.name))
    return `<${tag}>${writer.values.element(tag, detail)}</${tag}>`;
  return detail === undefined ? '' : writer.values.element(tag, detail, '', 'detail');
}

/** Faults that came from a peer. When a handler passes one on, that peer's headers stay behind. */
export const receivedFaults = new WeakSet<Fault>();

/** The Fault element. */
export function writeFaultElement(
  writer: EnvelopeWriter,
  fault: Fault,
  context: CodecContext,
  operation?: ContractOperation,
): string {
  const standard = codesIn11.get(fault.code);
  const subcodes = standard || fault.subcodes[0] === fault.code ? fault.subcodes : [fault.code, ...fault.subcodes];
  const element = (tag: string, content: string | undefined): string =>
    content === undefined ? '' : `<${tag}>${content}</${tag}>`;
  const own = (local: string, content: string | undefined): string => element(writer.name(local), content);
  const [actor, node] = [fault.actor, fault.node].map((text) => (text === undefined ? undefined : faultText(text)));
  if (writer.version === version11) {
    // SOAP 1.1 has one code. A qualified subcode takes its place, as WS-Security and WS-Addressing lay down.
    const [first = ''] = subcodes;
    const replaces = !standard || (first.startsWith('{') && parseName(first).namespace !== rpcNamespace);
    const dotted = [standard, ...subcodes.filter(isNcName)].join('.');
    const fields =
      element('faultcode', replaces ? codeName(writer, first) : writer.name(dotted)) +
      element('faultstring', faultText(fault.message));
    return own(
      'Fault',
      fields + element('faultactor', actor) + writeDetail(writer, 'detail', fault, context, operation),
    );
  }
  const nested = subcodes.reduceRight(
    (inner, code) => own('Subcode', own('Value', codeName(writer, code)) + inner),
    '',
  );
  const code = own('Code', own('Value', writer.name(standard ? fault.code : 'Receiver')) + nested);
  const text = `<${writer.name('Text')} xml:lang="${escapeAttribute(fault.lang ?? 'en')}">${faultText(fault.message)}</${writer.name('Text')}>`;
  const detail = writeDetail(writer, writer.name('Detail'), fault, context, operation);
  return own('Fault', code + own('Reason', text) + own('Node', node) + own('Role', actor) + detail);
}

/** All the text in an element, since peers put markup in their messages. */
function readAllText(reader: XmlReader): string {
  const text = new TextBuilder();
  for (const { depth } = reader; reader.depth >= depth; ) {
    const token = reader.next();
    if (token === 'text' || token === 'cdata') text.add(reader.value);
  }
  return text.text;
}

function readCode(reader: XmlReader): string {
  const text = readAllText(reader).trim();
  const name = reader.resolveQName(text);
  const local = text.slice(text.indexOf(':') + 1);
  if (
    !text.includes(':') ||
    (name ? isEnvelopeNamespace(name.namespace) : /^(?:Client|Server|Sender|Receiver)\b/.test(local))
  )
    return local;
  return name && isNcName(local) ? formatName(name.namespace, local) : text;
}

function readCodes(reader: XmlReader, codes: string[]): void {
  while (reader.nextChild()) {
    if (reader.local === 'Value') codes.push(readCode(reader));
    else if (reader.local === 'Subcode') readCodes(reader, codes);
    else reader.skip();
  }
}

type Declarations = Pick<ContractOperation, 'faults' | 'output'>;

interface FaultFields extends FaultOptions {
  message?: string;
}

function readDetail(envelope: EnvelopeReader, context: CodecContext, operation: Declarations | undefined): FaultFields {
  const { reader } = envelope;
  if (!operation?.faults.size) return { detail: envelope.values.read(reader) };
  let typed: FaultFields | undefined;
  const others = envelope.values.readMembers(reader, () => {
    const [type, codec] =
      [...operation.faults].find(
        ([, { name }]) => name.local === reader.local && name.namespace === reader.namespace,
      ) ?? [];
    if (!codec || typed) return false;
    typed = { type, detail: codec.read(reader, context) };
    return true;
  });
  return typed ?? { detail: new Deferred(() => contentOf(others)) };
}

/** A blank detail is none, and SOAP::Lite wraps one in an element whose name it makes up. */
function plainDetail(detail: unknown): unknown {
  if (typeof detail === 'string' && !detail.trim()) return undefined;
  const [only, ...others] = isRecord(detail) ? Object.entries(detail) : [];
  return only && others.length === 0 && /^[cs]-gensym\d+$/.test(only[0]) ? only[1] : detail;
}

/** Reads the Fault that the reader is on, in either version's spelling, and the rest of the envelope. */
export function readFault(envelope: EnvelopeReader, context: CodecContext, operation: Declarations | undefined): Fault {
  const { reader } = envelope;
  const codes: string[] = [];
  const fields: FaultFields = {};
  const readMessage = (): void => {
    const lang = reader.attribute('lang', xmlNamespace);
    const message = readAllText(reader);
    if (fields.message === undefined) Object.assign(fields, { message, lang });
  };
  while (reader.nextChild()) {
    const name = reader.local.toLowerCase();
    if (name === 'faultcode') {
      const code = readCode(reader);
      codes.push(...(/^(?:Client|Server|MustUnderstand|VersionMismatch)\./.test(code) ? code.split('.', 100) : [code]));
    } else if (name === 'code') readCodes(reader, codes);
    else if (name === 'faultstring') readMessage();
    else if (name === 'reason') while (reader.nextChild()) readMessage();
    else if (name === 'faultactor' || name === 'role') fields.actor = readAllText(reader).trim() || undefined;
    else if (name === 'node') fields.node = readAllText(reader).trim();
    else if (name === 'detail') Object.assign(fields, readDetail(envelope, context, operation));
    else reader.skip();
  }
  envelope.finish(context, operation?.output, false);
  const [code = 'Receiver'] = codes;
  const standard = codesIn11.has(code) || code === 'Client' || code === 'Server';
  const subcodes = standard ? codes.slice(1) : codes;
  const detail = plainDetail(force(fields.detail));
  const fault = new Fault(code, fields.message ?? '', { ...fields, subcodes, detail, headers: envelope.headers });
  receivedFaults.add(fault);
  return fault;
}
