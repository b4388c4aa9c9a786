import type { Call, Reply } from '../call/call.ts';
import type { Envelope } from '../call/envelope.ts';
import type { Exchange } from '../call/exchange.ts';
import type { CallStep, EnvelopeStep } from '../call/interceptor.ts';
import { Fault } from '../fault.ts';
import { formatNamed } from '../formats/formats.ts';
import { resolveSettings } from '../formats/settings.ts';
import { readHeaderBlocks } from '../formats/soap/header-blocks.ts';
import { redactUrl } from '../secrets.ts';
import type { ReplyRoute } from '../server/reply-routes.ts';
import { served } from '../server/served-exchange.ts';
import { quote } from '../text.ts';
import { parseEndpoint } from '../transport/endpoint.ts';
import type { AddressingOptions } from './options.ts';
import { type EndpointReference, Properties } from './properties.ts';
import { addressingFault, block, fromMessageId, header, nowhere, singleHeaders, standard } from './vocabulary.ts';

const normal = (address: string): string => (URL.canParse(address) ? new URL(address).href : address);
const shown = (address: string): string => quote(redactUrl(address), 200);

const missing = (name: string, vocabulary = standard): Fault =>
  addressingFault(vocabulary, [vocabulary.missing], name, `The request needs the WS-Addressing header ${name}`);

/** A server's side of WS-Addressing. */
export class AddressedServing {
  readonly #options: AddressingOptions;
  /** By address. What is dialled is always the owner's text, never the message's. */
  readonly #routes = new Map<string, ReplyRoute>();
  readonly #received = new WeakMap<Exchange, Properties>();

  constructor(options: AddressingOptions) {
    this.#options = options;
    for (const entry of options.allowReplyTo ?? []) {
      const { address, url = address, options: client } = typeof entry === 'string' ? { address: entry } : entry;
      this.#routes.set(normal(address), { url: parseEndpoint(url), options: client });
    }
  }

  async envelope(request: Envelope, exchange: Exchange, next: EnvelopeStep): Promise<Envelope | undefined> {
    const properties = Properties.of(request, exchange.limits);
    if (!properties) return next(request, exchange);
    const refusal = this.#objection(properties, request.action);
    if (refusal) {
      const fault = formatNamed(request.format).writeFault(refusal, resolveSettings({}));
      return this.#addressed(fault, exchange, properties, `${properties.vocabulary.namespace}/fault`, undefined);
    }
    const [action, messageId] = [properties.text('Action'), properties.text('MessageID')];
    if (messageId) exchange.id = fromMessageId(messageId);
    this.#received.set(exchange, properties);
    const reply = await next({ ...request, action }, exchange);
    if (!reply) return undefined;
    const target = (reply.fault && properties.reference('FaultTo')) || properties.reference('ReplyTo');
    // A fault is still given to the wire, which sets it aside where nobody waits.
    if (target?.address === nowhere && !reply.fault) return undefined;
    served(exchange).replyRoute = target && this.#routes.get(normal(target.address));
    const fallback = reply.fault ? properties.vocabulary.soapFaultAction : `${action}Response`;
    return this.#addressed(reply, exchange, properties, fallback, target);
  }

  /** The reply's Action is written here, so that the reply store keeps it with the reply. */
  async call(call: Call, next: CallStep): Promise<Reply> {
    const { declared, exchange, action = '' } = call;
    const properties = this.#received.get(exchange);
    const required = (this.#options.required ?? declared?.addressing?.required) && exchange.format.startsWith('soap');
    if (!properties) {
      if (required) throw missing('Action');
      return next(call);
    }
    const { vocabulary } = properties;
    const answerWith = ({ headers }: Reply, replyAction: string | undefined): void => {
      const own = headers.some(({ name, namespace }) => name === 'Action' && namespace === vocabulary.namespace);
      if (replyAction && !own) headers.push(header(vocabulary, 'Action', replyAction));
    };
    const refuse = (fault: Fault): never => {
      answerWith(call.reply, `${vocabulary.namespace}/fault`);
      throw fault;
    };
    if (required && declared?.output && !properties.text('MessageID')) refuse(missing('MessageID', vocabulary));
    if (declared?.actions && action !== declared.actions.input && action !== declared.action) {
      const problem = `The action ${quote(action, 200)} is not that of ${declared.name}, which is ${declared.actions.input}`;
      refuse(addressingFault(vocabulary, ['ActionNotSupported'], 'Action', problem));
    }
    try {
      const reply = await next(call);
      answerWith(reply, declared?.actions?.output);
      return reply;
    } catch (error) {
      if (error instanceof Fault && error.type) answerWith(call.reply, declared?.actions?.faults.get(error.type));
      throw error;
    }
  }

  #objection(properties: Properties, wireAction: string | undefined): Fault | undefined {
    const { vocabulary } = properties;
    const invalid = (code: string, name: string, message: string): Fault =>
      addressingFault(vocabulary, [vocabulary.invalid, code], name, message);
    const repeated = singleHeaders.find((name) => properties.all(name).length > 1);
    if (repeated) return invalid('InvalidCardinality', repeated, `The request has more than one ${repeated} header`);
    const [action, to] = [properties.text('Action'), properties.text('To')];
    if (!action) return missing('Action', vocabulary);
    if (wireAction && wireAction !== action) {
      const problem = `The Action header says ${quote(action, 200)}, but the SOAP action is ${quote(wireAction, 200)}`;
      return invalid('ActionMismatch', 'Action', problem);
    }
    if (this.#options.to !== undefined && normal(to ?? vocabulary.anonymous) !== normal(this.#options.to))
      return addressingFault(vocabulary, ['DestinationUnreachable'], 'To', `This server is not ${shown(to ?? '')}`);
    for (const name of ['ReplyTo', 'FaultTo']) {
      const address = properties.reference(name)?.address;
      if (address === undefined || address === vocabulary.anonymous || address === nowhere) continue;
      if (address === '') return invalid('MissingAddressInEPR', name, `The ${name} header has no Address`);
      if (!this.#routes.has(normal(address))) {
        const problem = `This server does not send replies to ${shown(address)}; its owner can list it in allowReplyTo`;
        return invalid(this.#routes.size > 0 ? 'InvalidAddress' : 'OnlyAnonymousAddressSupported', name, problem);
      }
      if (!properties.text('MessageID')) return missing('MessageID', vocabulary);
    }
    return undefined;
  }

  /** Adds the headers that the handler did not set itself. */
  #addressed(
    reply: Envelope,
    { limits }: Exchange,
    request: Properties,
    action: string,
    target: EndpointReference | undefined,
  ): Envelope {
    const headers = readHeaderBlocks(reply, limits);
    if (!headers) return reply;
    const { vocabulary } = request;
    const own = new Properties(headers, vocabulary);
    const wanted = {
      Action: action,
      RelatesTo: request.text('MessageID'),
      To: target?.address ?? vocabulary.anonymous,
    };
    const blocks = Object.entries(wanted).map(([name, text]) =>
      text && own.all(name).length === 0 ? block(vocabulary, name, text) : '',
    );
    const text = headers.prepend(blocks.join('') + (target?.parameters ?? ''));
    return { ...reply, text, action: own.text('Action') ?? action };
  }
}
