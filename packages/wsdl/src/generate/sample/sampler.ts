import { AnywireError } from '@anywire/core';
import { formatName, isRecord, printable, setKey } from '@anywire/core/kit';
import { escapeAttribute } from '@anywire/xml';
import { arrange } from '../../codec/arrange.ts';
import type { ValueConstraint } from '../../codec/text-content.ts';
import { Codecs } from '../../wsdl/codecs.ts';
import { admits, type ElementDeclaration, type Wildcard, type XsdType } from '../../xsd/model.ts';
import { type SchemaSet, unlessFlawed } from '../../xsd/schema-set.ts';
import type { ChildField, ObjectShape, Term } from '../../xsd/shape.ts';
import { SimpleValues, sampleContext } from './simple-values.ts';

const MAX_ELEMENTS = 20_000;
const MAX_DEPTH = 90;
/** How deep optional fields are filled: the first of these that keeps the sample within `MAX_ELEMENTS`. */
const FILL_DEPTHS = [32, 12, 8, 6, 4, 3, 2, 1, 0];

type Child = readonly [field: ChildField, value: unknown];

class TooLarge extends Error {}

/** A valid value of a type, with every optional field filled. `name` stands for it in an error. */
export function sampleOf(schemas: SchemaSet, type: XsdType, name: string, constraint: ValueConstraint = {}): unknown {
  let obstacle = `it would have more than ${MAX_ELEMENTS} elements`;
  for (const depth of FILL_DEPTHS) {
    const sampler = new Sampler(schemas, depth);
    try {
      const value = sampler.value(type, constraint, true);
      if (value !== undefined) return value;
      obstacle = sampler.obstacle;
      break;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  }
  throw new AnywireError('unsupported', printable(`Cannot make a sample of ${name}: ${obstacle}`));
}

/** Each method gives undefined where it finds no value, and its caller then tries another way. */
class Sampler {
  /** Why the last value could not be made. */
  obstacle = 'its content cannot be satisfied';
  readonly #schemas: SchemaSet;
  readonly #fillDepth: number;
  readonly #simple = new SimpleValues();
  readonly #ancestors: { type: XsdType; full: boolean }[] = [];
  #elements = 0;

  constructor(schemas: SchemaSet, fillDepth: number) {
    this.#schemas = schemas;
    this.#fillDepth = fillDepth;
  }

  /** With `fill`, optional fields are given. A type inside itself gets only the required ones, which ends recursion. */
  value(type: XsdType, constraint: ValueConstraint, fill: boolean): unknown {
    if (++this.#elements > MAX_ELEMENTS) throw new TooLarge();
    if (type.kind === 'complex' && type.abstract) return this.#subtype(type, fill);
    const shape = this.#schemas.shape(type);
    if (shape.kind === 'any') return this.#ancestors.length === 0 ? {} : 'string';
    if (shape.kind === 'simple')
      return this.#simple.of(shape.type, constraint) ?? this.#fail(type, 'has facets that no value was found to meet');
    const earlier = this.#ancestors.filter((ancestor) => ancestor.type === type);
    if (earlier.some(({ full }) => !full) || this.#ancestors.length > MAX_DEPTH)
      return this.#fail(type, 'must contain itself without end');
    const full = fill && earlier.length === 0 && this.#ancestors.length < this.#fillDepth;
    this.#ancestors.push({ type, full });
    try {
      if (shape.kind === 'object') return this.#object(shape, constraint, full);
      const item = full ? this.#element(shape.item, true) : undefined;
      return item === undefined ? [] : Array.from({ length: shape.rank }).reduce((inner) => [inner], item);
    } finally {
      this.#ancestors.pop();
    }
  }

  #fail(type: XsdType, problem: string): undefined {
    this.obstacle = `${type.name ? `the type ${formatName(type.name.namespace, type.name.local)}` : 'a type in it'} ${problem}`;
    return undefined;
  }

  #subtype(type: XsdType & { kind: 'complex' }, fill: boolean): unknown {
    for (const subtype of this.#schemas.subtypes(type)) {
      const value = subtype.abstract ? undefined : unlessFlawed(() => this.value(subtype, {}, fill));
      if (value === undefined || !subtype.name) continue;
      const isObject = this.#schemas.shape(subtype).kind === 'object' && isRecord(value);
      return { $type: this.#schemas.typeKey(subtype.name), ...(isObject ? value : { $value: value }) };
    }
    return this.#fail(type, 'is abstract, and has no subtype to stand in for it');
  }

  #element(element: ElementDeclaration, fill: boolean): unknown {
    return this.value(element.type, element, fill) ?? (element.nillable ? null : undefined);
  }

  #object(shape: ObjectShape, constraint: ValueConstraint, full: boolean): unknown {
    const result: Record<string, unknown> = {};
    for (const { key, attribute } of shape.attributes) {
      // Reading fills in a default, so leaving one out would not come back the same.
      if (!full && !attribute.required && (attribute.default ?? attribute.fixed) === undefined) continue;
      const value = this.#simple.of(attribute.type, attribute);
      if (value !== undefined) setKey(result, key, value);
      else if (attribute.required && attribute.fixed === undefined)
        return this.#fail(shape.type, `has no valid value for its attribute ${key}`);
    }
    if (shape.text) {
      result.$value = this.value(shape.text, constraint, full);
      return result.$value === undefined ? undefined : result;
    }
    const children = this.#term(shape, shape.content, full);
    if (!children) return undefined;
    const items = shape.children.map((field) => children.filter(([of]) => of === field).map(([, value]) => value));
    for (const { key, index, array } of shape.children) {
      if (items[index]?.length) setKey(result, key, array ? items[index] : items[index][0]);
    }
    const counts = items.map(({ length }) => length);
    if (shape.ordered && `${arrange(shape, counts)}` !== `${children.map(([{ index }]) => index)}`)
      result.$order = children.map(([{ key }]) => key);
    return result;
  }

  #term(shape: ObjectShape, term: Term, full: boolean): Child[] | undefined {
    const isWildcard = term.kind === 'field' && shape.children[term.index]?.kind === 'any';
    const rounds = Math.min(term.max, Math.max(term.min, full && !isWildcard ? 1 : 0));
    const children: Child[] = [];
    for (let round = 0; round < rounds; round++) {
      const more = this.#once(shape, term, full);
      if (!more) return round >= term.min ? children : undefined;
      if (more.length === 0) break;
      children.push(...more);
    }
    return children;
  }

  #once(shape: ObjectShape, term: Term, full: boolean): Child[] | undefined {
    if (term.kind === 'field') {
      const field = shape.children[term.index];
      if (!field) return undefined;
      const value = field.kind === 'element' ? this.#element(field.element, full) : this.#wildcard(field.wildcards);
      return value === undefined ? undefined : [[field, value]];
    }
    const children: Child[] = [];
    let isMet = term.kind !== 'choice';
    for (const inner of term.terms) {
      const more = this.#term(shape, inner, full);
      if (!more && term.kind !== 'choice') return undefined;
      children.push(...(more ?? []));
      isMet ||= more !== undefined;
      // A choice that may repeat without limit shows every branch.
      const showsAll = full && term.max === Number.POSITIVE_INFINITY;
      if (term.kind === 'choice' && children.length > 0 && !showsAll) break;
    }
    return isMet ? children : undefined;
  }

  /** An element that a wildcard admits: a declared one where it insists on that. */
  #wildcard(wildcards: readonly Wildcard[]): string | undefined {
    if (++this.#elements > MAX_ELEMENTS) throw new TooLarge();
    const admitted = (namespace: string): boolean => wildcards.every((wildcard) => admits(wildcard, namespace));
    const needsDeclared = wildcards.some(({ process }) => process === 'strict');
    const declared = (needsDeclared ? this.#schemas.components.all('element') : [])
      .flatMap(({ name }) => (admitted(name.namespace) ? (this.#schemas.element(name) ?? []) : []))
      .filter((element) => !element.abstract);
    const holdsText = (element: ElementDeclaration): boolean => unlessFlawed(() => element.type.kind) === 'simple';
    for (const element of [...declared.filter(holdsText), ...declared]) {
      const value = unlessFlawed(() => this.#element(element, false));
      if (value !== undefined)
        return new Codecs(this.#schemas, undefined).textOf(element, value, sampleContext('soap11'), false);
    }
    const namespace = ['urn:example', ...wildcards.flatMap(({ namespaces }) => namespaces)].find(admitted);
    return `<any xmlns="${escapeAttribute(namespace ?? 'urn:example')}"/>`;
  }
}
