import { formatName } from '@anywire/core/kit';
import { attributeOf, childElement, childElements, type QName, type XmlElement } from '@anywire/xml';
import { anySimpleType, anyType, arrayOf, complexType, impliedElement } from './built-ins.ts';
import type { Component } from './components.ts';
import {
  type Attribute,
  admits,
  type ComplexType,
  type EncodedArray,
  type Occurs,
  type Particle,
  type Wildcard,
  type XsdType,
} from './model.ts';
import type { SchemaSet } from './schema-set.ts';
import { readCount, requireSimple, restrict, valueConstraints } from './simple-types.ts';
import { documentationOf, isTrue } from './source.ts';

/** A content model may have this many particles once its groups are expanded, as groups can multiply without end. */
const MAX_PARTICLES = 100_000;

export function buildComplexType(
  set: SchemaSet,
  from: Component,
  node: XmlElement,
  name: QName | undefined,
): ComplexType {
  const content = childElement(node, 'complexContent') ?? childElement(node, 'simpleContent');
  const step = content && (childElement(content, 'extension') ?? childElement(content, 'restriction'));
  const declaredBase = step && set.typeIn(from, step, 'base');
  const base = declaredBase === anyType ? undefined : declaredBase;
  const inherited = base?.kind === 'complex' ? base : undefined;
  const extending = step?.local === 'extension';
  const builder = new ContentBuilder(set, inherited, extending);
  const own = builder.readBody(from, step ?? node);
  const type = complexType({
    name,
    documentation: documentationOf(node) ?? (content && documentationOf(content)),
    abstract: isTrue(attributeOf(node, 'abstract')),
    ...(base && { base, derivation: extending ? 'extension' : 'restriction' }),
    attributes: [...builder.attributes.values()],
    attributeWildcard: builder.attributeWildcard,
  });
  if (step && inherited?.array)
    return { ...type, attributes: [], array: encodedArray(set, from, step, own) ?? inherited.array };
  const baseText = base?.kind === 'simple' ? base : base?.text;
  if (step && (content.local === 'simpleContent' || (baseText && !own))) {
    if (extending) return { ...type, text: baseText ?? anySimpleType };
    const inline = set.typeIn(from, step, 'type');
    return { ...type, text: restrict(from, step, requireSimple(from, step, inline ?? baseText)) };
  }
  const mixed = isTrue((content && attributeOf(content, 'mixed')) ?? attributeOf(node, 'mixed'));
  if (!extending || !inherited) return { ...type, mixed, particle: own };
  const particles = [inherited.particle, own].filter((particle) => particle !== undefined);
  return { ...type, mixed: mixed || inherited.mixed, particle: { kind: 'sequence', min: 1, max: 1, particles } };
}

/** The items that a restriction of `soapenc:Array` declares, by an `arrayType` such as `xsd:int[][,]` or by an element. */
function encodedArray(
  set: SchemaSet,
  from: Component,
  step: XmlElement,
  own: Particle | undefined,
): EncodedArray | undefined {
  const first = own && 'particles' in own ? own.particles[0] : undefined;
  const element = first?.kind === 'element' ? first.element : undefined;
  for (const node of childElements(step)) {
    const declared = node.attributes.find(({ local }) => local === 'arrayType' || local === 'itemType')?.value;
    if (declared === undefined) continue;
    const [typeName = '', ...brackets] = declared.split('[');
    const ranks = brackets.map((bracket) => bracket.split(',').length);
    let itemType = (): XsdType => set.referredType(from, node, typeName);
    for (const rank of ranks.slice(0, -1)) {
      const inner = arrayOf(itemType, rank);
      itemType = () => inner;
    }
    return arrayOf(itemType, ranks.at(-1), element?.name).array;
  }
  return element && { item: impliedElement(element.name, () => element.type, true), rank: 1 };
}

/** Collects one type's particles and attributes, through the groups that it refers to. */
class ContentBuilder {
  readonly attributes = new Map<string, Attribute>();
  attributeWildcard: Wildcard | undefined;
  readonly #set: SchemaSet;
  #steps = 0;

  constructor(set: SchemaSet, base: ComplexType | undefined, extending: boolean) {
    this.#set = set;
    for (const attribute of base?.attributes ?? []) this.attributes.set(keyOf(attribute), attribute);
    this.attributeWildcard = extending ? base?.attributeWildcard : undefined;
  }

  /** Takes the attributes among the children of `node`, and returns its content model. */
  readBody(from: Component, node: XmlElement): Particle | undefined {
    let particle: Particle | undefined;
    for (const child of childElements(node)) {
      if (child.local === 'attribute') this.#addAttribute(from, child);
      else if (child.local === 'anyAttribute')
        this.attributeWildcard = union(this.attributeWildcard, wildcardOf(from, child));
      else if (child.local === 'attributeGroup') this.#readGroup('attributeGroup', from, child);
      else particle ??= this.#particle(from, child);
    }
    return particle;
  }

  #readGroup(space: 'group' | 'attributeGroup', from: Component, node: XmlElement): Particle | undefined {
    this.#count(from);
    const group = this.#set.referred(space, from, node, attributeOf(node, 'ref') ?? '');
    return this.#set.expand(group, (definition) => this.readBody(group, definition));
  }

  #count(from: Component): void {
    if (++this.#steps > MAX_PARTICLES) throw from.declared.flaw(`expands to more than ${MAX_PARTICLES} particles`);
  }

  #particle(from: Component, node: XmlElement): Particle | undefined {
    const kind = node.local;
    const occurs = occursOf(from, node);
    if (occurs.max === 0) return undefined;
    this.#count(from);
    if (kind === 'any') return { kind, wildcard: wildcardOf(from, node), ...occurs };
    if (kind === 'element') {
      const ref = attributeOf(node, 'ref');
      const element =
        ref === undefined ? this.#set.declareElement(from, node, false) : this.#set.referredElement(from, node, ref);
      return { kind, element, ...occurs };
    }
    if (kind === 'group') {
      const model = this.#readGroup('group', from, node);
      return model && { kind: 'sequence', particles: [model], ...occurs };
    }
    if (kind !== 'sequence' && kind !== 'choice' && kind !== 'all') return undefined;
    return { kind, particles: childElements(node).flatMap((child) => this.#particle(from, child) ?? []), ...occurs };
  }

  #addAttribute(from: Component, node: XmlElement): void {
    const ref = attributeOf(node, 'ref');
    const global = ref === undefined ? undefined : this.#set.referred('attribute', from, node, ref);
    const declared = global ? this.#declare(global, global.declared.parse(), true) : this.#declare(from, node, false);
    const use = attributeOf(node, 'use')?.trim();
    const documentation = documentationOf(node) ?? declared.documentation;
    if (use === 'prohibited') this.attributes.delete(keyOf(declared));
    else
      this.attributes.set(keyOf(declared), {
        ...declared,
        ...valueConstraints(node),
        documentation,
        required: use === 'required',
      });
  }

  #declare(from: Component, node: XmlElement, global: boolean): Attribute {
    const form = attributeOf(node, 'form')?.trim();
    const qualified = global || (form ? form === 'qualified' : from.schema.qualifiedAttributes);
    return {
      name: { namespace: qualified ? from.name.namespace : '', local: from.declared.nameOf(node) },
      documentation: documentationOf(node),
      type: requireSimple(from, node, this.#set.typeIn(from, node, 'type')),
      required: false,
      ...valueConstraints(node),
    };
  }
}

function keyOf({ name }: Attribute): string {
  return formatName(name.namespace, name.local);
}

function occursOf(from: Component, node: XmlElement): Occurs {
  const min = readCount(from, node, attributeOf(node, 'minOccurs') ?? '1');
  const max = attributeOf(node, 'maxOccurs')?.trim() ?? `${Math.max(min, 1)}`;
  return { min, max: max === 'unbounded' ? Number.POSITIVE_INFINITY : readCount(from, node, max) };
}

function wildcardOf(from: Component, node: XmlElement): Wildcard {
  const words: string[] = (attributeOf(node, 'namespace') ?? '##any').match(/\S+/g) ?? [];
  const declared = attributeOf(node, 'processContents')?.trim();
  const process = declared === 'lax' || declared === 'skip' ? declared : 'strict';
  const target = from.name.namespace;
  if (words.includes('##any')) return { namespaces: [], except: true, process };
  if (words.includes('##other')) return { namespaces: [target, ''], except: true, process };
  const namespaces = words.map((word) => (word === '##targetNamespace' ? target : word === '##local' ? '' : word));
  return { namespaces, except: false, process };
}

function union(first: Wildcard | undefined, second: Wildcard): Wildcard {
  if (!first) return second;
  if (!first.except && !second.except) return { ...second, namespaces: [...first.namespaces, ...second.namespaces] };
  const [open, other] = first.except ? [first, second] : [second, first];
  return { ...second, except: true, namespaces: open.namespaces.filter((namespace) => !admits(other, namespace)) };
}
