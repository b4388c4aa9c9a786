import type { QName, XmlAttribute, XmlReader } from '@anywire/xml';
import { AnywireError, messageOf } from '../../errors.ts';
import { type Limits, limitError } from '../../limits.ts';
import type { Attachment } from '../../packagers/attachment.ts';
import { missingPart, type Parts } from '../../packagers/parts.ts';
import { formatName, setKey } from '../../values/names.ts';
import { QualifiedNames } from '../../values/qualified-names.ts';
import { type Scalar, scalars } from '../../values/scalars.ts';
import type { FormatSettings, TypeMapping } from '../settings.ts';
import { type ArrayShape, nest, parsePosition } from './arrays.ts';
import { type EncodingAttributes, noAttributes, readEncodingAttributes, resolveType } from './encoding-attributes.ts';
import { apacheNamespace, isEncodingNamespace, schemaNamespaces, version11 } from './namespaces.ts';
import { force, References } from './references.ts';

type Struct = Record<string, unknown>;

/** An element's children in order, with the text among them. */
export interface Members {
  readonly names: string[];
  readonly values: unknown[];
  text: string;
}

const olderNames = new Map([
  ['base64', 'base64Binary'],
  ['timeInstant', 'dateTime'],
  ['timeDuration', 'duration'],
  ['uriReference', 'anyURI'],
  ['hex', 'hexBinary'],
]);

const isBuiltIn = ({ namespace }: QName): boolean => schemaNamespaces.has(namespace) || isEncodingNamespace(namespace);
const scalarOf = (type: QName): Scalar | undefined =>
  isBuiltIn(type) ? scalars.get(olderNames.get(type.local) ?? type.local) : undefined;
const isStruct = (type: QName): boolean => type.local === 'SOAPStruct' || (type.local === 'Struct' && isBuiltIn(type));
const isArray = (type: QName): boolean =>
  (type.local === 'Array' && isBuiltIn(type)) || (type.local === 'Vector' && type.namespace === apacheNamespace);
const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);

/** Reads values with no schema, by the types that the message itself gives. Call `finish` before using them. */
export class ValueReader {
  /** Whether SOAP 1.1's unqualified `id` and `href` make references. */
  encoded = false;
  protected readonly limits: Limits;
  readonly #settings: FormatSettings;
  readonly #references: References;
  /** Set only for a message that came with packaging. */
  readonly #parts: Parts | undefined;
  #typeNames: QualifiedNames | undefined;
  #unsentSlots = 0;

  constructor(settings: FormatSettings, parts?: Parts) {
    this.#parts = parts;
    this.#settings = settings;
    this.limits = settings.limits;
    this.#references = new References(settings.limits);
  }

  /** From an element's start tag through its end tag. `implied` is the item type of the array around it. */
  read(reader: XmlReader, implied?: QName): unknown {
    const attributes =
      reader.attributeCount === 0 ? noAttributes : readEncodingAttributes(reader, this.encoded, this.limits);
    const { id, reference } = attributes;
    if (id === undefined && reference === undefined) return this.#readTyped(reader, attributes, implied);
    const from = this.#references.mark();
    const { tagStart: start, depth } = reader;
    if (reference !== undefined) reader.skip();
    const value =
      reference === undefined ? this.#readTyped(reader, attributes, implied) : this.#references.refer(reference, depth);
    if (id !== undefined) this.#references.define(id, value, from, reader.offset - start, depth);
    return value;
  }

  /** The children of the element whose start tag the reader is on. `visit` sees each first, and may consume it. */
  readMembers(reader: XmlReader, visit?: () => boolean): Members {
    const members: Members = { names: [], values: [], text: '' };
    for (let token = reader.next(); token !== 'end' && token !== 'eof'; token = reader.next()) {
      if (token === 'text' || token === 'cdata') members.text += reader.value;
      else if (token === 'start' && !visit?.()) {
        members.names.push(reader.local);
        members.values.push(this.read(reader));
      }
    }
    this.#references.hold(members.values);
    return members;
  }

  /** Resolves references. A value that `read` returned must then go through `force`. */
  finish(): void {
    if (this.#references.count > 0) this.#references.resolve();
  }

  #readTyped(reader: XmlReader, attributes: Readonly<EncodingAttributes>, implied: QName | undefined): unknown {
    if (attributes.nil) {
      reader.skip();
      return null;
    }
    const named = isEncodingNamespace(reader.namespace)
      ? { namespace: reader.namespace, local: reader.local }
      : implied;
    const type = attributes.type ?? named;
    const mapping = type && this.#settings.types.find((known) => known.type === formatName(type.namespace, type.local));
    if (mapping) return this.#readMapped(reader, attributes, mapping);
    if (attributes.array || (type && isArray(type))) return this.#readArray(reader, attributes);
    if (type?.local === 'Map' && type.namespace === apacheNamespace) return this.#readMap(reader);
    return this.#readPlain(reader, attributes.own, type);
  }

  #readPlain(reader: XmlReader, attributes: XmlAttribute[] | undefined, type: QName | undefined): unknown {
    const { local } = reader;
    const text = reader.readTextOrChild();
    let struct: Struct;
    if (text === undefined) struct = this.#readStruct(reader, type);
    else if (type && isStruct(type) && isBlank(text)) struct = {};
    else {
      const part = this.#parts && attributes && isBlank(text) ? referredPart(this.#parts, attributes) : undefined;
      if (part) return part;
      const binary = type?.local === 'string' ? undefined : this.#parts?.received(text);
      const value = binary ?? (type ? this.#readScalar(text, type, local, reader) : text);
      if (!attributes) return value;
      struct = value === '' ? {} : { $value: value };
    }
    for (const attribute of attributes ?? []) {
      setKey(struct, Object.hasOwn(struct, attribute.local) ? `@${attribute.local}` : attribute.local, attribute.value);
    }
    return struct;
  }

  #readScalar(text: string, type: QName, element: string, reader: XmlReader): unknown {
    try {
      return scalarOf(type)?.read(text, this.#settings) ?? text;
    } catch (error) {
      if (!(error instanceof AnywireError)) throw error;
      const { line, column } = reader.position();
      throw new AnywireError(error.code, `In <${element}> at line ${line}, column ${column}: ${error.message}`, {
        limit: error.limit,
      });
    }
  }

  /** The reader is on the first child. */
  #readStruct(reader: XmlReader, type: QName | undefined): Struct {
    const struct: Struct = {};
    if (type && !isBuiltIn(type) && !isStruct(type)) struct.$type = this.#nameOf(type);
    const before = this.#references.count;
    let text = reader.value;
    let repeated: Map<string, unknown[]> | undefined;
    for (let token: string = 'start'; token !== 'end' && token !== 'eof'; token = reader.next()) {
      if (token === 'text' || token === 'cdata') text += reader.value;
      else if (token === 'start') {
        const name = reader.local;
        repeated = addMember(struct, name, this.read(reader), repeated);
      }
    }
    if (text !== '' && !isBlank(text)) struct.$value = text;
    if (this.#references.count > before) {
      for (const container of [struct, ...(repeated?.values() ?? [])]) this.#references.hold(container);
    }
    return struct;
  }

  #nameOf(type: QName): string {
    this.#typeNames ??= new QualifiedNames(this.limits);
    return this.#typeNames.format(type);
  }

  #readArray(reader: XmlReader, { array, offset }: Readonly<EncodingAttributes>): unknown[] {
    const { itemType, sizes }: ArrayShape = array ?? { sizes: [Number.NaN] };
    const { limits } = this;
    if (sizes.length > limits.depth) throw limitError("The number of an array's dimensions", 'depth', limits);
    const implied = itemType ? resolveType(reader, itemType) : undefined;
    const before = this.#references.count;
    const items: unknown[] = [];
    let place = offset === undefined ? 0 : parsePosition(offset, sizes);
    let placed = offset !== undefined;
    let taken: Set<number> | undefined;
    const first = place;
    while (reader.nextChild()) {
      const position = reader.attributeCount === 0 ? undefined : reader.attribute('position', version11.encoding);
      if (position !== undefined) {
        taken ??= new Set(Array.from({ length: place - first }, (_, index) => first + index));
        [place, placed] = [parsePosition(position, sizes), true];
      }
      if (taken?.has(place))
        throw new AnywireError(
          'malformed',
          `Two items of an array have one position, at line ${reader.position().line}`,
        );
      taken?.add(place);
      this.#fill(items, place);
      items[place++] = this.read(reader, implied);
    }
    // A plain list is as long as its items: peers often declare the wrong size, and nulls would be invented values.
    const declared = sizes.reduce((product, size) => product * size);
    if ((placed || sizes.length > 1) && declared >= 0) this.#fill(items, declared);
    if (sizes.length > 1) this.#charge(items.length / (sizes.at(-1) || 1) + items.length * (sizes.length - 2));
    if (sizes.slice(1).includes(0)) return items.length === 0 ? [] : malformedSize(reader);
    return nest(items, sizes, (row) => {
      if (this.#references.count > before) this.#references.hold(row);
    });
  }

  #fill(items: unknown[], length: number): void {
    if (length <= items.length) return;
    this.#charge(length - items.length);
    while (items.length < length) items.push(null);
  }

  #charge(slots: number): void {
    const { limits } = this;
    this.#unsentSlots += slots;
    if (this.#unsentSlots > limits.arraySize) throw limitError('The declared size of the arrays', 'arraySize', limits);
  }

  #readMap(reader: XmlReader): unknown {
    const from = this.#references.mark();
    const entries: [unknown, unknown][] = [];
    while (reader.nextChild()) {
      const { names, values } = this.readMembers(reader);
      if (!names.includes('key'))
        throw new AnywireError('malformed', `An item of a Map has no key, at line ${reader.position().line}`);
      entries.push([values[names.indexOf('key')], values[names.indexOf('value')] ?? null]);
    }
    if (!entries.every(([key]) => typeof key === 'string')) {
      const build = (): unknown => mapOf(entries.map(([key, value]) => [force(key), force(value)]));
      return this.#references.count > from.references ? this.#references.afterwards(from, build) : build();
    }
    const struct = Object.fromEntries(distinct(entries));
    this.#references.hold(struct);
    return struct;
  }

  #readMapped(reader: XmlReader, attributes: Readonly<EncodingAttributes>, mapping: TypeMapping): unknown {
    const from = this.#references.mark();
    const plain = attributes.array
      ? this.#readArray(reader, attributes)
      : this.#readPlain(reader, attributes.own, undefined);
    const build = (): unknown => {
      try {
        return mapping.read(plain);
      } catch (cause) {
        throw new AnywireError('invalid-value', `The value is not a ${mapping.type}: ${messageOf(cause)}`, { cause });
      }
    };
    return this.#references.count > from.references ? this.#references.afterwards(from, build) : build();
  }
}

/** The part that an element's `href` names. Any other link is the user's own attribute. */
function referredPart(parts: Parts, attributes: readonly XmlAttribute[]): Attachment | undefined {
  const href = attributes.find(({ namespace, local }) => local === 'href' && namespace === '')?.value;
  if (href === undefined || !(parts.complete || /^(?:cid|uuid):/i.test(href))) return undefined;
  const part = parts.reference(href);
  if (!part && /^cid:/i.test(href)) throw missingPart(href);
  return part;
}

function malformedSize(reader: XmlReader): never {
  throw new AnywireError(
    'malformed',
    `An array with a dimension of size 0 has items, at line ${reader.position().line}`,
  );
}

function mapOf(entries: [unknown, unknown][]): unknown {
  const map = distinct(entries);
  return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(map) : map;
}

function distinct(entries: [unknown, unknown][]): Map<unknown, unknown> {
  const map = new Map(entries);
  if (map.size < entries.length) throw new AnywireError('malformed', 'Two items of a Map have the same key');
  return map;
}

/** Sets a member; a name that repeats gives an array. Returns the arrays made so, to be passed to the next call. */
function addMember(
  struct: Struct,
  name: string,
  value: unknown,
  repeated: Map<string, unknown[]> | undefined,
): typeof repeated {
  if (!Object.hasOwn(struct, name)) {
    setKey(struct, name, value);
    return repeated;
  }
  const lists = repeated ?? new Map<string, unknown[]>();
  const list = lists.get(name) ?? [struct[name]];
  list.push(value);
  setKey(struct, name, list);
  return lists.set(name, list);
}

/** Members as one object, once their references are resolved. */
export function structOf({ names, values }: Members): Struct {
  const struct: Struct = {};
  let repeated: Map<string, unknown[]> | undefined;
  for (const [at, name] of names.entries()) repeated = addMember(struct, name, values[at], repeated);
  return struct;
}

/** The values of a wrapper element: its children, or else its text. */
export function valuesOf({ values, text }: Members): unknown[] {
  return values.length === 0 && !isBlank(text) ? [text] : values;
}

/** An element's content as one value: the object of its children, or else its text. */
export function contentOf(members: Members): unknown {
  return members.values.length === 0 && !isBlank(members.text) ? members.text : structOf(members);
}
