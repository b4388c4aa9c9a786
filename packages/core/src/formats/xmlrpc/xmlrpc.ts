import { escapeText, parseXml, serializeXml } from '@anywire/xml';
import { type Envelope, Utf8Envelope } from '../../call/envelope.ts';
import { AnywireError } from '../../errors.ts';
import { Fault } from '../../fault.ts';
import { isRecord } from '../../values/names.ts';
import type { Format, Host, OutgoingCall } from '../format.ts';
import { blameSender, faultFacts } from '../refusal.ts';
import { argumentsToSend, replyOf, requestEnvelope, settle } from '../rpc/calling.ts';
import { decodedReply, decodedRequest } from '../rpc/decoding.ts';
import { invalidRequest } from '../rpc/faults.ts';
import { type AnswerWriter, answerCall, checkBatchSize, faultAnswer, type IncomingCall } from '../rpc/serving.ts';
import type { FormatSettings } from '../settings.ts';
import { faultOf, readDocument } from './reader.ts';
import { apacheExtensions, listOf, memberOf, structOf, XmlRpcWriter } from './writer.ts';

const multicall = 'system.multicall';
const unlimited = { limits: { depth: Number.POSITIVE_INFINITY } };

function documentOf(root: string, content: string, { pretty }: FormatSettings): string {
  const xml = `<${root}>${content}</${root}>`;
  return `<?xml version="1.0" encoding="UTF-8"?>${pretty ? `\n${serializeXml(parseXml(xml, unlimited), { indent: '  ' })}` : xml}`;
}

const paramsOf = (values: readonly string[]): string =>
  `<params>${values.map((value) => `<param>${value}</param>`).join('')}</params>`;

const callOf = (method: string, values: readonly string[], settings: FormatSettings): string =>
  documentOf('methodCall', `<methodName>${escapeText(method)}</methodName>${paramsOf(values)}`, settings);

function responseOf(value: string, fault: Fault | undefined, settings: FormatSettings): Envelope {
  const text = documentOf('methodResponse', fault ? `<fault>${value}</fault>` : paramsOf([value]), settings);
  return { format: 'xmlrpc', text, fault: fault && faultFacts(fault) };
}

function writeArguments(call: OutgoingCall, settings: FormatSettings): string[] {
  const writer = new XmlRpcWriter(settings, call.declared !== undefined);
  return argumentsToSend(call, settings).map((value, at) => writer.write(value, `arg${at}`));
}

function readOutcome(envelope: Envelope, settings: FormatSettings): unknown {
  const document = readDocument(envelope, settings);
  if (document.call) throw new AnywireError('malformed', 'it is a methodCall, not a methodResponse');
  return document.outcome;
}

function readCall(envelope: Envelope, settings: FormatSettings): IncomingCall {
  try {
    const { call } = readDocument(envelope, settings);
    if (call) return call;
  } catch (error) {
    throw blameSender(error);
  }
  throw invalidRequest('The message is a methodResponse, not a methodCall');
}

function listedCall(entry: unknown): IncomingCall | Fault {
  const { methodName: method, params = [] } = isRecord(entry) ? entry : {};
  if (typeof method !== 'string' || !Array.isArray(params))
    return invalidRequest(`Each call of ${multicall} must be a struct with a methodName and an array of params`);
  return method === multicall ? invalidRequest(`${multicall} cannot call itself`) : { method, params };
}

async function serveMulticall(
  entries: unknown,
  envelope: Envelope,
  writer: AnswerWriter,
  host: Host,
): Promise<Envelope> {
  if (!Array.isArray(entries)) throw new Fault('Sender', `${multicall} takes one array of calls`);
  checkBatchSize(entries.length, host.settings.limits);
  const values: string[] = [];
  let unheard: Fault | undefined;
  for (const call of entries.map(listedCall)) {
    const { text, fault } =
      call instanceof Fault ? faultAnswer(call, writer, host) : await answerCall(call, envelope, writer, host);
    values.push(fault ? text : listOf([text]));
    if (host.oneWay) unheard ??= fault;
  }
  return { ...responseOf(listOf(values), undefined, host.settings), fault: unheard && faultFacts(unheard) };
}

async function serve(envelope: Envelope, host: Host): Promise<Envelope> {
  const { settings } = host;
  const call = readCall(envelope, settings);
  const forApache = Utf8Envelope.contentOf(envelope).includes(`xmlns:ex="${apacheExtensions}"`);
  const writer: AnswerWriter = {
    result: (value, typed) => new XmlRpcWriter(settings, typed, forApache).write(value, 'result'),
    fault: (fault) => new XmlRpcWriter(settings, true, forApache).fault(fault),
  };
  if (call.method === multicall) return serveMulticall(Object.values(call.params)[0], envelope, writer, host);
  const { text, fault } = await answerCall(call, envelope, writer, host);
  return responseOf(text, fault, settings);
}

export const xmlrpc: Format = {
  name: 'xmlrpc',
  recognises: ({ root }) => (root?.local === 'methodCall' || root?.local === 'methodResponse' ? 'certain' : undefined),
  contentType: () => 'text/xml; charset=utf-8',
  writeRequest(call, settings, declared) {
    const { operation, args } = call;
    const text = callOf(operation, writeArguments({ operation, args, declared }, settings), settings);
    return requestEnvelope('xmlrpc', text, call);
  },
  readReply: (envelope, _, settings, declared) =>
    replyOf(settle(readOutcome(envelope, settings), declared, settings), envelope),
  batches: {
    write(call, calls, settings) {
      const entries = calls.map((listed) =>
        structOf([
          memberOf('methodName', `<value><string>${escapeText(listed.operation)}</string></value>`),
          memberOf('params', listOf(writeArguments(listed, settings))),
        ]),
      );
      return requestEnvelope('xmlrpc', callOf(multicall, [listOf(entries)], settings), call);
    },
    read(envelope, _, calls, settings) {
      const entries = readOutcome(envelope, settings);
      if (entries instanceof Fault) throw entries;
      if (!Array.isArray(entries) || entries.length !== calls.length)
        throw new AnywireError('malformed', `it is not an array of ${calls.length} outcomes, one for each call`);
      return entries.map((entry, at) =>
        settle(Array.isArray(entry) ? entry[0] : faultOf(entry), calls[at]?.declared, settings),
      );
    },
  },
  serve,
  writeFault: (fault, settings) => responseOf(new XmlRpcWriter(settings, true).fault(fault), fault, settings),
  decode(envelope, settings, contract) {
    const document = readDocument(envelope, settings);
    return document.call
      ? decodedRequest('xmlrpc', document.call, settings, contract)
      : decodedReply('xmlrpc', document.outcome);
  },
};
