import { Data } from '@anywire/core';
import { describeValue, formatName, quote } from '@anywire/core/kit';
import { escapeAttribute, type NamespaceScope, XmlError, XmlReader } from '@anywire/xml';
import { namespacesUsed, skipFragment } from '../xsd/fragment.ts';
import { admits } from '../xsd/model.ts';
import type { WildcardField } from '../xsd/shape.ts';
import { invalid } from './errors.ts';
import type { Reading, Writing } from './state.ts';
import type { Writers } from './writers.ts';

export function wildcardAdmits(field: WildcardField, namespace: string): boolean {
  return field.wildcards.some((wildcard) => admits(wildcard, namespace));
}

/** On a start tag: the element as it was sent, with the declarations that it relies on from `outer`. */
export function readAsXml(reader: XmlReader, outer: NamespaceScope, state: Reading): string {
  const nameLength = 1 + reader.local.length + (reader.prefix === '' ? 0 : reader.prefix.length + 1);
  const { source, start, end, scope } = skipFragment(reader);
  const xml = source.slice(start, end);
  let declarations = '';
  for (const [prefix, namespace] of namespacesUsed(xml, outer)) {
    if (scope === outer || !scope.declared.has(prefix))
      declarations += ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(namespace)}"`;
  }
  state.names.charge(declarations.length);
  return [xml.slice(0, nameLength), declarations, xml.slice(nameLength)].join('');
}

function checkAdmitted(field: WildcardField, namespace: string, local: string): void {
  if (!wildcardAdmits(field, namespace))
    throw invalid(`the schema does not allow the namespace of ${quote(formatName(namespace, local), 300)} here`);
}

/** One item of `$any`: an element as XML, or `data(value).name(…).namespace(…)`, typed by the schema that declares it. */
export function writeWildcard(writers: Writers, field: WildcardField, item: unknown, state: Writing): void {
  if (item instanceof Data && item.overrides.name !== undefined) {
    const name = { namespace: item.overrides.namespace ?? '', local: item.overrides.name };
    checkAdmitted(field, name.namespace, name.local);
    const declared = writers.schemas.element(name);
    (declared ? writers.ofElement(declared) : writers.undeclared(name)).write(item, state);
    return;
  }
  const xml = item instanceof Data && item.overrides.raw ? item.value : item;
  if (typeof xml !== 'string') throw invalid(`${describeValue(xml)} is not XML text, nor data(…) with a name`);
  const reader = new XmlReader(xml, { limits: state.context.limits, refuseDoctype: true });
  try {
    reader.nextChild();
    checkAdmitted(field, reader.namespace, reader.local);
    const { start, end } = skipFragment(reader);
    reader.finish();
    state.output.add(reader.source.slice(start, end));
  } catch (error) {
    throw error instanceof XmlError ? invalid(`is not one well-formed element: ${error.message}`) : error;
  }
}
