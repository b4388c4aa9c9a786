import { attributeOf, textOf } from '@anywire/xml';
import type { Call } from '../call/call.ts';
import type { Envelope } from '../call/envelope.ts';
import type { Exchange } from '../call/exchange.ts';
import type { Header } from '../call/header.ts';
import { AnywireError } from '../errors.ts';
import { readHeaderBlocks } from '../formats/soap/header-blocks.ts';
import { mask } from '../secrets.ts';
import { quote } from '../text.ts';
import type { AddressingOptions } from './options.ts';
import { messageIdIn } from './properties.ts';
import {
  fromMessageId,
  header,
  replyRelationship,
  singleHeaders,
  standard,
  toMessageId,
  vocabularyOf,
} from './vocabulary.ts';

/** Only on the web is the query part of an address; elsewhere it holds this client's settings. */
function destinationOf(endpoint: string): string {
  const url = new URL(endpoint);
  url.username = '';
  url.password = '';
  if (!/^(?:http|ws)s?:$/.test(url.protocol) || url.search.includes(mask)) url.search = '';
  return url.href;
}

/** The call with its addressing headers. One that the user gave takes the place of ours. */
export function addressCall(call: Call, options: AddressingOptions): Call {
  const { exchange, declared, namespace, operation } = call;
  if (!exchange.format.startsWith('soap') || (options.onlyWhereDeclared && !declared?.addressing)) return call;
  const isOurs = (candidate: Header): boolean =>
    singleHeaders.includes(candidate.name) && vocabularyOf(candidate.namespace) !== undefined;
  const given = new Map(call.headers.filter(isOurs).map((own) => [own.name, own]));
  const vocabulary = vocabularyOf(declared?.addressing?.namespace ?? [...given.values()][0]?.namespace) ?? standard;
  const textGiven = (name: string): string | undefined => {
    const value = given.get(name)?.value;
    return typeof value === 'string' ? value : undefined;
  };
  const action =
    textGiven('Action') || call.action || declared?.actions?.input || `${namespace || 'urn:anywire'}#${operation}`;
  const defaults: Record<string, string | undefined> = {
    Action: action,
    To: options.to ?? destinationOf(exchange.endpoint),
    MessageID: toMessageId(exchange.id),
    // The draft has no default for it.
    ReplyTo: options.replyTo ?? (vocabulary === standard || exchange.oneWay ? undefined : vocabulary.anonymous),
    FaultTo: options.faultTo,
  };
  const headers = singleHeaders.flatMap((name): Header[] => {
    const own = given.get(name);
    const text = own ? textGiven(name) : defaults[name];
    if (text === undefined) return own ? [own] : [];
    const mustUnderstand = declared?.addressing?.required && (name === 'Action' || name === 'To');
    return [{ mustUnderstand, ...own, ...header(vocabulary, name, text) }];
  });
  // The wire's action must equal the header's or be empty, and the text of a hand-made header is not known here.
  const wireAction = given.has('Action') && !textGiven('Action') ? '' : action;
  return call.with({ action: wireAction, headers: [...headers, ...call.headers.filter((other) => !isOurs(other))] });
}

/** Refuses a reply that says it answers some other request. */
export function checkRelation(request: Envelope, reply: Envelope, { limits, endpoint }: Exchange): void {
  const related = readHeaderBlocks(reply, limits)?.blocks.find(
    (block) =>
      block.local === 'RelatesTo' &&
      vocabularyOf(block.namespace) &&
      (attributeOf(block, 'RelationshipType') ?? replyRelationship) === replyRelationship,
  );
  const sent = related && messageIdIn(request, limits);
  const answered = related ? textOf(related).trim() : '';
  // A server that could not read the MessageID says so with the "unspecified" one.
  if (!sent || fromMessageId(answered) === sent || answered.endsWith('/unspecified')) return;
  throw new AnywireError('malformed', `The reply from ${endpoint} relates to ${quote(answered)}, not to this request`);
}
