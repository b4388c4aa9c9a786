import { escapeAttribute, escapeText, isNcName, TextBuilder } from '@anywire/xml';
import { AnywireError } from '../../errors.ts';
import { limitError } from '../../limits.ts';
import { Attachment } from '../../packagers/attachment.ts';
import type { Parts } from '../../packagers/parts.ts';
import { Data, type DataOverrides } from '../../values/data.ts';
import { hasFields, isRecord } from '../../values/names.ts';
import { errorAt } from '../../values/path-error.ts';
import { describeValue } from '../../values/scalars.ts';
import type { FormatSettings } from '../settings.ts';
import { attributeName, refuseRepeatedAttributes } from './given-attributes.ts';
import { apacheNamespace, instanceNamespace, type SoapVersion, version11 } from './namespaces.ts';
import type { Prefixes } from './prefixes.ts';
import { findShared, isCompound } from './sharing.ts';
import { naturalType, simpleText, TypeNames } from './type-names.ts';

/** How values are spelled in one message. */
export interface Dialect {
  readonly version: SoapVersion;
  readonly use: 'encoded' | 'literal';
  readonly schemaYear: 1999 | 2001;
}

const isAttributeKey = (key: string): boolean => key.startsWith('@') && isNcName(key.slice(1)) && key !== '@xmlns';

/** Writes values with no schema: in SOAP encoding, with types and references, or as plain literal elements. */
export class ValueWriter {
  readonly #settings: FormatSettings;
  readonly #dialect: Dialect;
  readonly #prefixes: Prefixes;
  readonly #types: TypeNames;
  readonly #parts: Parts | undefined;
  readonly #encoded: boolean;
  readonly #shared: ReadonlySet<object>;
  readonly #ids = new Map<object, string>();
  /** Literal only: the shared values that are being written, and those that have been. */
  readonly #progress = new Map<object, 'open' | 'done'>();
  readonly #independents: (() => string)[] = [];
  #expansion = 0;
  #depth = 0;

  /** `roots` are all the values of the message, so that what they share is written once. */
  constructor(
    settings: FormatSettings,
    dialect: Dialect,
    prefixes: Prefixes,
    roots: readonly unknown[],
    parts?: Parts,
  ) {
    this.#parts = parts;
    this.#settings = settings;
    this.#dialect = dialect;
    this.#prefixes = prefixes;
    this.#types = new TypeNames(prefixes, dialect.schemaYear, dialect.version);
    this.#encoded = dialect.use === 'encoded';
    this.#shared = findShared(roots);
  }

  /** One element, named `tag` unless the value says otherwise. `step` stands for it in the path of an error. */
  element(tag: string, value: unknown, attributes = '', step: string | number = tag): string {
    try {
      return this.#element(tag, attributes, value, undefined);
    } catch (error) {
      throw errorAt(step, error);
    }
  }

  /** SOAP 1.1's multi-reference values, which follow the wrapper in the Body. */
  independentElements(): string {
    const xml = new TextBuilder();
    for (const write of this.#independents) xml.add(write());
    return xml.text;
  }

  #element(tag: string, attributes: string, value: unknown, type: string | undefined): string {
    if (value === null || value === undefined) {
      const { schemaYear } = this.#dialect;
      const nil = this.#prefixes.qualify(
        instanceNamespace(schemaYear),
        schemaYear === 1999 ? 'null="1"' : 'nil="true"',
      );
      return `<${tag}${attributes} ${nil}/>`;
    }
    if (typeof value === 'object') {
      if (value instanceof Data) return this.#overridden(tag, attributes, value.value, value.overrides);
      if (value instanceof Attachment || value instanceof Blob) return this.#attachment(tag, attributes, value, type);
      if (this.#shared.size > 0 && this.#shared.has(value)) return this.#sharedElement(tag, attributes, value, type);
    }
    return this.#content(tag, attributes, value, type);
  }

  #content(tag: string, attributes: string, value: unknown, type: string | undefined): string {
    const mapping = type === undefined ? this.#settings.types.find((known) => known.matches(value)) : undefined;
    if (mapping) return this.#element(tag, attributes, mapping.write(value), mapping.type);
    if (!isCompound(value)) {
      const typed = this.#encoded || type ? this.#types.attribute(type ?? naturalType(value)) : '';
      return `<${tag}${attributes}${typed}>${escapeText(simpleText(value, type, this.#parts))}</${tag}>`;
    }
    if (++this.#depth > this.#settings.limits.depth)
      throw limitError('The depth of the value', 'depth', this.#settings.limits);
    const xml = this.#compound(tag, attributes, value, type);
    this.#depth--;
    return xml;
  }

  /** A reference to a part, as SwA and DIME have it. One that is given a type is a value, which only MTOM moves out. */
  #attachment(tag: string, attributes: string, value: Attachment | Blob, type: string | undefined): string {
    if (!this.#parts) throw new AnywireError('invalid-value', 'an attachment cannot stand here; use a Uint8Array');
    if (type !== undefined) {
      return `<${tag}${attributes}${this.#types.attribute(type)}>${simpleText(value, type, this.#parts)}</${tag}>`;
    }
    const { href } = this.#parts.add(value instanceof Blob ? { body: value } : value);
    return `<${tag}${attributes} href="${escapeAttribute(href)}"/>`;
  }

  #compound(tag: string, attributes: string, value: object, type: string | undefined): string {
    if (Array.isArray(value)) return this.#array(tag, attributes, value, type);
    if (value instanceof Set) return this.#array(tag, attributes, [...value], type);
    if (value instanceof Map) return this.#map(tag, attributes, value);
    if (!isRecord(value) || !hasFields(value)) {
      throw new AnywireError(
        'invalid-value',
        `${describeValue(value)} cannot be sent; convert it, or give it a mapping in types`,
      );
    }
    return this.#struct(tag, attributes, value, type);
  }

  #struct(tag: string, given: string, struct: Record<string, unknown>, declared: string | undefined): string {
    const keys = Object.keys(struct);
    const { $type, $value } = struct;
    const isSpecial = (key: string): boolean =>
      key === '$type'
        ? typeof $type === 'string'
        : key === '$value' || (isAttributeKey(key) && !isCompound(struct[key]));
    if (!keys.every((key) => isNcName(key) || isSpecial(key))) return this.#map(tag, given, Object.entries(struct));
    const type = declared ?? (typeof $type === 'string' ? $type : undefined);
    let attributes = given;
    const members = new TextBuilder();
    for (const key of keys) {
      const member = struct[key];
      if (member === undefined || key.startsWith('$')) continue;
      if (
        key.startsWith('@') ||
        ($value !== undefined && !isCompound(member) && key !== 'xmlns' && !(`@${key}` in struct))
      ) {
        if (member !== null) attributes += this.#attribute(key.replace('@', ''), simpleText(member, undefined));
      } else if (!this.#encoded && Array.isArray(member) && member.length > 0 && !this.#shared.has(member)) {
        members.add(this.#items(key, member, key));
      } else members.add(this.element(key, member));
    }
    let content = members.text;
    if ($value !== undefined && content === '') return this.#attributed(tag, attributes, $value, type);
    if ($value !== undefined) content = escapeText(simpleText($value, undefined)) + content;
    const empty = this.#encoded && content === '' ? `{${this.#dialect.version.encoding}}Struct` : undefined;
    const start = `<${tag}${attributes}${this.#types.attribute(type ?? empty)}>`;
    if (attributes !== given) refuseRepeatedAttributes(start);
    return `${start}${content}</${tag}>`;
  }

  #items(tag: string, items: readonly unknown[], step?: string): string {
    const content = new TextBuilder();
    try {
      for (let index = 0; index < items.length; index++) content.add(this.element(tag, items[index], '', index));
    } catch (error) {
      throw step === undefined ? error : errorAt(step, error);
    }
    return content.text;
  }

  #array(tag: string, attributes: string, items: readonly unknown[], type: string | undefined): string {
    const shape = this.#encoded
      ? this.#types.arrayAttributes(items, type, this.#settings.types)
      : this.#types.attribute(type);
    return `<${tag}${attributes}${shape}>${this.#items('item', items)}</${tag}>`;
  }

  #map(tag: string, attributes: string, entries: Iterable<[unknown, unknown]>): string {
    const content = new TextBuilder();
    for (const [key, value] of entries) {
      const step = typeof key === 'string' ? key : describeValue(key);
      if (value !== undefined)
        content.add(`<item>${this.element('key', key, '', step)}${this.element('value', value, '', step)}</item>`);
    }
    return `<${tag}${attributes}${this.#types.attribute(`{${apacheNamespace}}Map`)}>${content.text}</${tag}>`;
  }

  #overridden(defaultTag: string, given: string, value: unknown, overrides: DataOverrides): string {
    if (overrides.raw) return String(value);
    const { namespace, prefix, type } = overrides;
    const local = overrides.name ?? defaultTag.slice(defaultTag.indexOf(':') + 1);
    let tag = namespace === undefined && overrides.name === undefined ? defaultTag : local;
    let attributes = given;
    if (namespace === '' || (namespace && prefix === '')) attributes += ` xmlns="${escapeAttribute(namespace)}"`;
    else if (namespace)
      tag = prefix ? this.#prefixes.qualifyAs(prefix, namespace, local) : this.#prefixes.qualify(namespace, local);
    for (const [key, text] of Object.entries(overrides.attributes ?? {})) attributes += this.#attribute(key, `${text}`);
    return attributes === given
      ? this.#element(tag, given, value, type)
      : this.#attributed(tag, attributes, value, type);
  }

  #attribute(key: string, text: string): string {
    const { namespace, local } = attributeName(key);
    return ` ${this.#prefixes.qualify(namespace, local)}="${escapeAttribute(text)}"`;
  }

  /** An element with attributes of the user's, which may clash with each other or with ours. */
  #attributed(tag: string, attributes: string, value: unknown, type: string | undefined): string {
    const xml = this.#element(tag, attributes, value, type);
    refuseRepeatedAttributes(xml);
    return xml;
  }

  #sharedElement(tag: string, attributes: string, value: object, type: string | undefined): string {
    if (!this.#encoded) return this.#repeatedElement(tag, attributes, value, type);
    const { version } = this.#dialect;
    const encoding = (local: string): string => this.#prefixes.qualify(version.encoding, local);
    const known = this.#ids.get(value);
    const id = known ?? `ref-${this.#ids.size + 1}`;
    this.#ids.set(value, id);
    if (version !== version11) {
      // SOAP 1.2 part 2 §3.1.1: the value stands where it is first used.
      if (known) return `<${tag}${attributes} ${encoding('ref')}="${id}"/>`;
      return this.#content(tag, `${attributes} ${encoding('id')}="${id}"`, value, type);
    }
    if (!known)
      this.#independents.push(() => this.#independent(tag, ` id="${id}" ${encoding('root')}="0"`, value, type));
    return `<${tag}${attributes} href="#${id}"/>`;
  }

  #independent(step: string, attributes: string, value: object, type: string | undefined): string {
    try {
      return this.#content('multiRef', attributes, value, type);
    } catch (error) {
      throw errorAt(step, error);
    }
  }

  /** Literal XML has no references, so a shared value is written in full each time. */
  #repeatedElement(tag: string, attributes: string, value: object, type: string | undefined): string {
    const progress = this.#progress.get(value);
    if (progress === 'open')
      throw new AnywireError('invalid-value', "it contains itself, which only use: 'encoded' can send");
    this.#progress.set(value, 'open');
    const before = this.#expansion;
    const xml = this.#content(tag, attributes, value, type);
    this.#progress.set(value, 'done');
    if (progress === 'done') this.#expansion = before + xml.length;
    const { limits } = this.#settings;
    if (this.#expansion > limits.expansion) throw limitError('What the shared values expand to', 'expansion', limits);
    return xml;
  }
}
