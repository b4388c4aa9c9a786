import { childElement, childElements, serializeXml, textOf, type XmlElement, type XmlLimits } from '@anywire/xml';
import type { Envelope } from '../call/envelope.ts';
import { type HeaderBlocks, readHeaderBlocks } from '../formats/soap/header-blocks.ts';
import { fromMessageId, standard, type Vocabulary, vocabularies } from './vocabulary.ts';

/** Where a reply is to go. */
export interface EndpointReference {
  /** `''` where the header has none. */
  readonly address: string;
  /** Its reference parameters, as the header blocks that they become. */
  readonly parameters: string;
}

/** The addressing headers of a received message. */
export class Properties {
  readonly vocabulary: Vocabulary;
  readonly #headers: HeaderBlocks;

  constructor(headers: HeaderBlocks, vocabulary: Vocabulary) {
    this.#headers = headers;
    this.vocabulary = vocabulary;
  }

  static of(envelope: Envelope, limits: XmlLimits): Properties | undefined {
    const headers = readHeaderBlocks(envelope, limits);
    const vocabulary = vocabularies.find(({ namespace }) =>
      headers?.blocks.some((block) => block.forUs && block.namespace === namespace),
    );
    return headers && vocabulary && new Properties(headers, vocabulary);
  }

  all(name: string): XmlElement[] {
    return this.#headers.named(name, this.vocabulary.namespace);
  }

  text(name: string): string | undefined {
    const [element] = this.all(name);
    return (element && textOf(element).trim()) || undefined;
  }

  reference(name: string): EndpointReference | undefined {
    const [element] = this.all(name);
    if (!element) return undefined;
    const { namespace } = this.vocabulary;
    const address = childElement(element, 'Address', namespace);
    const parameters = childElements(element)
      .filter((child) => child.namespace === namespace && /^Reference(?:Parameters|Properties)$/.test(child.local))
      .flatMap(childElements);
    // A sender could otherwise have the server vouch for addressing or security headers of the sender's making.
    const harmless = parameters.filter((child) => child.namespace !== namespace && child.local !== 'Security');
    return {
      address: address ? textOf(address).trim() : '',
      parameters: harmless.map((parameter) => serializeXml(this.#marked(parameter))).join(''),
    };
  }

  #marked(parameter: XmlElement): XmlElement {
    if (this.vocabulary !== standard) return parameter;
    const mark = { local: 'IsReferenceParameter', namespace: standard.namespace, prefix: 'wsaRef', value: 'true' };
    return { ...parameter, attributes: [...parameter.attributes.filter(({ local }) => local !== mark.local), mark] };
  }
}

/** The id that an envelope's WS-Addressing MessageID gives it, if it has one. */
export function messageIdIn(envelope: Envelope, limits: XmlLimits): string | undefined {
  const uri = Properties.of(envelope, limits)?.text('MessageID');
  return uri && fromMessageId(uri);
}
