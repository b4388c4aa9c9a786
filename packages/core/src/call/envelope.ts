import { Utf8Text, type XmlReader } from '@anywire/xml';
import type { Parts } from '../packagers/parts.ts';
import type { FormatName, Message } from '../transport/contract.ts';

/** A request or a reply as its format wrote it: text, before packaging or after unpacking. */
export interface Envelope {
  readonly format: FormatName;
  readonly text: string;
  readonly action?: string;
  readonly parts?: Parts;
  /** Set on a reply that a server is about to send, if it is a fault. */
  readonly fault?: Message['fault'];
}

/** An envelope that goes between the wire and the codecs as bytes, and becomes a string only if someone reads `text`. */
export class Utf8Envelope implements Envelope {
  readonly format: FormatName;
  readonly action: string | undefined;
  readonly parts: Parts | undefined;
  readonly #content: Utf8Text;
  #opened: XmlReader | undefined;

  static readonly #ownText: PropertyDescriptor = {
    enumerable: true,
    get(this: Utf8Envelope): string {
      return this.#content.toString();
    },
  };

  constructor(
    format: FormatName,
    content: Utf8Text,
    action: string | undefined,
    parts: Parts | undefined,
    opened?: XmlReader,
  ) {
    this.#opened = opened;
    this.format = format;
    this.action = action;
    this.parts = parts;
    this.#content = content;
  }

  get text(): string {
    return this.#content.toString();
  }

  /** Makes `{ ...envelope }` a whole envelope. That is slow, so it is done only as one is handed to a user's code. */
  static forUsers<Given extends Envelope | undefined>(envelope: Given): Given {
    const lacksText = envelope instanceof Utf8Envelope && !Object.hasOwn(envelope, 'text');
    return lacksText ? Object.defineProperty(envelope, 'text', Utf8Envelope.#ownText) : envelope;
  }

  /** The reader that told its format, which stands on the root's start tag and refuses a DOCTYPE. It is given once. */
  static takeReader(envelope: Envelope): XmlReader | undefined {
    if (!(#opened in envelope)) return undefined;
    const reader = envelope.#opened;
    envelope.#opened = undefined;
    return reader;
  }

  /** The text of any envelope, without decoding one of this class. */
  static contentOf(envelope: Envelope): Utf8Text {
    return #content in envelope ? envelope.#content : new Utf8Text(envelope.text);
  }
}
