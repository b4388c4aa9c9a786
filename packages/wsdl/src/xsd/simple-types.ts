import { formatName, quote } from '@anywire/core/kit';
import { attributeOf, childElements, type QName, type XmlElement } from '@anywire/xml';
import { anySimpleType, anyType } from './built-ins.ts';
import type { Component } from './components.ts';
import type { Facets, SimpleType, XsdType } from './model.ts';
import type { SchemaSet } from './schema-set.ts';
import { documentationOf } from './source.ts';

const countFacets = ['length', 'minLength', 'maxLength', 'totalDigits', 'fractionDigits'];
const textFacets = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive', 'whiteSpace'];

export function buildSimpleType(
  set: SchemaSet,
  from: Component,
  node: XmlElement,
  name: QName | undefined,
): SimpleType {
  const own = { name, documentation: documentationOf(node) };
  const variety = childElements(node).find(({ local }) => local !== 'annotation');
  if (variety?.local === 'restriction') {
    const base = requireSimple(from, variety, set.typeIn(from, variety, 'base'));
    return { ...restrict(from, variety, base), ...own };
  }
  if (variety?.local === 'list') {
    return { ...anySimpleType, ...own, item: requireSimple(from, variety, set.typeIn(from, variety, 'itemType')) };
  }
  if (variety?.local !== 'union') throw from.declared.flaw('has a simpleType with no restriction, list or union', node);
  const named = attributeOf(variety, 'memberTypes')?.match(/\S+/g) ?? [];
  const inline = childElements(variety).filter(({ local }) => local === 'simpleType');
  const members = [
    ...named.map((member) => requireSimple(from, variety, set.referredType(from, variety, member))),
    ...inline.map((member) => buildSimpleType(set, from, member, undefined)),
  ];
  return { ...anySimpleType, ...own, members };
}

/** The simple type that `node` needs, where none at all means any. */
export function requireSimple(from: Component, node: XmlElement, type: XsdType | undefined): SimpleType {
  if (type === undefined || type === anyType) return anySimpleType;
  const simple = type.kind === 'simple' ? type : type.text;
  if (simple) return simple;
  throw from.declared.flaw(`uses the complex type ${quote(type.name?.local ?? '')} where text is needed`, node);
}

/** An anonymous type: `base` with the facets that a `restriction` element adds. */
export function restrict(from: Component, restriction: XmlElement, base: SimpleType): SimpleType {
  const limits: Record<string, string | number> = {};
  const enumeration: NonNullable<Facets['enumeration']>[number][] = [];
  const patterns: string[] = [];
  for (const facet of childElements(restriction)) {
    const value = attributeOf(facet, 'value') ?? '';
    if (facet.local === 'pattern') patterns.push(value);
    else if (facet.local === 'enumeration') {
      const name = base.builtIn === 'QName' ? from.declared.resolve(facet, value) : undefined;
      const documentation = documentationOf(facet);
      enumeration.push({ value: name ? formatName(name.namespace, name.local) : value, documentation });
    } else if (textFacets.includes(facet.local)) limits[facet.local] = value.trim();
    else if (countFacets.includes(facet.local)) limits[facet.local] = readCount(from, facet, value);
  }
  const facets: Facets = {
    ...base.facets,
    ...limits,
    ...(enumeration.length > 0 && { enumeration }),
    ...(patterns.length > 0 && { patterns: [...(base.facets.patterns ?? []), patterns.join('|')] }),
  };
  return { ...base, name: undefined, base, facets };
}

export function readCount(from: Component, node: XmlElement, text: string): number {
  if (/^\s*\+?\d+\s*$/.test(text)) return Number(text);
  throw from.declared.flaw(`has ${quote(text)} in <${node.local}>, where a count is needed`, node);
}

/** The `default` and `fixed` of an element or an attribute, where it has them. */
export function valueConstraints(node: XmlElement): { default?: string; fixed?: string } {
  const [byDefault, fixed] = [attributeOf(node, 'default'), attributeOf(node, 'fixed')];
  return { ...(byDefault !== undefined && { default: byDefault }), ...(fixed !== undefined && { fixed }) };
}
