import { fromBase64, scalars } from '@anywire/core/kit';
import type { SimpleType } from '../xsd/model.ts';
import { invalid } from './errors.ts';
import { compileFacets } from './facets.ts';
import type { Read, Write } from './state.ts';

// The content of every base64Binary element passes through here. Given the message's parts, core's scalar lets a
// packager send it by MTOM.
const base64 = scalars.get('base64Binary');

/** Of the facets only the lengths apply, and only to content that is in memory. */
function lengthCheck(type: SimpleType): (value: unknown) => void {
  const check = compileFacets({ ...type, facets: { ...type.facets, enumeration: undefined } });
  return (value) => {
    const problem = value instanceof Uint8Array ? check?.('', value) : undefined;
    if (problem !== undefined) throw invalid(problem);
  };
}

export function binaryReader(type: SimpleType): Read {
  const check = lengthCheck(type);
  return (reader, state) => {
    const value = base64?.read(reader.readText(), state.context);
    if (state.validates) check(value);
    return value;
  };
}

export function binaryWriter(type: SimpleType): Write {
  const check = lengthCheck(type);
  return (given, state) => {
    const value = typeof given === 'string' ? fromBase64(given) : given;
    check(value);
    state.output.add(base64?.write(value, state.context.parts) ?? '');
  };
}
