import { ExpectedTag, type QName, type Utf8Text, XmlReader } from '@anywire/xml';
import type { CodecContext, MessageCodec } from '../../call/contract.ts';
import { type Envelope, Utf8Envelope } from '../../call/envelope.ts';
import type { Header } from '../../call/header.ts';
import { limitError } from '../../limits.ts';
import type { Parts } from '../../packagers/parts.ts';
import { quote } from '../../text.ts';
import { data } from '../../values/data.ts';
import { formatName } from '../../values/names.ts';
import { Refusal } from '../refusal.ts';
import type { FormatSettings } from '../settings.ts';
import { seemsToRefer } from './encoding-attributes.ts';
import { type SoapVersion, schemaNamespace, version11, version12 } from './namespaces.ts';
import { force } from './references.ts';
import { ValueReader } from './value-reader.ts';
import type { Dialect } from './value-writer.ts';

/** A header block whose namespace is known, as that of a received one is. */
export type ReceivedHeader = Header & { namespace: string };

const bodyTags = {
  soap11: new ExpectedTag(version11.envelope, 'Body'),
  soap12: new ExpectedTag(version12.envelope, 'Body'),
};

function malformed(message: string): never {
  throw new Refusal('malformed', 'Sender', message);
}

/** SOAP 1.2 part 1 §5.4.7: a VersionMismatch fault lists the envelopes that would do. */
function versionMismatch(root: QName): Refusal {
  const supported = [version12, version11].map(
    ({ envelope }) => `<u:SupportedEnvelope qname="v:Envelope" xmlns:v="${envelope}"/>`,
  );
  const value = data.xml(`<u:Upgrade xmlns:u="${version12.envelope}">${supported.join('')}</u:Upgrade>`);
  const message = `The root element is ${quote(formatName(root.namespace, root.local), 200)}, not the Envelope of SOAP 1.1 or 1.2`;
  const headers = [{ name: 'Upgrade', namespace: version12.envelope, value }];
  return new Refusal(root.local === 'Envelope' ? 'malformed' : 'unrecognised', 'VersionMismatch', message, { headers });
}

/** Names what came instead of XML, such as a proxy's error page, which a syntax error would not. */
function refuseOtherText(text: Utf8Text): void {
  const { 0: first, 1: second = 0 } = text.bytes;
  if (first === 0x3c && !'!hH'.includes(String.fromCharCode(second))) return;
  const start = text.toString().trimStart();
  if (start.startsWith('<') && !/^<(?:!doctype\s+)?html/i.test(start)) return;
  const problem = start === '' ? 'is empty' : `is not an envelope: it begins ${quote(start, 80)}`;
  throw new Refusal('unrecognised', 'Sender', `The message ${problem}`);
}

/** Walks one envelope. Constructing it reads as far as the Body's first child; `finish` reads what follows the content. */
export class EnvelopeReader {
  readonly version: SoapVersion;
  readonly reader: XmlReader;
  /** Their values are there once `finish` has run. */
  readonly headers: ReceivedHeader[] = [];
  /** The Body's first child; none if it is empty. */
  readonly first: QName | undefined;
  /** The `encodingStyle` in force on that child. */
  readonly encodingStyle: string;
  readonly #settings: FormatSettings;
  readonly #schemaYear: 1999 | 2001;
  readonly #parts: Parts | undefined;
  #values: ValueReader | undefined;

  constructor(envelope: Envelope, version: SoapVersion, settings: FormatSettings) {
    this.version = version;
    this.#parts = envelope.parts;
    this.#settings = settings;
    const reader = this.#openRoot(Utf8Envelope.contentOf(envelope), Utf8Envelope.takeReader(envelope));
    this.reader = reader;
    this.#schemaYear = reader.resolveQName('xsd:string')?.namespace === schemaNamespace(1999) ? 1999 : 2001;
    let style = this.#styleHere();
    let found = reader.tryChild(bodyTags[version.name]) || reader.nextChild();
    if (found && this.#isAt('Header')) {
      while (reader.nextChild()) this.headers.push(this.#skimHeader());
      found = reader.nextChild();
    }
    this.#checkHeaderNodes();
    if (!found) malformed('The Envelope has no Body');
    if (!this.#isAt('Body'))
      malformed(`Expected the Body, but found ${quote(formatName(reader.namespace, reader.local), 200)}`);
    style = this.#styleHere() ?? style;
    if (reader.nextChild()) {
      this.first = { namespace: reader.namespace, local: reader.local };
      style = this.#styleHere() ?? style;
    }
    this.encodingStyle = style ?? '';
  }

  get holdsFault(): boolean {
    return this.first?.local === 'Fault' && this.first.namespace === this.version.envelope;
  }

  /** How the sender spells values, so that the reply can be in kind. */
  get dialect(): Dialect {
    const { use, schemaYear } = this.#settings;
    return {
      version: this.version,
      use: use ?? (this.#encoded ? 'encoded' : 'literal'),
      schemaYear: schemaYear ?? this.#schemaYear,
    };
  }

  get values(): ValueReader {
    if (!this.#values) {
      this.#values = new ValueReader(this.#settings, this.#parts);
      this.#values.encoded = this.#encoded || seemsToRefer(this.reader.source);
    }
    return this.#values;
  }

  /** Whether a header is meant for this node. */
  isForUs({ role = '' }: Header): boolean {
    return this.version.ownRoles.includes(role) || this.#settings.roles.includes(role);
  }

  /** The mandatory headers for this node that neither the settings nor `understood` vouch for. */
  notUnderstood(understood: (header: ReceivedHeader) => boolean): ReceivedHeader[] {
    const { understands } = this.#settings;
    const listed = ({ namespace, name }: ReceivedHeader): boolean =>
      understands.has(formatName(namespace, name)) || understands.has(formatName(namespace, '*'));
    return this.headers.filter(
      (header) => header.mustUnderstand && this.isForUs(header) && !listed(header) && !understood(header),
    );
  }

  /** Reads the rest of the Body and of the document, then the headers' values, and resolves references. */
  finish(context: CodecContext, codec: MessageCodec | undefined, bodyEnded: boolean): void {
    const { reader } = this;
    if (!bodyEnded) while (reader.nextChild()) this.values.read(reader);
    while (reader.nextChild()) {
      // SOAP 1.1 §4.1.2 lets other elements follow the Body.
      if (this.version !== version11 || reader.namespace === this.version.envelope)
        malformed(`${quote(reader.local)} may not follow the Body`);
      reader.skip();
    }
    reader.finish();
    if (this.headers.length > 0) this.#readHeaderValues(context, codec);
    this.#values?.finish();
    for (const header of this.headers) header.value = force(header.value);
  }

  get #encoded(): boolean {
    return this.encodingStyle.includes(version11.encoding) || this.encodingStyle.includes(version12.encoding);
  }

  #openRoot(text: Utf8Text, opened?: XmlReader): XmlReader {
    refuseOtherText(text);
    const reader = opened ?? new XmlReader(text, { limits: this.#settings.limits, refuseDoctype: true });
    if (!opened) reader.nextChild();
    if (reader.local !== 'Envelope' || reader.namespace !== this.version.envelope) throw versionMismatch(reader);
    return reader;
  }

  #isAt(local: string): boolean {
    return this.reader.local === local && this.reader.namespace === this.version.envelope;
  }

  #checkHeaderNodes(): void {
    const { limits } = this.#settings;
    if (this.reader.nodeCount > limits.headerNodes)
      throw limitError('The number of elements and attributes in the Header', 'headerNodes', limits);
  }

  #styleHere(): string | undefined {
    return this.reader.attributeCount === 0 ? undefined : this.reader.attribute('encodingStyle', this.version.envelope);
  }

  #flag(attribute: string): boolean {
    const text = this.reader.attribute(attribute, this.version.envelope)?.trim() ?? '0';
    if (/^(?:[01]|true|false)$/.test(text)) return text === '1' || text === 'true';
    return malformed(
      `${attribute} on the header ${quote(this.reader.local)} is ${quote(text)}, which is not true or false`,
    );
  }

  /** Which codec reads a header depends on the operation, which comes later, so its value has to wait. */
  #skimHeader(): ReceivedHeader {
    const { reader, version } = this;
    const header: ReceivedHeader = { name: reader.local, namespace: reader.namespace, value: undefined };
    const role = reader.attribute(version.roleAttribute, version.envelope);
    if (this.#flag('mustUnderstand')) header.mustUnderstand = true;
    if (role !== undefined) header.role = role.trim();
    if (version !== version11 && this.#flag('relay')) header.relay = true;
    reader.skip();
    this.#checkHeaderNodes();
    return header;
  }

  #readHeaderValues(context: CodecContext, codec: MessageCodec | undefined): void {
    const reader = this.#openRoot(this.reader.source);
    reader.nextChild();
    for (const header of this.headers) {
      reader.nextChild();
      const declared = codec?.header(header.name, header.namespace);
      header.value = declared ? declared.read(reader, context) : this.values.read(reader);
    }
  }
}
