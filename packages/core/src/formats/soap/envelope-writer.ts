import { escapeAttribute, isNcName, parseXml, serializeXml, Utf8Text } from '@anywire/xml';
import type { CodecContext, MessageCodec } from '../../call/contract.ts';
import type { Header } from '../../call/header.ts';
import { AnywireError } from '../../errors.ts';
import type { Parts } from '../../packagers/parts.ts';
import { quote } from '../../text.ts';
import { Data } from '../../values/data.ts';
import type { FormatSettings } from '../settings.ts';
import { addAttributes } from './given-attributes.ts';
import { rpcNamespace, type SoapVersion, version11 } from './namespaces.ts';
import { Prefixes } from './prefixes.ts';
import { type Dialect, ValueWriter } from './value-writer.ts';

/** An operation's element and what it holds, with no schema. */
export interface Wrapper {
  readonly name: string;
  readonly namespace: string;
  readonly members: readonly (readonly [name: string, value: unknown])[];
  /** Literal only: whether the members are in the wrapper's namespace too. */
  readonly qualified: boolean;
  /** Whether the first member is a result, which SOAP 1.2's encoding has to point out. */
  readonly hasResult?: boolean;
}

const declaration = '<?xml version="1.0" encoding="UTF-8"?>';

/** An envelope as it is sent: indented, where the settings ask for that. */
export function laidOut(xml: Utf8Text, settings: FormatSettings): Utf8Text {
  if (!settings.pretty) return xml;
  const limits = { ...settings.limits, nodes: Number.POSITIVE_INFINITY };
  return new Utf8Text(`${declaration}\n${serializeXml(parseXml(xml.bytes, { limits }), { indent: '  ' })}\n`);
}

/** Assembles one envelope. Write its content with `values`, `wrapper` and `name`, and then call `finish`. */
export class EnvelopeWriter {
  readonly version: SoapVersion;
  readonly #settings: FormatSettings;
  readonly #dialect: Dialect;
  readonly #prefixes: Prefixes;
  readonly #headers: readonly Header[];
  readonly #roots: readonly unknown[];
  readonly #envelopeTag: string;
  readonly #parts: Parts | undefined;
  #values: ValueWriter | undefined;
  #encodingStyle = '';

  /** `roots` are the values that the Body will hold. */
  constructor(
    settings: FormatSettings,
    dialect: Dialect,
    headers: readonly Header[],
    roots: readonly unknown[],
    parts?: Parts,
  ) {
    this.version = dialect.version;
    this.#settings = settings;
    this.#dialect = dialect;
    this.#prefixes = new Prefixes(settings.prefixes);
    this.#headers = headers;
    this.#roots = roots;
    this.#parts = parts;
    this.#envelopeTag = this.name('Envelope');
  }

  get values(): ValueWriter {
    this.#values ??= new ValueWriter(
      this.#settings,
      this.#dialect,
      this.#prefixes,
      [...this.#roots, ...this.#headers.map(({ value }) => value)],
      this.#parts,
    );
    return this.#values;
  }

  /** A name with its prefix; in the envelope's namespace unless another is given. */
  name(local: string, namespace: string = this.version.envelope): string {
    return this.#prefixes.qualify(namespace, local);
  }

  wrapper({ name, namespace, members, qualified, hasResult }: Wrapper): string {
    const [firstName = '', first] = members[0] ?? [];
    const encoded = this.#dialect.use === 'encoded';
    let style = encoded ? ` ${this.name('encodingStyle')}="${this.version.encoding}"` : '';
    // SOAP 1.2 forbids the attribute on the Envelope; in 1.1 it stands there to cover headers and shared values.
    if (this.version === version11) [this.#encodingStyle, style] = [style, ''];
    if (members.length === 1 && first instanceof Data && first.overrides.bare)
      return this.values.element(firstName, first, style);
    if (!isNcName(name))
      throw new AnywireError('invalid-value', `${quote(name)} is not an XML name, so it cannot name an operation`);
    const byDefault = qualified && !encoded && namespace !== '' && !this.#settings.prefixes.has(namespace);
    const tag = byDefault ? name : this.name(name, namespace);
    let content = '';
    if (hasResult && encoded && this.version !== version11) {
      const pointer = this.name('result', rpcNamespace);
      const { name: local = firstName, namespace: home = '' } = first instanceof Data ? first.overrides : {};
      content = `<${pointer}>${this.name(local, home)}</${pointer}>`;
    }
    for (const [member, value] of members) {
      if (!isNcName(member))
        throw new AnywireError('invalid-value', `${quote(member)} is not an XML name, so it cannot name a parameter`);
      content += this.values.element(
        qualified && !encoded && !byDefault ? this.name(member, namespace) : member,
        value,
      );
    }
    return `<${tag}${byDefault ? ` xmlns="${escapeAttribute(namespace)}"` : ''}${style}>${content}</${tag}>`;
  }

  /** The whole text. `codec` writes the headers that the contract declares. */
  finish(body: string, context: CodecContext, codec: MessageCodec | undefined): Utf8Text {
    const [before, after] = this.frame(context, codec);
    return laidOut(new Utf8Text(before + body + after), this.#settings);
  }

  /** What stands around the content of the Body. */
  frame(context: CodecContext, codec: MessageCodec | undefined): [before: string, after: string] {
    let blocks = '';
    for (const header of this.#headers) blocks += this.#header(header, context, codec);
    const head = blocks === '' ? '' : `<${this.name('Header')}>${blocks}</${this.name('Header')}>`;
    const bodyTag = this.name('Body');
    const after = `${this.#values?.independentElements() ?? ''}</${bodyTag}></${this.#envelopeTag}>`;
    const start = `<${this.#envelopeTag}${this.#prefixes.declarations}${this.#encodingStyle}>`;
    return [`${declaration}${start}${head}<${bodyTag}>`, after];
  }

  #header(header: Header, context: CodecContext, codec: MessageCodec | undefined): string {
    const { name, namespace, value, role } = header;
    const { version } = this;
    const flags: [local: string, escaped: string][] = [];
    if (header.mustUnderstand) flags.push(['mustUnderstand', version === version11 ? '1' : 'true']);
    if (role !== undefined) flags.push([version.roleAttribute, escapeAttribute(role)]);
    if (header.relay && version !== version11) flags.push(['relay', 'true']);
    const raw = value instanceof Data && value.overrides.raw ? String(value.value) : undefined;
    const written = raw ?? codec?.header(name, namespace)?.write(value, context);
    if (written !== undefined) {
      const [prefix = ''] = this.#envelopeTag.split(':');
      return flags.length === 0 ? written : addAttributes(written, version.envelope, prefix, flags);
    }
    if (!isNcName(name))
      throw new AnywireError('invalid-value', `${quote(name)} is not an XML name, so it cannot name a header`);
    const attributes = flags.map(([local, escaped]) => ` ${this.name(local)}="${escaped}"`).join('');
    return this.values.element(this.name(name, namespace ?? ''), value, attributes, `header ${name}`);
  }
}
