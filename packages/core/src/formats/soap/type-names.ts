import { isNcName } from '@anywire/xml';
import { AnywireError } from '../../errors.ts';
import type { Parts } from '../../packagers/parts.ts';
import { quote, suggest } from '../../text.ts';
import { toBase64 } from '../../values/binary.ts';
import { writeDateTime } from '../../values/date-time.ts';
import { parseName } from '../../values/names.ts';
import { describeValue, scalars, writeFloat } from '../../values/scalars.ts';
import type { TypeMapping } from '../settings.ts';
import { instanceNamespace, type SoapVersion, schemaNamespace, version11 } from './namespaces.ts';
import type { Prefixes } from './prefixes.ts';
import { isCompound } from './sharing.ts';

/** The XML Schema type that a simple value is sent as. A number never becomes a `long`, so that it returns a number. */
export function naturalType(value: unknown): string {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'number') return Object.is(value | 0, value) ? 'int' : 'double';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? 'long' : 'integer';
  return value instanceof Date ? 'dateTime' : value instanceof Uint8Array ? 'base64Binary' : 'anyType';
}

export const builtInName = (type: string): string =>
  type.replace(/^(?:xsd?:|\{http:\/\/www\.w3\.org\/2001\/XMLSchema\})/, '');

/** A simple value's text, checked against `type` if that is one of XML Schema's. */
export function simpleText(value: unknown, type: string | undefined, parts?: Parts): string {
  const name = type === undefined ? undefined : builtInName(type);
  const scalar = name === undefined || name === 'string' ? undefined : scalars.get(name);
  if (scalar) return scalar.write(value, parts);
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return writeFloat(value);
  if (typeof value === 'boolean' || typeof value === 'bigint') return `${value}`;
  if (value instanceof Date) return writeDateTime(value);
  if (value instanceof Uint8Array) return parts ? parts.binaries.write(value) : toBase64(value);
  throw new AnywireError(
    'invalid-value',
    `${typeof value === 'object' ? describeValue(value) : `a ${typeof value}`} cannot be sent as text`,
  );
}

const namesOf1999 = new Map([
  ['dateTime', 'timeInstant'],
  ['anyType', 'ur-type'],
]);

/** Spells the types of one message. */
export class TypeNames {
  readonly #prefixes: Prefixes;
  readonly #year: number;
  readonly #version: SoapVersion;
  readonly #attributes = new Map<string, string>();

  constructor(prefixes: Prefixes, year: number, version: SoapVersion) {
    this.#prefixes = prefixes;
    this.#year = year;
    this.#version = version;
  }

  /** ` xsi:type="…"`, or nothing for no type. */
  attribute(type: string | undefined): string {
    if (type === undefined) return '';
    let attribute = this.#attributes.get(type);
    if (attribute === undefined) {
      attribute = ` ${this.#prefixes.qualify(instanceNamespace(this.#year), 'type')}="${this.#name(type)}"`;
      this.#attributes.set(type, attribute);
    }
    return attribute;
  }

  arrayAttributes(items: readonly unknown[], type: string | undefined, mappings: readonly TypeMapping[]): string {
    const { encoding } = this.#version;
    const first = naturalType(items[0]);
    const isPlain = (item: unknown): boolean =>
      !isCompound(item) && naturalType(item) === first && !mappings.some((known) => known.matches(item));
    const itemType = this.#name(items.every(isPlain) ? first : 'anyType');
    const attribute = (local: string, value: string): string =>
      ` ${this.#prefixes.qualify(encoding, local)}="${value}"`;
    const shape =
      this.#version === version11
        ? attribute('arrayType', `${itemType}[${items.length}]`)
        : attribute('itemType', itemType) + attribute('arraySize', `${items.length}`);
    return this.attribute(type ?? `{${encoding}}Array`) + shape;
  }

  #name(type: string): string {
    const name = builtInName(type);
    if (this.#year === 1999 && name === 'base64Binary') return this.#prefixes.qualify(this.#version.encoding, 'base64');
    if (scalars.has(name) || name === 'anyType') {
      return this.#prefixes.qualify(
        schemaNamespace(this.#year),
        (this.#year === 1999 && namesOf1999.get(name)) || name,
      );
    }
    const { namespace, local } = parseName(type);
    if (name === type && isNcName(local)) return this.#prefixes.qualify(namespace, local);
    const advice = suggest(name, scalars.keys()) || " Name one of XML Schema's, or write {namespace}name.";
    throw new AnywireError('invalid-value', `${quote(type)} is not a type.${advice}`);
  }
}
