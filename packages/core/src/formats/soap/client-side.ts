import type { Utf8Text } from '@anywire/xml';
import type { Call, Reply } from '../../call/call.ts';
import type { CodecContext, ContractOperation } from '../../call/contract.ts';
import { type Envelope, Utf8Envelope } from '../../call/envelope.ts';
import { AnywireError } from '../../errors.ts';
import { formatName } from '../../values/names.ts';
import type { FormatSettings } from '../settings.ts';
import { codecContext } from './codec-context.ts';
import { writeDeclared } from './declared-envelope.ts';
import { EnvelopeReader } from './envelope-reader.ts';
import { EnvelopeWriter } from './envelope-writer.ts';
import { readFault } from './faults.ts';
import { rpcNamespace, type SoapVersion } from './namespaces.ts';
import { structOf, valuesOf } from './value-reader.ts';
import type { Dialect } from './value-writer.ts';

function writeUndeclared(call: Call, dialect: Dialect, settings: FormatSettings, context: CodecContext): Utf8Text {
  const { operation: name, namespace, args, headers, parts } = call;
  const writer = new EnvelopeWriter(settings, dialect, headers, args, parts);
  const members = args.map((value, at) => [`arg${at}`, value] as const);
  return writer.finish(writer.wrapper({ name, namespace, members, qualified: true }), context, undefined);
}

export function writeRequest(
  version: SoapVersion,
  call: Call,
  settings: FormatSettings,
  operation: ContractOperation | undefined,
): Envelope {
  const { args, namespace, headers, parts } = call;
  const dialect = {
    version,
    use: operation ? 'literal' : (settings.use ?? 'encoded'),
    schemaYear: settings.schemaYear ?? 2001,
  } as const;
  const context = codecContext(settings, version, 'client', parts);
  const content = operation
    ? writeDeclared(operation.input, { value: args[0], headers }, dialect, settings, context)
    : writeUndeclared(call, dialect, settings, context);
  const action = call.action ?? operation?.action ?? (namespace && `${namespace}#${call.operation}`);
  return new Utf8Envelope(version.name, content, action, parts);
}

/** Reads the wrapper, and returns what picks the result from it once references are resolved. */
function readWrapper(envelope: EnvelopeReader): () => Pick<Reply, 'result' | 'out'> {
  const { reader } = envelope;
  let pointer: string | undefined;
  const members = envelope.values.readMembers(reader, () => {
    if (reader.local !== 'result' || reader.namespace !== rpcNamespace) return false;
    pointer = reader
      .readText()
      .trim()
      .replace(/^[^:]*:/, '');
    return true;
  });
  return () => {
    const name = pointer ?? members.names[0];
    if (name === undefined) return { result: valuesOf(members)[0], out: {} };
    const { [name]: result, ...out } = structOf(members);
    return { result: members.names.includes(name) ? result : undefined, out };
  };
}

export function readReply(
  version: SoapVersion,
  received: Envelope,
  call: Call,
  settings: FormatSettings,
  operation: ContractOperation | undefined,
): Reply {
  const envelope = new EnvelopeReader(received, version, settings);
  const context = codecContext(settings, version, 'client', received.parts);
  if (envelope.holdsFault) throw readFault(envelope, context, operation);
  const codec = operation?.output;
  // Whoever sends a header of some vocabulary expects the answer to it.
  const [unknown] = envelope.notUnderstood(
    ({ name, namespace }) =>
      codec?.header(name, namespace) !== undefined || call.headers.some((sent) => sent.namespace === namespace),
  );
  if (unknown) {
    const name = formatName(unknown.namespace, unknown.name);
    throw new AnywireError(
      'not-understood',
      `its header ${name} must be understood. If your code deals with it, list it in the understands option`,
    );
  }
  const result = codec?.read(envelope.reader, !envelope.first, context);
  const pick = !codec && envelope.first ? readWrapper(envelope) : undefined;
  envelope.finish(context, codec, !pick);
  return { result, out: {}, ...pick?.(), headers: envelope.headers, parts: context.parts, envelope: received };
}
