import type { ComplexType, XsdType } from '../../xsd/model.ts';
import { checkReachable } from '../../xsd/reachable.ts';
import { type SchemaSet, unlessFlawed } from '../../xsd/schema-set.ts';
import type { ObjectShape } from '../../xsd/shape.ts';
import { builtInExpression } from './scalars.ts';

/** Whether a shape's own keys are looser in writing than in reading. */
function hasLooserKeys({ children, attributes }: ObjectShape): boolean {
  return (
    children.some((child) => child.kind === 'any' || (child.optional && (child.array || child.min > 0))) ||
    attributes.some(({ attribute }) => (attribute.fixed ?? attribute.default) !== undefined)
  );
}

/** Which types hold which, and so which need a second declaration for sending. */
export class TypeGraph {
  readonly #schemas: SchemaSet;
  readonly #sound = new Set<XsdType>();
  /** For each type that has been reached, those that hold it. */
  readonly #holders = new Map<XsdType, XsdType[]>();
  readonly #looser = new Set<XsdType>();

  constructor(schemas: SchemaSet) {
    this.#schemas = schemas;
  }

  /** Whether a type, and all that it holds, is free of flaws. */
  isSound(type: () => XsdType): boolean {
    return (
      unlessFlawed(() => {
        checkReachable(this.#schemas, type(), this.#sound);
        return true;
      }) ?? false
    );
  }

  /** The subtypes that a value can name with `$type`. */
  standIns(type: XsdType): ComplexType[] {
    const subtypes = type.kind === 'complex' && !type.array ? this.#schemas.subtypes(type) : [];
    return subtypes.filter(
      (subtype) => !subtype.abstract && this.isSound(() => subtype) && this.#schemas.shape(subtype).kind === 'object',
    );
  }

  /** Whether more may be given for a type than is ever received. */
  isLooserInWriting(root: XsdType): boolean {
    if (this.#holders.has(root)) return this.#looser.has(root);
    const reached = [root];
    const looser: XsdType[] = [];
    this.#holders.set(root, []);
    for (const type of reached) {
      const held = this.#heldBy(type);
      for (const inner of held) {
        if (!this.#holders.has(inner)) reached.push(inner);
        this.#holders
          .set(inner, this.#holders.get(inner) ?? [])
          .get(inner)
          ?.push(type);
      }
      if (this.#differsItself(type) || held.some((inner) => this.#looser.has(inner))) looser.push(type);
    }
    for (const type of looser) {
      if (!this.#looser.has(type)) looser.push(...(this.#holders.get(type) ?? []));
      this.#looser.add(type);
    }
    return this.#looser.has(root);
  }

  #differsItself(type: XsdType): boolean {
    if (type.kind === 'simple')
      return builtInExpression(type.builtIn, 'read', 'bigint') !== builtInExpression(type.builtIn, 'write', 'bigint');
    const shape = this.#schemas.shape(type);
    return shape.kind === 'object' && hasLooserKeys(shape);
  }

  #heldBy(type: XsdType): XsdType[] {
    if (type.kind === 'simple') return [...(type.members ?? []), ...(type.item ? [type.item] : [])];
    const shape = this.#schemas.shape(type);
    if (shape.kind === 'any') return [];
    if (shape.kind === 'array') return [shape.item.type];
    if (shape.kind === 'simple') return [shape.type, ...this.standIns(type)];
    return [
      ...shape.attributes.map(({ attribute }) => attribute.type),
      ...shape.children.flatMap((child) => (child.kind === 'element' ? child.element.type : [])),
      ...(shape.text ? [shape.text] : []),
      ...this.standIns(type),
    ];
  }
}
