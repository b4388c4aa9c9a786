import { AnywireError } from '@anywire/core';
import { formatName, parseName, quote, suggest } from '@anywire/core/kit';
import { attributeOf, childElements, type QName, type XmlElement } from '@anywire/xml';
import { anyType, builtInType } from './built-ins.ts';
import { buildComplexType } from './complex-types.ts';
import { type Component, Components, type Space } from './components.ts';
import type { ComplexType, ElementDeclaration, XsdType } from './model.ts';
import { XSD } from './namespaces.ts';
import { describeShape, type Shape } from './shape.ts';
import { buildSimpleType, valueConstraints } from './simple-types.ts';
import { documentationOf, isTrue } from './source.ts';

/** Derivations and group references nest no deeper than this, which keeps the stack safe. */
const MAX_NESTING = 200;

/** Schemas that refer to each other. Everything is resolved on demand, once. */
export class SchemaSet {
  readonly components = new Components();
  readonly #types = new Map<Component, XsdType>();
  readonly #elements = new Map<Component, ElementDeclaration>();
  readonly #shapes = new Map<XsdType, Shape>();
  readonly #resolving = new Set<Component>();
  #derived: Map<XsdType, XsdType[]> | undefined;

  /** A named type, built-in ones included. Throws if it is flawed. */
  type(name: QName): XsdType | undefined {
    const builtIn = builtInType(name);
    const component = builtIn ? undefined : this.components.find('type', name);
    return component ? this.#typeOf(component) : builtIn;
  }

  /** A top-level element. */
  element(name: QName): ElementDeclaration | undefined {
    const component = this.components.find('element', name);
    return component && this.#elementOf(component);
  }

  /** How a type's values look in TypeScript. */
  shape(type: XsdType): Shape {
    let shape = this.#shapes.get(type);
    if (!shape) {
      shape = describeShape(type, (element) => this.substitutes(element));
      this.#shapes.set(type, shape);
    }
    return shape;
  }

  /** What `$type` holds for a named type: its local name, or `{namespace}name` where that alone is ambiguous. */
  typeKey({ namespace, local }: QName): string {
    const others = this.components.named('type', local).filter(({ name }) => name.namespace !== namespace);
    return others.length === 0 ? local : `{${namespace}}${local}`;
  }

  /** The reverse of {@link typeKey}. It also takes `{namespace}name` and `xsd:name` for any type. */
  typeByKey(key: string): XsdType | undefined {
    if (key.startsWith('{')) return this.type(parseName(key));
    const [component, another] = this.components.named('type', key);
    if (component) return another ? undefined : this.#typeOf(component);
    return builtInType({ namespace: XSD, local: key.replace(/^xsd?:/, '') });
  }

  /** The named types that derive from a type, directly or not, abstract ones included and flawed ones left out. */
  subtypes(base: ComplexType): ComplexType[] {
    this.#derived ??= this.#indexDerivations();
    return (this.#derived.get(base) ?? []).filter((type) => type.kind === 'complex');
  }

  /** The elements that may stand where `head` is declared: itself first, and no abstract ones. */
  substitutes(head: ElementDeclaration): ElementDeclaration[] {
    const group = new Set([head]);
    for (const { name, global } of group) {
      for (const member of global ? this.components.substitutes : []) {
        if (member.head?.local === name.local && absolute(member, member.head).namespace === name.namespace) {
          group.add(this.#elementOf(member));
        }
      }
    }
    return [...group].filter((element) => !element.abstract);
  }

  /** The component that `text`, written at `node` inside `from`, refers to. */
  referred(space: Space, from: Component, node: XmlElement, text: string): Component {
    const name = absolute(from, from.declared.resolve(node, text));
    const isSelf = space === from.space && name.local === from.name.local && name.namespace === from.name.namespace;
    const found = (isSelf && space !== 'type' && from.original) || this.components.find(space, name);
    if (found) return found;
    // Generators forget the prefix of a name in their own schema.
    const own = text.includes(':') ? undefined : this.components.find(space, { ...from.name, local: name.local });
    if (own) return own;
    throw from.declared.flaw(this.missing(space, name), node);
  }

  /** Says that a name is not declared, to follow the name of what refers to it. */
  missing(space: Space, name: QName): string {
    const known = this.components
      .all(space)
      .map((component) => formatName(component.name.namespace, component.name.local));
    const wanted = formatName(name.namespace, name.local);
    const hint = this.components.namespaces.includes(name.namespace)
      ? suggest(
          wanted,
          known.filter((other) => other.startsWith(formatName(name.namespace, ''))),
        )
      : ' No schema for that namespace was loaded: give one as a supplement.';
    return `refers to the ${space} ${quote(wanted, 300)}, which is not declared.${hint}`;
  }

  referredType(from: Component, node: XmlElement, text: string): XsdType {
    const builtIn = builtInType(from.declared.resolve(node, text));
    if (builtIn) return builtIn;
    const component = this.referred('type', from, node, text);
    const isBase = node.local === 'extension' || node.local === 'restriction';
    return this.#typeOf(
      (isBase && from.original && component.name.local === from.name.local && from.original) || component,
    );
  }

  referredElement(from: Component, node: XmlElement, text: string): ElementDeclaration {
    return this.#elementOf(this.referred('element', from, node, text));
  }

  /** Builds something from a component's declaration, and refuses one that is defined by itself. */
  expand<Built>(component: Component, build: (node: XmlElement) => Built): Built {
    if (this.#resolving.has(component)) throw component.declared.flaw('is defined in terms of itself');
    if (this.#resolving.size >= MAX_NESTING)
      throw component.declared.flaw(`is more than ${MAX_NESTING} definitions deep`);
    this.#resolving.add(component);
    try {
      return build(component.declared.parse());
    } finally {
      this.#resolving.delete(component);
    }
  }

  /** The type that `node` names in an attribute, or declares inside itself. */
  typeIn(from: Component, node: XmlElement, attribute: string): XsdType | undefined {
    const name = attributeOf(node, attribute);
    if (name !== undefined) return this.referredType(from, node, name);
    const inline = childElements(node).find(({ local }) => local === 'simpleType' || local === 'complexType');
    return inline && this.#buildType(from, inline, undefined);
  }

  /** The element that `node` declares. */
  declareElement(from: Component, node: XmlElement, global: boolean): ElementDeclaration {
    const form = attributeOf(node, 'form')?.trim();
    const qualified = global || (form ? form === 'qualified' : from.schema.qualifiedElements);
    const head = global ? attributeOf(node, 'substitutionGroup') : undefined;
    const headType = (text: string): XsdType => this.expand(from, () => this.referredElement(from, node, text).type);
    const resolveType = (): XsdType => this.typeIn(from, node, 'type') ?? (head ? headType(head) : anyType);
    let type: XsdType | undefined;
    return {
      name: { namespace: qualified ? from.name.namespace : '', local: from.declared.nameOf(node) },
      documentation: documentationOf(node),
      nillable: isTrue(attributeOf(node, 'nillable')),
      abstract: isTrue(attributeOf(node, 'abstract')),
      global,
      ...valueConstraints(node),
      get type() {
        type ??= resolveType();
        return type;
      },
    };
  }

  #buildType(from: Component, node: XmlElement, name: QName | undefined): XsdType {
    return (node.local === 'simpleType' ? buildSimpleType : buildComplexType)(this, from, node, name);
  }

  #typeOf(component: Component): XsdType {
    const type =
      this.#types.get(component) ?? this.expand(component, (node) => this.#buildType(component, node, component.name));
    this.#types.set(component, type);
    return type;
  }

  #elementOf(component: Component): ElementDeclaration {
    const element = this.#elements.get(component) ?? this.declareElement(component, component.declared.parse(), true);
    this.#elements.set(component, element);
    return element;
  }

  #indexDerivations(): Map<XsdType, XsdType[]> {
    const derived = new Map<XsdType, XsdType[]>();
    for (const component of this.components.all('type')) {
      const type = unlessFlawed(() => this.#typeOf(component));
      for (let base = type?.base; type && base; base = base.base) {
        const list = derived.get(base) ?? [];
        list.push(type);
        derived.set(base, list);
      }
    }
    return derived;
  }
}

/** In a schema with no namespace of its own, a name with none belongs to the schema that includes it. */
function absolute(from: Component, name: QName): QName {
  return name.namespace === '' && from.schema.targetNamespace === undefined
    ? { ...from.name, local: name.local }
    : name;
}

/** The result, or undefined where a flaw in the contract prevents it. */
export function unlessFlawed<Result>(resolve: () => Result): Result | undefined {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof AnywireError && error.code === 'invalid-contract') return undefined;
    throw error;
  }
}
