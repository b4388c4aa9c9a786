import type { Contract } from '../../call/contract.ts';
import type { Envelope } from '../../call/envelope.ts';
import { AnywireError } from '../../errors.ts';
import { quoteParameter } from '../../media-type.ts';
import { quote } from '../../text.ts';
import { formatName } from '../../values/names.ts';
import type { DecodedMessage, Format } from '../format.ts';
import type { FormatSettings } from '../settings.ts';
import { readReply, writeRequest } from './client-side.ts';
import { codecContext } from './codec-context.ts';
import { EnvelopeReader } from './envelope-reader.ts';
import { readFault } from './faults.ts';
import { rpcNamespace, type SoapVersion, version11, version12 } from './namespaces.ts';
import { serve, writeFault } from './server-side.ts';
import { contentOf } from './value-reader.ts';

function decode(
  version: SoapVersion,
  saved: Envelope,
  settings: FormatSettings,
  contract: Contract<unknown> | undefined,
): DecodedMessage {
  const envelope = new EnvelopeReader(saved, version, settings);
  const { reader, first, headers } = envelope;
  const context = codecContext(settings, version, 'client', saved.parts);
  const message = (kind: DecodedMessage['kind'], operation: string | undefined, value: unknown): DecodedMessage => {
    return {
      format: version.name,
      kind,
      operation,
      namespace: kind === 'fault' ? undefined : first?.namespace,
      headers,
      value,
    };
  };
  if (envelope.holdsFault) {
    const faults = new Map(contract?.operationNames.flatMap((name) => [...(contract.operation(name)?.faults ?? [])]));
    return message('fault', undefined, readFault(envelope, context, { faults, output: undefined }));
  }
  if (contract) {
    const asRequest = contract.match('input', first, saved.action);
    const operation = asRequest ?? contract.match('output', first, undefined);
    const codec = asRequest ? asRequest.input : operation?.output;
    if (!codec) {
      const element = first ? `the element ${quote(formatName(first.namespace, first.local), 200)}` : 'an empty Body';
      throw new AnywireError('malformed', `no operation of the contract has ${element}`);
    }
    const value = codec.read(reader, !first, context);
    envelope.finish(context, codec, true);
    return message(asRequest ? 'request' : 'response', operation?.name, value);
  }
  const skipPointer = (): boolean => {
    if (reader.namespace !== rpcNamespace) return false;
    reader.skip();
    return true;
  };
  const members = first && envelope.values.readMembers(reader, skipPointer);
  envelope.finish(context, undefined, !members);
  const operation = first?.local.replace(/(?<=.)Response$/, '');
  return message(operation === first?.local ? 'request' : 'response', operation, members && contentOf(members));
}

function soapFormat(version: SoapVersion, mediaType: string): Format {
  const contentType = `${mediaType}; charset=utf-8`;
  return {
    name: version.name,
    recognises(opening) {
      if (opening.root?.namespace === version.envelope) return 'certain';
      return opening.mediaType === mediaType ? 'likely' : undefined;
    },
    contentType: (action) =>
      action && version === version12 ? `${contentType}; action=${quoteParameter(action)}` : contentType,
    writeRequest: (call, settings, operation) => writeRequest(version, call, settings, operation),
    readReply: (envelope, call, settings, operation) => readReply(version, envelope, call, settings, operation),
    serve: (envelope, host) => serve(version, envelope, host),
    writeFault: (fault, settings) =>
      writeFault({ version, use: settings.use ?? 'encoded', schemaYear: settings.schemaYear ?? 2001 }, fault, settings),
    decode: (envelope, settings, contract) => decode(version, envelope, settings, contract),
  };
}

export const soap11: Format = soapFormat(version11, 'text/xml');
export const soap12: Format = soapFormat(version12, 'application/soap+xml');
