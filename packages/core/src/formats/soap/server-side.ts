import { escapeAttribute, type Utf8Text } from '@anywire/xml';
import { type CallFields, emptyReply, type Reply } from '../../call/call.ts';
import type { CodecContext, ContractOperation } from '../../call/contract.ts';
import { type Envelope, Utf8Envelope } from '../../call/envelope.ts';
import type { Header } from '../../call/header.ts';
import type { Target } from '../../call/service.ts';
import { Fault } from '../../fault.ts';
import { quote } from '../../text.ts';
import { data } from '../../values/data.ts';
import { formatName, isRecord } from '../../values/names.ts';
import type { Host } from '../format.ts';
import { blameSender, faultFacts, Refusal } from '../refusal.ts';
import type { FormatSettings } from '../settings.ts';
import { codecContext } from './codec-context.ts';
import { writeDeclared } from './declared-envelope.ts';
import { EnvelopeReader, type ReceivedHeader } from './envelope-reader.ts';
import { EnvelopeWriter } from './envelope-writer.ts';
import { receivedFaults, writeFaultElement } from './faults.ts';
import { type SoapVersion, version11, version12 } from './namespaces.ts';
import { structOf, valuesOf } from './value-reader.ts';
import type { Dialect } from './value-writer.ts';

interface Request {
  readonly target: Target;
  readonly fields: CallFields;
  readonly dialect: Dialect;
  /** The wrapper's name as it was sent; `''` for an empty Body. */
  readonly wrapper: string;
  readonly qualified: boolean;
}

const knownStyles = ['', version11.encoding, version12.encoding, `${version12.envelope}/encoding/none`];

function mustUnderstandFault(version: SoapVersion, unknown: readonly ReceivedHeader[]): Fault {
  const listed = unknown.slice(0, 20);
  // SOAP 1.2 part 1 §5.4.8.
  const block = ({ namespace, name }: ReceivedHeader): Header => {
    const qname = namespace ? `qname="h:${name}" xmlns:h="${escapeAttribute(namespace)}"` : `qname="${name}"`;
    return { name: 'NotUnderstood', value: data.xml(`<e:NotUnderstood xmlns:e="${version.envelope}" ${qname}/>`) };
  };
  const names = listed.map(({ namespace, name }) => formatName(namespace, name)).join(', ');
  return new Fault('MustUnderstand', `This server does not understand the header ${names}`, {
    headers: version === version12 ? listed.map(block) : [],
  });
}

function readRequest(version: SoapVersion, received: Envelope, host: Host): Request {
  const envelope = new EnvelopeReader(received, version, host.settings);
  const { reader, first, dialect, headers } = envelope;
  const { local: wrapper = '', namespace = '' } = first ?? {};
  if (envelope.holdsFault) throw new Refusal('unrecognised', 'Sender', 'The message is a fault, not a request');
  const parameters = (): string[] => {
    const again = new EnvelopeReader(received, version, host.settings).reader;
    const names: string[] = [];
    for (; first && again.nextChild(); again.skip()) names.push(again.local);
    return names;
  };
  const { action } = received;
  const target = host.route({ operation: wrapper, namespace, action, format: version.name, parameters });
  if (headers.length > 0) {
    const understood = ({ name, namespace }: ReceivedHeader): boolean =>
      !(target instanceof Fault) && target.understands(name, namespace);
    const unknown = envelope.notUnderstood(understood);
    if (unknown.length > 0) throw mustUnderstandFault(version, unknown);
  }
  if (target instanceof Fault) {
    reader.finish();
    throw target;
  }
  if (version === version12 && !knownStyles.includes(envelope.encodingStyle.trim())) {
    throw new Fault('DataEncodingUnknown', `The encoding ${quote(envelope.encodingStyle)} is not supported`);
  }
  const context = codecContext(host.settings, version, 'server', received.parts);
  const codec = target.declared?.input;
  let qualified = reader.prefix === '';
  const input = codec?.read(reader, !first, context);
  const noteForm = (): boolean => {
    qualified = reader.namespace === namespace;
    return false;
  };
  const members = !codec && first ? envelope.values.readMembers(reader, noteForm) : undefined;
  envelope.finish(context, codec, !members);
  const fields: CallFields = {
    operation: target.operation,
    namespace,
    args: codec ? [input] : members ? valuesOf(members) : [],
    named: members ? structOf(members) : isRecord(input) ? input : undefined,
    action: received.action,
    declared: target.declared,
    headers,
    parts: context.parts,
    envelope: received,
  };
  return { target, fields, dialect, wrapper, qualified };
}

function writeUndeclared(
  { target, fields, dialect, wrapper, qualified }: Request,
  { result, out, headers, parts }: Reply,
  settings: FormatSettings,
  context: CodecContext,
): Utf8Text {
  const members: [string, unknown][] = Object.entries(out);
  // Out parameters come second, so with no result a nil holds its place.
  const hasResult = result !== undefined || members.length > 0;
  if (hasResult) members.unshift([qualified && dialect.use === 'literal' ? `${wrapper}Result` : 'return', result]);
  const values = members.map(([, value]) => value);
  const writer = new EnvelopeWriter(settings, dialect, headers, values, parts);
  const name = `${wrapper || target.operation}Response`;
  const { namespace } = fields;
  const body = wrapper || hasResult ? writer.wrapper({ name, namespace, members, qualified, hasResult }) : '';
  return writer.finish(body, context, undefined);
}

function writeReply(request: Request, reply: Reply, settings: FormatSettings): Envelope | undefined {
  const { target, dialect } = request;
  const codec = target.declared?.output;
  if (target.declared && !codec) return undefined;
  const { result: value, headers, parts } = reply;
  const context = codecContext(settings, dialect.version, 'server', parts);
  const content = codec
    ? writeDeclared(codec, { value, headers }, dialect, settings, context)
    : writeUndeclared(request, reply, settings, context);
  return new Utf8Envelope(dialect.version.name, content, undefined, parts);
}

export function writeFault(
  dialect: Dialect,
  fault: Fault,
  settings: FormatSettings,
  draft?: Reply,
  operation?: ContractOperation,
): Envelope {
  const headers = [...(draft?.headers ?? []), ...(receivedFaults.has(fault) ? [] : fault.headers)];
  const writer = new EnvelopeWriter(settings, dialect, headers, [fault.detail]);
  const context = codecContext(settings, dialect.version, 'server');
  const text = writer
    .finish(writeFaultElement(writer, fault, context, operation), context, operation?.output)
    .toString();
  return { format: dialect.version.name, text, fault: faultFacts(fault) };
}

export async function serve(version: SoapVersion, received: Envelope, host: Host): Promise<Envelope | undefined> {
  let request: Request;
  try {
    request = readRequest(version, received, host);
  } catch (error) {
    throw blameSender(error);
  }
  const draft = emptyReply();
  try {
    const reply = host.invoke(request.target, request.fields, draft);
    return writeReply(request, reply instanceof Promise ? await reply : reply, host.settings);
  } catch (error) {
    return writeFault(
      request.dialect,
      host.toFault(error),
      host.settings,
      error instanceof Fault ? draft : undefined,
      request.target.declared,
    );
  }
}
