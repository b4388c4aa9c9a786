import { formatName, parseName, quote, setKey, suggest } from '@anywire/core/kit';
import { isNcName, Markup, type QName, type XmlAttribute, type XmlReader } from '@anywire/xml';
import { admits } from '../xsd/model.ts';
import {
  ADDRESSING,
  ENVELOPE_11,
  ENVELOPE_12,
  isEncodingNamespace,
  isInstanceNamespace,
  XML,
} from '../xsd/namespaces.ts';
import type { ObjectShape } from '../xsd/shape.ts';
import { invalid, under } from './errors.ts';
import { valueEnd } from './punctuation.ts';
import { type SimpleCodec, simpleCodec, textOfAny } from './simple.ts';
import type { Reading, Writing } from './state.ts';
import { fixedCheck } from './text-content.ts';

const SECURITY_UTILITY = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd';
const machinery = new Set([ENVELOPE_11, ENVELOPE_12, SECURITY_UTILITY]);

/** The attributes of the current element that are data, and not instructions to a SOAP processor. */
export function dataAttributes(reader: XmlReader, state: Reading): XmlAttribute[] {
  return reader.attributes().filter(({ namespace, local }) => {
    if (namespace === '') return !(state.encoded && local === 'id');
    if (namespace === ADDRESSING) return local !== 'IsReferenceParameter';
    if (machinery.has(namespace) || isInstanceNamespace(namespace) || isEncodingNamespace(namespace)) return false;
    // Its key will hold a copy of the namespace.
    state.names.charge(namespace.length);
    return true;
  });
}

export function attributeKey({ namespace, local }: QName): string {
  return `@${formatName(namespace, local)}`;
}

function refuseUnknown(attribute: QName, state: Reading, known: readonly string[]): void {
  // An encoded value may point to an attachment with `href`.
  if (!state.validates || attribute.namespace === XML || (state.encoded && attribute.local === 'href')) return;
  throw invalid(
    `has no attribute ${quote(formatName(attribute.namespace, attribute.local))}.${suggest(attribute.local, known)}`,
  );
}

/** The attributes of an element whose value has no keys, for {@link Reading.strays}. */
export function strayAttributes(reader: XmlReader, state: Reading): Record<string, unknown> | undefined {
  const strays = dataAttributes(reader, state);
  for (const attribute of strays) refuseUnknown(attribute, state, []);
  return strays.length === 0
    ? undefined
    : Object.fromEntries(strays.map((attribute) => [attributeKey(attribute), attribute.value]));
}

/** Moves {@link Reading.strays} to the parent's object, each as `key@name`. */
export function adoptStrays(parent: Record<string, unknown>, key: string, index: number, state: Reading): void {
  for (const [name, value] of Object.entries(state.strays ?? {}))
    parent[`${key}${index < 0 ? '' : `[${index}]`}${name}`] = value;
  state.strays = undefined;
}

export type ReadAttributes = (reader: XmlReader, state: Reading, result: Record<string, unknown>) => void;

interface CompiledAttribute extends QName {
  readonly key: string;
  readonly slot: number;
  /** What stands before its value where it is unqualified. */
  readonly start: Markup;
  readonly required: boolean;
  readonly fixed: string | undefined;
  readonly fallback: string | undefined;
  readonly codec: SimpleCodec;
  readonly checkFixed: ((text: string) => void) | undefined;
}

function compileFields(shape: ObjectShape): CompiledAttribute[] {
  return shape.attributes.map(({ key, attribute }, index) => ({
    key,
    namespace: attribute.name.namespace,
    local: attribute.name.local,
    slot: shape.children.length + index,
    start: new Markup(` ${attribute.name.local}="`),
    required: attribute.required,
    fixed: attribute.fixed,
    fallback: attribute.fixed ?? attribute.default,
    codec: simpleCodec(attribute.type),
    checkFixed: fixedCheck(attribute.type, attribute),
  }));
}

export function attributesReader(shape: ObjectShape): ReadAttributes {
  const fields = compileFields(shape);
  const readOthers: ReadAttributes = (reader, state, result) => {
    for (const attribute of dataAttributes(reader, state)) {
      if (fields.some(({ local, namespace }) => local === attribute.local && namespace === attribute.namespace))
        continue;
      const isAdmitted = shape.attributeWildcard && admits(shape.attributeWildcard, attribute.namespace);
      if (!isAdmitted)
        refuseUnknown(
          attribute,
          state,
          fields.map(({ local }) => local),
        );
      result[attributeKey(attribute)] = attribute.value;
    }
  };
  return (reader, state, result) => {
    let unread = reader.attributeCount;
    for (const field of fields) {
      const sent = unread === 0 ? undefined : reader.attribute(field.local, field.namespace);
      const text = sent ?? field.fallback;
      try {
        if (sent !== undefined) unread--;
        else if (field.required && state.validates) throw invalid('is a required attribute');
        if (text === undefined) continue;
        setKey(result, field.key, field.codec.read(text, state, reader, state.validates && sent !== undefined));
        if (state.validates) field.checkFixed?.(text);
      } catch (error) {
        if (state.validates || text?.trim() !== '') throw under(error, field.key);
        setKey(result, field.key, null);
      }
    }
    if (unread > 0) readOthers(reader, state, result);
  };
}

/** An attribute that no schema declares, named `name` or `{namespace}name`. */
export function writeLooseAttribute(name: string, value: unknown, state: Writing): string {
  const { namespace, local } = parseName(name);
  if (!isNcName(local) || name === 'xmlns' || namespace === 'http://www.w3.org/2000/xmlns/')
    throw invalid(`${quote(name)} cannot be the name of an attribute`);
  return state.attribute(namespace, local, textOfAny(value));
}

/** `members` holds the values of the shape's children and then those of its attributes. */
export function attributesWriter(shape: ObjectShape): (members: readonly unknown[], state: Writing) => void {
  const fields = compileFields(shape);
  return (members, state) => {
    const { output } = state;
    for (const field of fields) {
      const given = members[field.slot];
      if (given === undefined && !field.required) continue;
      try {
        if (given === null) throw invalid('an attribute cannot be null; leave it out');
        const text = given === undefined ? field.fixed : field.codec.write(given, state);
        if (text === undefined) throw invalid('is a required attribute');
        field.checkFixed?.(text);
        if (field.namespace === '') {
          output.addMarkup(field.start);
          output.addAttributeValue(text);
          output.addMarkup(valueEnd);
        } else output.add(state.attribute(field.namespace, field.local, text));
      } catch (error) {
        throw under(error, field.key);
      }
    }
  };
}
