import { Utf8Text } from '@anywire/xml';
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
  declare readonly text: string;
  readonly action: string | undefined;
  readonly parts: Parts | undefined;
  readonly #content: Utf8Text;

  /** An own property, so that `{ ...envelope }` is a whole envelope. */
  static readonly #text: PropertyDescriptor = {
    enumerable: true,
    get(this: Utf8Envelope): string {
      return this.#content.toString();
    },
  };

  constructor(format: FormatName, content: Utf8Text, action: string | undefined, parts: Parts | undefined) {
    this.format = format;
    this.action = action;
    this.parts = parts;
    this.#content = content;
    Object.defineProperty(this, 'text', Utf8Envelope.#text);
  }

  /** The text of any envelope, without decoding one of this class. */
  static contentOf(envelope: Envelope): Utf8Text {
    return #content in envelope ? envelope.#content : new Utf8Text(envelope.text);
  }
}
