import type { QName, Utf8Text, XmlAttribute, XmlReader } from '@anywire/xml';
import { type Limits, limitError } from '../../limits.ts';
import { quote } from '../../text.ts';
import { type ArrayShape, parseArraySize, parseArrayType } from './arrays.ts';
import { instanceNamespaces, isEncodingNamespace, isEnvelopeNamespace } from './namespaces.ts';

/** An element's attributes, sorted into those that steer decoding and the user's own. */
export interface EncodingAttributes {
  type?: QName;
  nil?: boolean;
  id?: string;
  /** The id that it refers to. */
  reference?: string;
  array?: ArrayShape;
  offset?: string;
  own?: XmlAttribute[];
}

export const noAttributes: Readonly<EncodingAttributes> = Object.freeze({});

/** A type's name. Old peers use `xsd:` without declaring it, so an unbound prefix is not an error. */
export function resolveType(reader: XmlReader, text: string): QName {
  const name = text.trim();
  const [prefix, local = name] = name.split(':', 2);
  return (
    reader.resolveQName(name) ?? {
      namespace: prefix === 'xsd' || prefix === 'xs' ? 'http://www.w3.org/2001/XMLSchema' : '',
      local,
    }
  );
}

/** A name or a size in an attribute is taken apart and kept, so it is held to the length of a name. */
function bounded(text: string, limits: Limits): string {
  if (text.length <= limits.nameLength) return text;
  throw limitError(`The length of ${quote(text, 40)}, which names a type, a size or a position,`, 'nameLength', limits);
}

function noteEncoding(found: EncodingAttributes, { local, value }: XmlAttribute, limits: Limits): void {
  bounded(value, limits);
  if (local === 'id') found.id = value.trim();
  else if (local === 'ref') found.reference = value.trim().replace(/^#/, '');
  else if (local === 'offset') found.offset = value;
  else if (local === 'arrayType') found.array = parseArrayType(value);
  else if (local === 'itemType') found.array = { sizes: [Number.NaN], ...found.array, itemType: value };
  else if (local === 'arraySize') found.array = { ...found.array, sizes: parseArraySize(value) };
  else if (local === 'nodeType' && value.trim() === 'array') found.array ??= { sizes: [Number.NaN] };
}

/** With `encoded` false, a plain `id` or `href` is the user's, as it is in any literal document. */
export function readEncodingAttributes(reader: XmlReader, encoded: boolean, limits: Limits): EncodingAttributes {
  const found: EncodingAttributes = {};
  for (const attribute of reader.attributes()) {
    const { namespace, local, value } = attribute;
    if (instanceNamespaces.has(namespace)) {
      if (local === 'type') found.type = reader.resolveQName(bounded(value, limits)) ?? resolveType(reader, value);
      else if (local === 'nil' || local === 'null') found.nil = /^\s*(?:true|1)\s*$/i.test(value);
    } else if (isEncodingNamespace(namespace)) noteEncoding(found, attribute, limits);
    else if (encoded && namespace === '' && local === 'id') found.id = value;
    else if (encoded && namespace === '' && local === 'href' && value.startsWith('#')) found.reference = value.slice(1);
    else if (!isEnvelopeNamespace(namespace) && !isMarker(attribute)) {
      found.own ??= [];
      found.own.push(attribute);
    }
  }
  return found;
}

/** What WS-Security and WS-Addressing put on a header without changing its value. */
function isMarker({ namespace, local }: { namespace: string; local: string }): boolean {
  if (local === 'Id') return namespace.endsWith('/oasis-200401-wss-wssecurity-utility-1.0.xsd');
  return local === 'IsReferenceParameter' && namespace === 'http://www.w3.org/2005/08/addressing';
}

/** Some peers send references with no `encodingStyle`; in a literal document, an `href` to an `id` is most unusual. */
export function seemsToRefer(content: Utf8Text): boolean {
  if (!content.includes('href')) return false;
  const text = content.slice(0);
  return /\shref\s*=\s*["']#/.test(text) && /\sid\s*=\s*["']/.test(text);
}
