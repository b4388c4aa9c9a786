import { AnywireError, Attachment } from '@anywire/core';
import { describeValue, formatName, parseName, quote, type Scalar, scalars } from '@anywire/core/kit';
import { isNcName, type XmlReader } from '@anywire/xml';
import type { SimpleType } from '../xsd/model.ts';
import { invalid, under } from './errors.ts';
import { compileFacets, type FacetCheck } from './facets.ts';
import type { Reading, Writing } from './state.ts';

/** Turns a simple type's text into a value and back. */
export interface SimpleCodec {
  /** The reader is in the scope of the text. Facets are checked only if `checked`. */
  read(text: string, state: Reading, reader: XmlReader, checked: boolean): unknown;
  /** The text, not yet escaped. */
  write(value: unknown, state: Writing): string;
}

/** A model's types are fixed, so their codecs can live exactly as long as they do. */
const codecs = new WeakMap<SimpleType, SimpleCodec>();

export function simpleCodec(type: SimpleType): SimpleCodec {
  let codec = codecs.get(type);
  if (!codec) {
    const check = compileFacets(type);
    codec = check ? restricted(type, unrestricted(type), check) : unrestricted(type);
    codecs.set(type, codec);
  }
  return codec;
}

/** Core's scalar for a type that needs nothing more, which spares hot paths a call. */
export function bareScalar(type: SimpleType, ignoreFacets = false): Scalar | undefined {
  const special = type.item || type.members || type.builtIn === 'QName' || type.builtIn === 'anySimpleType';
  return special || (!ignoreFacets && Object.keys(type.facets).length > 0) ? undefined : scalars.get(type.builtIn);
}

function unrestricted(type: SimpleType): SimpleCodec {
  if (type.item) return list(simpleCodec(type.item));
  if (type.members) return union(type.members);
  if (type.builtIn === 'QName') return qualifiedName;
  const scalar = bareScalar(type, true);
  if (!scalar) return { read: (text) => text, write: (value) => textOfAny(value) };
  const isCalendar = /^(?:date|time|duration|g[A-Z].*)$/.test(type.builtIn);
  return {
    read(text, state, _reader, checked) {
      const value = scalar.read(text, state.context);
      // Core passes these on as sent, and checks their form only in writing.
      if (checked && isCalendar) scalar.write(value);
      return value;
    },
    write: (value) => scalar.write(value),
  };
}

/** The built-in type that a value has when nothing declares one. */
export function inferType(value: unknown): string | undefined {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'number') return Object.is(value, value | 0) ? 'int' : 'double';
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? 'long' : 'integer';
  if (value instanceof Date) return 'dateTime';
  return value instanceof Uint8Array || value instanceof Attachment || value instanceof Blob
    ? 'base64Binary'
    : undefined;
}

export function textOfAny(value: unknown): string {
  const scalar = scalars.get(inferType(value) ?? '');
  if (scalar) return scalar.write(value);
  throw invalid(`${describeValue(value)} cannot be written as text`);
}

const qualifiedName: SimpleCodec = {
  read(text, _state, reader, checked) {
    const name = text.trim() === '' ? undefined : reader.resolveQName(text);
    if (name) return formatName(name.namespace, name.local);
    if (checked) throw invalid(`${quote(text)} is not a name with a declared prefix`);
    return text.trim();
  },
  write(value, state) {
    const name = typeof value === 'string' ? parseName(value) : undefined;
    if (name && isNcName(name.local)) return state.qualify(name);
    throw invalid(`${describeValue(value)} is not a name such as "{urn:example}name"`);
  },
};

function wordsOf(text: string, state: Reading): string[] {
  const words: string[] = [];
  for (const [word] of text.matchAll(/[^ \t\r\n]+/g)) {
    state.addNodes(1, 'The number of items in lists');
    words.push(word);
  }
  return words;
}

function list(item: SimpleCodec): SimpleCodec {
  const each = <Item, Result>(items: Item[], convert: (item: Item) => Result): Result[] =>
    items.map((value, index) => {
      try {
        return convert(value);
      } catch (error) {
        throw under(error, '', index);
      }
    });
  return {
    read: (text, state, reader, checked) =>
      each(wordsOf(text, state), (word) => item.read(word, state, reader, checked)),
    write(value, state) {
      if (!Array.isArray(value)) throw invalid(`${describeValue(value)} is not an array`);
      return each([...value], (member) => {
        const word = item.write(member, state);
        if (/^[^ \t\r\n]+$/.test(word)) return word;
        throw invalid('an item of a list cannot be empty or hold white space');
      }).join(' ');
    },
  };
}

function union(types: readonly SimpleType[]): SimpleCodec {
  const members = types.map((type) => ({ codec: simpleCodec(type), keepsText: type.builtIn !== 'QName' }));
  const refusal = (value: unknown): AnywireError =>
    invalid(
      `${describeValue(value)} fits none of the union's types: ${types.map((type) => type.name?.local ?? type.builtIn).join(', ')}`,
    );
  const attempt = <Result>(convert: () => Result): Result | undefined => {
    try {
      return convert();
    } catch (error) {
      if (error instanceof AnywireError && error.code === 'limit') throw error;
      return undefined;
    }
  };
  return {
    read(text, state, reader, checked) {
      for (const { codec } of members) {
        const value = attempt(() => codec.read(text, state, reader, true));
        if (value !== undefined) return value;
      }
      if (checked) throw refusal(text);
      return text;
    },
    write(value, state) {
      for (const { codec, keepsText } of members) {
        const text = attempt(() => codec.write(value, state));
        // "007" may be meant for a string member, and must not become 7 on passing an integer one.
        if (text !== undefined) return typeof value === 'string' && keepsText && !value.startsWith('{') ? value : text;
      }
      throw refusal(value);
    },
  };
}

const MAX_PADDING = 24;

/** Other ways to write the same value, one of which a pattern may ask for. */
function spellings(builtIn: string, text: string, value: unknown): string[] {
  if (builtIn === 'boolean') return [text === 'true' ? '1' : '0'];
  if (builtIn === 'hexBinary') return [text.toLowerCase()];
  if (value instanceof Date) return [text.replace('.000Z', 'Z')];
  if (typeof value === 'string') return text === value ? [] : [value];
  if (!/^\d+(?:\.\d+)?$/.test(text)) return [];
  const zeros = Array.from({ length: MAX_PADDING }, (_, count) => '0'.repeat(count + 1));
  const point = text.includes('.') ? text : `${text}.`;
  const hasFraction = ['decimal', 'float', 'double'].includes(builtIn);
  return [...zeros.map((padding) => padding + text), ...(hasFraction ? zeros.map((padding) => point + padding) : [])];
}

function restricted({ builtIn, facets }: SimpleType, codec: SimpleCodec, check: FacetCheck): SimpleCodec {
  const comparable = (text: string, value: unknown): string => (builtIn === 'QName' ? String(value) : text);
  return {
    read(text, state, reader, checked) {
      const value = codec.read(text, state, reader, checked);
      const problem = checked ? check(comparable(text, value), value) : undefined;
      if (problem !== undefined) throw invalid(problem);
      return value;
    },
    write(given, state) {
      const text = codec.write(given, state);
      const isBytesAsText = typeof given === 'string' && builtIn.endsWith('Binary');
      const value = isBytesAsText ? scalars.get(builtIn)?.read(text, state.context) : given;
      const problem = check(comparable(text, value), value);
      if (problem === undefined) return text;
      const other =
        facets.patterns && spellings(builtIn, text, given).find((spelling) => check(spelling, value) === undefined);
      if (other === undefined) throw invalid(problem);
      return other;
    },
  };
}
