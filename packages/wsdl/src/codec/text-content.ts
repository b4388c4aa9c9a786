import { quote } from '@anywire/core/kit';
import type { XmlReader } from '@anywire/xml';
import type { SimpleType } from '../xsd/model.ts';
import { binaryReader, binaryWriter } from './binary.ts';
import { invalid } from './errors.ts';
import { comparer, normalizer } from './facets.ts';
import { bareScalar, simpleCodec } from './simple.ts';
import type { Read, Reading, Write } from './state.ts';

/** The `default` or `fixed` of an element or an attribute. */
export interface ValueConstraint {
  readonly default?: string;
  readonly fixed?: string;
}

/** Types whose text is never empty. */
const neverText = /^(?:boolean|float|double|decimal|dateTime|(?:unsigned)?(?:byte|short|int|long)|.*integer)$/i;

/** Refuses text that differs from a fixed value. */
export function fixedCheck(type: SimpleType, { fixed }: ValueConstraint): ((text: string) => void) | undefined {
  if (fixed === undefined || type.builtIn === 'QName') return undefined;
  const [compare, normalize] = [comparer(type), normalizer(type)];
  return (text) => {
    if (compare(normalize(text), normalize(fixed)) !== 0) throw invalid(`is fixed at ${quote(fixed)}`);
  };
}

/** On the first child of an element that should hold only text: the element's content as XML, through its end tag. */
function markupAsText(reader: XmlReader, state: Reading, type: SimpleType, start: number): string {
  if (state.validates || !['string', 'anySimpleType'].includes(type.builtIn)) {
    throw invalid(`expected text, but found the element <${reader.local}>`);
  }
  const { depth } = reader;
  while (reader.depth >= depth - 1) reader.next();
  return reader.source.slice(start, reader.tagStart);
}

/** Reads an element whose content is text. */
export function textReader(type: SimpleType, constraint: ValueConstraint): Read {
  if (type.builtIn === 'base64Binary') return binaryReader(type);
  const codec = simpleCodec(type);
  const checkFixed = fixedCheck(type, constraint);
  const fallback = constraint.fixed ?? constraint.default;
  const needsText = neverText.test(type.builtIn);
  const general = (sent: string, reader: XmlReader, state: Reading): unknown => {
    const text = sent === '' ? (fallback ?? '') : sent;
    // Services send an empty element for a number or a date that they do not have.
    if (needsText && !state.validates && text.trim() === '') return null;
    const value = codec.read(text, state, reader, state.validates);
    if (state.validates) checkFixed?.(text);
    return value;
  };
  const scalar = !checkFixed && (needsText || type.builtIn === 'string') ? bareScalar(type) : undefined;
  return (reader, state) => {
    const start = reader.offset;
    const text = reader.readTextOrChild() ?? markupAsText(reader, state, type, start);
    const isUsual = scalar !== undefined && text !== '' && text.charCodeAt(0) > 32;
    return isUsual ? scalar.read(text, state.context) : general(text, reader, state);
  };
}

/** Writes the content of an element that holds text. */
export function textWriter(type: SimpleType, constraint: ValueConstraint): Write {
  if (type.builtIn === 'base64Binary') return binaryWriter(type);
  const checkFixed = fixedCheck(type, constraint);
  const scalar = checkFixed ? undefined : bareScalar(type);
  if (scalar) return (value, state) => state.output.addText(scalar.write(value));
  const codec = simpleCodec(type);
  return (value, state) => {
    const text = codec.write(value, state);
    checkFixed?.(text);
    state.output.addText(text);
  };
}
