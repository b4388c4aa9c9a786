import type { Call, Reply } from '../../call/call.ts';
import type { ContractOperation } from '../../call/contract.ts';
import { type Envelope, Utf8Envelope } from '../../call/envelope.ts';
import { AnywireError } from '../../errors.ts';
import { formatName } from '../../values/names.ts';
import type { FormatSettings } from '../settings.ts';
import { codecContext } from './codec-context.ts';
import { EnvelopeReader } from './envelope-reader.ts';
import { bodyBy, EnvelopeWriter } from './envelope-writer.ts';
import { readFault } from './faults.ts';
import { rpcNamespace, type SoapVersion } from './namespaces.ts';
import { structOf, valuesOf } from './value-reader.ts';

export function writeRequest(
  version: SoapVersion,
  call: Call,
  settings: FormatSettings,
  operation: ContractOperation | undefined,
): Envelope {
  const { args, namespace, parts } = call;
  const dialect = {
    version,
    use: operation ? 'literal' : (settings.use ?? 'encoded'),
    schemaYear: settings.schemaYear ?? 2001,
  } as const;
  const context = codecContext(settings, version, 'client', parts);
  const writer = new EnvelopeWriter(settings, dialect, call.headers, operation ? [] : args, parts);
  const body = operation
    ? bodyBy(operation.input, args[0], context)
    : writer.wrapper({
        name: call.operation,
        namespace,
        members: args.map((value, at) => [`arg${at}`, value]),
        qualified: true,
      });
  const action = call.action ?? operation?.action ?? (namespace && `${namespace}#${call.operation}`);
  return new Utf8Envelope(version.name, writer.finish(body, context, operation?.input), action, parts);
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
