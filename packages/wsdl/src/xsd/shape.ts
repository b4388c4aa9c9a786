import { anyType } from './built-ins.ts';
import type {
  Attribute,
  ComplexType,
  ElementDeclaration,
  EncodedArray,
  Occurs,
  Particle,
  SimpleType,
  Wildcard,
  XsdType,
} from './model.ts';

/**
 * How a type's values look in TypeScript: the one description that codecs, generated types and samples share.
 * Wherever a subtype stands in for the declared type, its object also has `$type` (see `SchemaSet.typeKey`).
 */
export type Shape =
  /** A scalar, or for a list an array of them. Simple content with no attributes is this too. */
  | { readonly kind: 'simple'; readonly type: SimpleType }
  /** A SOAP-encoded array, nested `rank` deep. Any item may be null. */
  | ({ readonly kind: 'array' } & EncodedArray)
  /** `anyType`: any value. */
  | { readonly kind: 'any' }
  | ObjectShape;

export interface ObjectShape {
  readonly kind: 'object';
  readonly type: ComplexType;
  readonly attributes: readonly AttributeField[];
  /** Admits further string keys, `@name` or `@{namespace}name`. */
  readonly attributeWildcard: Wildcard | undefined;
  /** One for each key that holds child elements, in schema order. Groups are flattened into them. */
  readonly children: readonly ChildField[];
  /** Which children go together, and in what order. Each substitution group has become a choice of its members. */
  readonly content: GroupTerm;
  /** The type of `$value`, where the content is simple. */
  readonly text: SimpleType | undefined;
  /** Text may stand among the children. `$value` is then optional: a string, or an array of the runs of text. */
  readonly mixed: boolean;
  /**
   * Children can interleave. An optional `$order` then lists a key for each child or run of text. Reading gives it
   * only where writing without it would give another order.
   */
  readonly ordered: boolean;
}

export interface AttributeField {
  /** Its local name; `@name` where an element has that, and `@{namespace}name` where another attribute does. */
  readonly key: string;
  readonly attribute: Attribute;
  /** May be left out in writing. Reading gives an absent attribute its default or fixed value. */
  readonly optional: boolean;
}

interface Field extends Occurs {
  /** Its position in `children`. */
  readonly index: number;
  readonly key: string;
  /** May be left out in writing. */
  readonly optional: boolean;
  /** Holds an array. Reading always gives one for an element, and gives `$any` only where it has items. */
  readonly array: boolean;
}

/** Keyed by its local name, or by `{namespace}name` where an earlier element has that. */
export interface ElementField extends Field {
  readonly kind: 'element';
  readonly element: ElementDeclaration;
  readonly nillable: boolean;
}

/** `$any`: what the type's wildcards match, as an array of XML strings. */
export interface WildcardField extends Field {
  readonly kind: 'any';
  readonly wildcards: readonly Wildcard[];
}

/** `min` and `max` count its elements in the whole content. */
export type ChildField = ElementField | WildcardField;

export interface FieldTerm extends Occurs {
  readonly kind: 'field';
  /** The position of its field in `children`. A field may have several terms. */
  readonly index: number;
}

export interface GroupTerm extends Occurs {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly terms: readonly Term[];
}

export type Term = FieldTerm | GroupTerm;

type Substitutes = (head: ElementDeclaration) => ElementDeclaration[];

interface Slot {
  readonly index: number;
  readonly key: string;
  readonly element: ElementDeclaration | undefined;
  readonly wildcards: Wildcard[];
}

export function describeShape(type: XsdType, substitutes: Substitutes): Shape {
  if (type.kind === 'simple') return { kind: 'simple', type };
  if (type === anyType) return { kind: 'any' };
  if (type.array) return { kind: 'array', ...type.array };
  const { text, mixed, attributeWildcard } = type;
  if (text && type.attributes.length === 0 && !attributeWildcard) return { kind: 'simple', type: text };
  const slots = new Slots(substitutes);
  const content: GroupTerm = {
    kind: 'sequence',
    min: 1,
    max: 1,
    terms: type.particle ? slots.termsOf(type.particle) : [],
  };
  const totals = countOccurrences(content);
  const children = slots.all.map((slot) => childField(slot, totals.get(slot.index) ?? { min: 0, max: 0 }));
  const attributes = type.attributes.map((attribute): AttributeField => {
    const { namespace, local } = attribute.name;
    const key = [local, `@${local}`].find((name) => !slots.keys.has(name)) ?? `@{${namespace}}${local}`;
    slots.keys.add(key);
    return { key, attribute, optional: !attribute.required || attribute.fixed !== undefined };
  });
  const ordered = mixed || slots.reused || interleaves(content);
  return { kind: 'object', type, attributes, attributeWildcard, children, content, text, mixed, ordered };
}

function childField({ index, key, element, wildcards }: Slot, { min, max }: Occurs): ChildField {
  if (!element) return { kind: 'any', index, key, min, max, optional: min === 0, array: true, wildcards };
  const optional = min === 0 || (max === 1 && element.fixed !== undefined);
  return { kind: 'element', index, key, min, max, optional, array: max > 1, element, nillable: element.nillable };
}

/** Gives each distinct element a key while it turns particles into terms. */
class Slots {
  readonly all: Slot[] = [];
  readonly keys = new Set<string>();
  /** Whether some key has more than one term. */
  reused = false;
  readonly #byName = new Map<string, Slot>();
  readonly #substitutes: Substitutes;

  constructor(substitutes: Substitutes) {
    this.#substitutes = substitutes;
  }

  /** The terms that a particle adds to a sequence. Groups that change nothing are dissolved. */
  termsOf(particle: Particle): Term[] {
    const { min, max } = particle;
    if (particle.kind === 'any') {
      const slot = this.#slot('$any', '$any', undefined);
      slot.wildcards.push(particle.wildcard);
      return [{ kind: 'field', index: slot.index, min, max }];
    }
    if (particle.kind === 'element') {
      const members = this.#substitutes(particle.element).map((element): Term => {
        const name = `{${element.name.namespace}}${element.name.local}`;
        const key = (element === particle.element && particle.key) || element.name.local;
        return { kind: 'field', index: this.#slot(name, key, element).index, min: 1, max: 1 };
      });
      return group('choice', members, particle);
    }
    if (particle.kind !== 'choice') {
      return group(
        particle.kind,
        particle.particles.flatMap((child) => this.termsOf(child)),
        particle,
      );
    }
    const branches = particle.particles.map((child) => this.termsOf(child));
    const terms = branches.flatMap((branch) =>
      branch.length > 1 ? [{ kind: 'sequence', min: 1, max: 1, terms: branch } as const] : branch,
    );
    return group('choice', terms, { min: branches.some((branch) => branch.length === 0) ? 0 : min, max });
  }

  #slot(name: string, key: string, element: ElementDeclaration | undefined): Slot {
    let slot = this.#byName.get(name);
    if (slot) this.reused = true;
    else {
      slot = { index: this.all.length, key: this.keys.has(key) ? name : key, element, wildcards: [] };
      this.all.push(slot);
      this.keys.add(slot.key);
      this.#byName.set(name, slot);
    }
    return slot;
  }
}

function group(kind: GroupTerm['kind'], terms: Term[], { min, max }: Occurs): Term[] {
  const [only] = terms;
  if (!only || (kind === 'sequence' && min === 1 && max === 1)) return terms;
  if (terms.length === 1 && only.min <= 1) return [{ ...only, min: only.min * min, max: only.max * max }];
  return [{ kind, terms, min, max }];
}

function interleaves(term: Term): boolean {
  return term.kind !== 'field' && (term.max > 1 || term.terms.some(interleaves));
}

/** How often each field can occur within a term, by its index. */
export function countOccurrences(term: Term): Map<number, Occurs> {
  if (term.kind === 'field') return new Map([[term.index, term]]);
  const totals = new Map<number, { min: number; max: number; terms: number }>();
  const isChoice = term.kind === 'choice';
  for (const child of term.terms) {
    for (const [index, { min, max }] of countOccurrences(child)) {
      const sum = totals.get(index);
      if (!sum) totals.set(index, { min, max, terms: 1 });
      else if (isChoice)
        totals.set(index, { min: Math.min(sum.min, min), max: Math.max(sum.max, max), terms: sum.terms + 1 });
      else totals.set(index, { min: sum.min + min, max: sum.max + max, terms: 1 });
    }
  }
  return new Map(
    [...totals].map(([index, { min, max, terms }]) => {
      const avoidable = isChoice && terms < term.terms.length;
      return [index, { min: avoidable ? 0 : min * term.min, max: max * term.max }];
    }),
  );
}
