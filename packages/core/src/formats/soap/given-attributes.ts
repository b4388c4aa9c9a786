import { isNcName, type QName, XmlReader } from '@anywire/xml';
import { AnywireError } from '../../errors.ts';
import { quote } from '../../text.ts';
import { parseName } from '../../values/names.ts';
import { xmlNamespace } from './namespaces.ts';

/** The name that a user gave an attribute. A namespace declaration would change what the elements mean. */
export function attributeName(key: string): QName {
  const name = parseName(key.replace(/^xml:/, `{${xmlNamespace}}`));
  if (isNcName(name.local) && name.local !== 'xmlns' && name.namespace !== 'http://www.w3.org/2000/xmlns/') return name;
  throw new AnywireError('invalid-value', `${quote(key)} cannot name an attribute; write name or {namespace}name`);
}

/** Checks the start tag of an element of our own writing, in whose values `"` and `>` are escaped. */
export function refuseRepeatedAttributes(xml: string): void {
  const seen = new Set<string>();
  for (const [, name = ''] of xml.slice(0, xml.indexOf('>')).matchAll(/ ([^ =]+)="[^"]*"/g)) {
    if (seen.has(name)) {
      const advice = name.endsWith(':type') ? 'name the type with data(value).type(…)' : 'give it only once';
      throw new AnywireError('invalid-value', `the attribute ${name} would be written twice; ${advice}`);
    }
    seen.add(name);
  }
}

/** Adds attributes in one namespace to the first element of self-contained XML, except those that it has. */
export function addAttributes(
  xml: string,
  namespace: string,
  usual: string,
  attributes: readonly (readonly [local: string, escaped: string])[],
): string {
  const reader = new XmlReader(`<x>${xml}</x>`);
  reader.nextChild();
  let token = reader.next();
  while (token !== 'start' && token !== 'eof') token = reader.next();
  if (token === 'eof') return xml;
  let prefix = usual;
  while ((reader.resolveQName(`${prefix}:x`)?.namespace ?? namespace) !== namespace) prefix += '_';
  let added = prefix === usual || reader.resolveQName(`${prefix}:x`) ? '' : ` xmlns:${prefix}="${namespace}"`;
  for (const [local, escaped] of attributes) {
    if (reader.attribute(local, namespace) === undefined) added += ` ${prefix}:${local}="${escaped}"`;
  }
  const tagStart = reader.source.slice('<x>'.length, reader.tagStart).length;
  const nameEnd = tagStart + 1 + (reader.prefix && `${reader.prefix}:`).length + reader.local.length;
  return xml.slice(0, nameEnd) + added + xml.slice(nameEnd);
}
