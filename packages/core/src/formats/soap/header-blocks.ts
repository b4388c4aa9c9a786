import { attributeOf, type Utf8Text, type XmlElement, XmlError, type XmlLimits, XmlReader } from '@anywire/xml';
import { type Envelope, Utf8Envelope } from '../../call/envelope.ts';
import { type SoapVersion, version11, version12 } from './namespaces.ts';

/** One child of a SOAP Header, and its place in the envelope's text. */
export interface HeaderBlock extends XmlElement {
  readonly start: number;
  readonly end: number;
  /** Whether its role is that of the message's last receiver. */
  readonly forUs: boolean;
}

/** The Header of a SOAP envelope, for an interceptor that reads or changes it and leaves the Body's text alone. */
export interface HeaderBlocks {
  /** The envelope's namespace. */
  readonly namespace: string;
  /** The text that the offsets count in. */
  readonly text: string;
  readonly blocks: readonly HeaderBlock[];
  /** Where the Body's start tag begins. */
  readonly bodyStart: number;
  /** The blocks of this name that are for this node. */
  named(local: string, namespace: string): HeaderBlock[];
  /** The envelope's text with more blocks, each of which declares its own prefixes, ahead of those it has. */
  prepend(xml: string): string;
}

/** Turns a reader's offsets, given in rising order, into indexes of the string. */
function stringIndexer(source: Utf8Text): (offset: number) => number {
  let [counted, index] = [0, 0];
  return (offset) => {
    index += source.slice(counted, offset).length;
    counted = offset;
    return index;
  };
}

function read(reader: XmlReader, envelope: Envelope, version: SoapVersion): HeaderBlocks | undefined {
  const isAt = (local: string): boolean => reader.local === local && reader.namespace === version.envelope;
  const indexAt = stringIndexer(reader.source);
  if (!reader.nextChild() || !isAt('Envelope')) return undefined;
  const { prefix } = reader;
  if (!reader.nextChild()) return undefined;
  const blocks: HeaderBlock[] = [];
  const [start, afterTag, hasHeader] = [indexAt(reader.tagStart), indexAt(reader.offset), isAt('Header')];
  const tag = [hasHeader ? reader.prefix : prefix, 'Header'].filter(Boolean).join(':');
  while (hasHeader && reader.nextChild()) {
    const from = indexAt(reader.tagStart);
    const element = reader.readElement();
    const role = attributeOf(element, version.roleAttribute, version.envelope)?.trim() ?? '';
    blocks.push({ ...element, start: from, end: indexAt(reader.offset), forUs: version.ownRoles.includes(role) });
  }
  if ((hasHeader && !reader.nextChild()) || !isAt('Body')) return undefined;
  return {
    namespace: version.envelope,
    // Reading the headers must not cost a string of the whole message.
    get text(): string {
      return envelope.text;
    },
    blocks,
    bodyStart: hasHeader ? indexAt(reader.tagStart) : start,
    named: (local, namespace) =>
      blocks.filter((block) => block.forUs && block.local === local && block.namespace === namespace),
    prepend(xml) {
      const { text } = envelope;
      if (!hasHeader) return `${text.slice(0, start)}<${tag}>${xml}</${tag}>${text.slice(start)}`;
      if (text[afterTag - 2] === '/') return `${text.slice(0, afterTag - 2)}>${xml}</${tag}>${text.slice(afterTag)}`;
      return text.slice(0, afterTag) + xml + text.slice(afterTag);
    },
  };
}

/** Reads an envelope as far as its Body. Undefined for another format, and for text that core will refuse to read. */
export function readHeaderBlocks(
  envelope: Envelope,
  given: XmlLimits & { headerNodes?: number },
): HeaderBlocks | undefined {
  const limits = { ...given, nodes: Math.min(given.nodes, given.headerNodes ?? given.nodes) };
  const version = [version11, version12].find(({ name }) => name === envelope.format);
  try {
    return (
      version &&
      read(new XmlReader(Utf8Envelope.contentOf(envelope), { limits, refuseDoctype: true }), envelope, version)
    );
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}
