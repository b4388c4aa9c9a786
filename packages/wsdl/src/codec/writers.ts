import { Data } from '@anywire/core';
import { describeValue, isRecord, quote, suggest } from '@anywire/core/kit';
import { escapeAttribute, Markup, type QName } from '@anywire/xml';
import { anyArray, anySimpleType, anyType, builtInType, derivesFrom, impliedElement } from '../xsd/built-ins.ts';
import type { ElementDeclaration, XsdType } from '../xsd/model.ts';
import { ENCODING_11, ENCODING_12, XSD, XSI } from '../xsd/namespaces.ts';
import type { SchemaSet } from '../xsd/schema-set.ts';
import { writeLooseAttribute } from './attributes.ts';
import { arrayWriter } from './encoded-array.ts';
import { invalid, under } from './errors.ts';
import { objectWriter } from './object-writer.ts';
import { tagEnd } from './punctuation.ts';
import { inferType } from './simple.ts';
import type { Prefixes, Write, Writing } from './state.ts';
import { textWriter, type ValueConstraint } from './text-content.ts';
import { writeUntyped } from './untyped.ts';

/** Compiles writers for a set of schemas and one use, literal or encoded, each when a value first needs it. */
export class Writers {
  readonly schemas: SchemaSet;
  readonly prefixes: Prefixes;
  readonly encoded: boolean;
  readonly #contents = new Map<XsdType, Write>();
  readonly #elements = new Map<ElementDeclaration, ElementWriter>();

  constructor(schemas: SchemaSet, prefixes: Prefixes, encoded: boolean) {
    this.schemas = schemas;
    this.prefixes = prefixes;
    this.encoded = encoded;
  }

  ofElement(element: ElementDeclaration): ElementWriter {
    const writer = this.#elements.get(element) ?? new ElementWriter(this, element);
    this.#elements.set(element, writer);
    return writer;
  }

  /** For an element that no schema declares. Its name comes from a value, so nothing is kept. */
  undeclared(name: QName): ElementWriter {
    return new ElementWriter(
      this,
      impliedElement(name, () => anyType, true),
      false,
    );
  }

  /** Writes a value that is known to have exactly this type, other than `anyType`. */
  content(type: XsdType, constraint: ValueConstraint): Write {
    if (constraint.fixed !== undefined) return this.#compile(type, constraint);
    const write = this.#contents.get(type) ?? this.#compile(type, {});
    this.#contents.set(type, write);
    return write;
  }

  #compile(type: XsdType, constraint: ValueConstraint): Write {
    const shape = this.schemas.shape(type);
    if (shape.kind === 'object') return objectWriter(this, shape, constraint);
    if (shape.kind === 'array') return arrayWriter(this, shape);
    const writeText = textWriter(shape.kind === 'simple' ? shape.type : anySimpleType, constraint);
    return (value, state) => {
      state.output.addMarkup(tagEnd);
      writeText(isTypedText(value) ? value.$value : value, state);
    };
  }
}

function isTypedText(value: unknown): value is { $value: unknown } {
  return isRecord(value) && '$value' in value && Object.keys(value).every((key) => key === '$value' || key === '$type');
}

/** Whether a value is a plain object with no instructions for its element. */
function isPlain(value: unknown): boolean {
  if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) if (key === '$type' || key === '$nil') return false;
  return true;
}

interface Tags {
  readonly start: Markup;
  readonly end: Markup;
}

/** Writes one declared element, with `xsi:nil`, `xsi:type` and the overrides of `data(…)`. */
export class ElementWriter {
  /** Set for text that needs no attributes. */
  readonly #text: (Tags & { readonly write: Write }) | undefined;
  readonly #writers: Writers;
  readonly #element: ElementDeclaration;
  readonly #namespace: string;
  readonly #isDeclared: boolean;
  /** Set where a value with no `$type` needs nothing but its content. Its start tag is left open: `<name`. */
  readonly #plain: Tags | undefined;
  #content: Write | undefined;
  #ownDeclaration: Markup | undefined;

  constructor(writers: Writers, element: ElementDeclaration, isDeclared = true) {
    const { name, type } = element;
    const prefix = name.namespace === '' ? '' : writers.prefixes.get(name.namespace);
    const tag = prefix ? `${prefix}:${name.local}` : name.local;
    const needsNoType = prefix !== undefined && !writers.encoded && !(type.kind === 'complex' && type.abstract);
    const shape = writers.schemas.shape(type);
    const tags = (start: string): Tags => ({ start: new Markup(start), end: new Markup(`</${tag}>`) });
    this.#text =
      needsNoType && shape.kind === 'simple'
        ? { write: textWriter(shape.type, element), ...tags(`<${tag}>`) }
        : undefined;
    this.#plain = needsNoType && shape.kind === 'object' ? tags(`<${tag}`) : undefined;
    this.#writers = writers;
    this.#element = element;
    this.#namespace = name.namespace;
    this.#isDeclared = isDeclared;
  }

  write(value: unknown, state: Writing): void {
    state.declare(this.#namespace);
    if (this.#text !== undefined && (typeof value !== 'object' || value instanceof Date)) {
      state.output.addMarkup(this.#text.start);
      this.#text.write(value, state);
      state.output.addMarkup(this.#text.end);
    } else if (this.#plain !== undefined && isPlain(value)) {
      state.output.addMarkup(this.#plain.start);
      this.#writePlainRest(value, state, this.#plain);
    } else this.#writeAny(value, state);
  }

  /** As the top-level element, which declares every prefix that is used inside it, and has further `attributes`. */
  writeTop(value: unknown, state: Writing, attributes: string): void {
    state.declare(this.#namespace);
    const { output } = state;
    if (this.#plain === undefined || !isPlain(value)) {
      const inStartTag = this.#writeAny(value, state);
      if (inStartTag !== undefined) output.insert(inStartTag, state.declarations(0) + attributes);
      return;
    }
    // Only literal use comes here, with no attributes. Its own prefix is known beforehand, and most content needs no other.
    this.#ownDeclaration ??= new Markup(state.declarations(0));
    const declared = state.prefixCount;
    output.addMarkup(this.#plain.start);
    output.addMarkup(this.#ownDeclaration);
    const inStartTag = output.size;
    this.#writePlainRest(value, state, this.#plain);
    if (state.prefixCount > declared) output.insert(inStartTag, state.declarations(declared));
  }

  #writePlainRest(value: unknown, state: Writing, { end }: Tags): void {
    this.#content ??= this.#writers.content(this.#element.type, this.#element);
    this.#content(value, state);
    state.output.addMarkup(end);
  }

  /** Returns a place in the start tag where attributes can be put. Raw XML has none. */
  #writeAny(given: unknown, state: Writing): number | undefined {
    const { output } = state;
    const { value, overrides }: Pick<Data, 'value' | 'overrides'> =
      given instanceof Data ? given : { value: given, overrides: {} };
    if (overrides.raw) return void output.add(String(value));
    const { name } = this.#element;
    const { namespace = name.namespace, name: local = name.local, prefix } = overrides;
    // A default namespace would capture unqualified children, so that one override is left to the usual prefix.
    const ownPrefix = namespace !== '' && prefix && !state.mayUse(prefix) ? prefix : undefined;
    const tag = ownPrefix ? `${ownPrefix}:${local}` : state.qualify({ namespace, local });
    let start = ownPrefix ? `<${tag} xmlns:${ownPrefix}="${escapeAttribute(namespace)}"` : `<${tag}`;
    for (const [key, text] of Object.entries(overrides.attributes ?? {}))
      start += writeLooseAttribute(key, text, state);
    const isNil = value === null || (isRecord(value) && value.$nil === true);
    if (isNil && !this.#element.nillable && !this.#writers.encoded)
      throw invalid('is not nillable, so it cannot be null');
    if (isNil) start += state.attribute(XSI, 'nil', 'true');
    output.add(start);
    const inStartTag = output.size;
    if (value !== null) this.#writeTyped(value, overrides.type, namespace, state);
    output.add(value === null ? '/>' : `</${tag}>`);
    return inStartTag;
  }

  #writeTyped(value: unknown, typeKey: unknown, namespace: string, state: Writing): void {
    const named = this.#namedType(typeKey ?? (isRecord(value) ? value.$type : undefined));
    const type = this.#actualType(value, named);
    if (type === anyType && isRecord(value)) {
      writeUntyped(this.#writers, value, this.#writers.encoded ? '' : namespace, state);
    } else {
      state.output.add(this.#typeAttribute(type, named, state));
      this.#writers.content(type, this.#element)(value, state);
    }
  }

  #typeAttribute(type: XsdType, named: XsdType | undefined, state: Writing): string {
    const isImplied = type === this.#element.type || (!named && !this.#isDeclared && type.name?.local === 'string');
    if (!type.name || (isImplied && !this.#writers.encoded)) return '';
    const isArray12 =
      type.name.namespace === ENCODING_11 && type.name.local === 'Array' && state.context.format === 'soap12';
    return state.attribute(
      XSI,
      'type',
      state.qualify(isArray12 ? { namespace: ENCODING_12, local: 'Array' } : type.name),
    );
  }

  #subtypeKeys(): string[] {
    const { schemas } = this.#writers;
    const { type } = this.#element;
    const subtypes = type.kind === 'complex' ? schemas.subtypes(type) : [];
    return subtypes.flatMap(({ name, abstract }) => (name && !abstract ? schemas.typeKey(name) : []));
  }

  #namedType(key: unknown): XsdType | undefined {
    if (key === undefined) return undefined;
    const declared = this.#element.type;
    const type = typeof key === 'string' ? this.#writers.schemas.typeByKey(key) : undefined;
    if (type && (derivesFrom(type, declared) || (type.kind === 'simple' && declared.kind === 'simple'))) return type;
    const problem = type
      ? `does not derive from ${quote(declared.name?.local ?? 'the declared type')}`
      : 'is not the name of one type';
    throw under(
      invalid(`${describeValue(key)} ${problem}.${type ? '' : suggest(String(key), this.#subtypeKeys())}`),
      '$type',
    );
  }

  #actualType(value: unknown, named: XsdType | undefined): XsdType {
    const type = named ?? this.#element.type;
    if (type.kind === 'complex' && type.abstract) {
      const keys = this.#subtypeKeys()
        .slice(0, 20)
        .map((key) => quote(key));
      throw invalid(
        `the type ${quote(type.name?.local ?? '')} is abstract; set $type to ${keys.join(' or ') || 'a subtype, once a schema declares one'}`,
      );
    }
    if (type !== anyType) return type;
    if (Array.isArray(value) && this.#writers.encoded) return anyArray;
    const inferred = builtInType({ namespace: XSD, local: inferType(value) ?? '' });
    if (inferred || isRecord(value)) return inferred ?? anyType;
    throw invalid(`${describeValue(value)} cannot be the value of one element`);
  }
}
