import type { Call } from '../../call/call.ts';
import type { Envelope } from '../../call/envelope.ts';
import { AnywireError } from '../../errors.ts';
import { Fault } from '../../fault.ts';
import { isRecord } from '../../values/names.ts';
import type { DecodedMessage, Format, Host, OutgoingCall } from '../format.ts';
import { blameSender, faultFacts } from '../refusal.ts';
import { replyOf, requestEnvelope, settle } from '../rpc/calling.ts';
import { decodedReply, decodedRequest } from '../rpc/decoding.ts';
import { invalidRequest } from '../rpc/faults.ts';
import { type Answer, answerCall, checkBatchSize, faultAnswer } from '../rpc/serving.ts';
import type { FormatSettings } from '../settings.ts';
import { answerWriter, idOf, outcomeFor, readCall, readOutcome, writeCall } from './messages.ts';
import { readJson } from './reader.ts';
import { indentJson } from './writer.ts';

const laidOut = (text: string, { pretty }: FormatSettings): string => (pretty ? indentJson(text) : text);

function envelopeOf({ text, fault }: Answer, settings: FormatSettings): Envelope {
  return { format: 'jsonrpc', text: laidOut(text, settings), fault: fault && faultFacts(fault) };
}

/** A notification has no answer, unless it failed on a one-way wire, which then sets it aside. */
async function answer(request: unknown, envelope: Envelope, host: Host): Promise<Answer | undefined> {
  const call = readCall(request);
  const id = idOf(request);
  const writer = answerWriter(id, host.settings);
  if (call instanceof Fault) return faultAnswer(call, writer, host);
  if (id !== undefined) return answerCall(call, envelope, writer, host);
  const outcome = await answerCall(call, envelope, { ...writer, result: () => '' }, host);
  if (!outcome.fault) return undefined;
  if (host.oneWay) return outcome;
  host.report(new Fault(outcome.fault.code, `A notification failed: ${outcome.fault.message}`));
  return undefined;
}

async function answerBatch(requests: unknown[], envelope: Envelope, host: Host): Promise<Answer | undefined> {
  if (requests.length === 0) throw invalidRequest('A batch must hold at least one request');
  checkBatchSize(requests.length, host.settings.limits);
  const answers: Answer[] = [];
  for (const request of requests) {
    const answered = await answer(request, envelope, host);
    if (answered) answers.push(answered);
  }
  if (answers.length === 0) return undefined;
  const unheard = host.oneWay ? answers.find(({ fault }) => fault)?.fault : undefined;
  return { text: `[${answers.map(({ text }) => text).join(',')}]`, fault: unheard };
}

async function serve(envelope: Envelope, host: Host): Promise<Envelope | undefined> {
  let message: unknown;
  try {
    message = readJson(envelope.text, host.settings);
  } catch (error) {
    throw blameSender(error);
  }
  const answered = await (Array.isArray(message)
    ? answerBatch(message, envelope, host)
    : answer(message, envelope, host));
  return answered && envelopeOf(answered, host.settings);
}

const idIn = (batch: Call, at: number): string => `${batch.id}/${at}`;

function readBatch(
  { text }: Envelope,
  batch: Call,
  calls: readonly OutgoingCall[],
  settings: FormatSettings,
): PromiseSettledResult<unknown>[] {
  const responses = readJson(text, settings);
  if (!Array.isArray(responses)) {
    const outcome = readOutcome(responses);
    throw outcome instanceof Fault ? outcome : new AnywireError('malformed', 'the answer to a batch must be an array');
  }
  const byId = new Map<unknown, unknown>(responses.map((response) => [idOf(response) ?? null, response]));
  return calls.map(({ operation, declared }, at) => {
    const id = idIn(batch, at);
    const response = byId.get(id) ?? byId.get(null);
    if (response !== undefined) return settle(outcomeFor(id, response), declared, settings);
    return {
      status: 'rejected',
      reason: new AnywireError('malformed', `The reply to the batch has no answer to ${operation}, at index ${at}`),
    };
  });
}

export const jsonrpc: Format = {
  name: 'jsonrpc',
  recognises({ first, mediaType }) {
    if (first === '{' || first === '[') return 'certain';
    return /[/+]json(?:-rpc|request)?$/.test(mediaType) ? 'likely' : undefined;
  },
  contentType: () => 'application/json',
  writeRequest(call, settings, declared) {
    const { operation, args, exchange } = call;
    const text = writeCall({ operation, args, declared }, exchange.oneWay ? undefined : call.id, settings);
    return requestEnvelope('jsonrpc', laidOut(text, settings), call);
  },
  readReply: (envelope, call, settings, declared) =>
    replyOf(settle(outcomeFor(call.id, readJson(envelope.text, settings)), declared, settings), envelope),
  batches: {
    write(batch, calls, settings) {
      const requests = calls.map((call, at) =>
        writeCall(call, batch.exchange.oneWay ? undefined : idIn(batch, at), settings),
      );
      return requestEnvelope('jsonrpc', laidOut(`[${requests.join(',')}]`, settings), batch);
    },
    read: readBatch,
  },
  serve,
  writeFault: (fault, settings) => envelopeOf({ text: answerWriter(null, settings).fault(fault), fault }, settings),
  decode({ text }, settings, contract) {
    const decodeOne = (message: unknown): DecodedMessage => {
      if (!isRecord(message) || !('method' in message)) return decodedReply('jsonrpc', readOutcome(message));
      const call = readCall(message);
      if (call instanceof Fault) throw call;
      return decodedRequest('jsonrpc', call, settings, contract);
    };
    const message = readJson(text, settings);
    if (!Array.isArray(message)) return decodeOne(message);
    const value = message.map(decodeOne);
    return { ...decodedReply('jsonrpc', value), kind: value[0]?.kind === 'request' ? 'request' : 'response' };
  },
};
