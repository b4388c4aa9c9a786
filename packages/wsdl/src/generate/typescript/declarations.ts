import type { LongAs } from '@anywire/core';
import { mayOmit } from '../../codec/arrange.ts';
import type { ValueConstraint } from '../../codec/text-content.ts';
import type { ElementDeclaration, SimpleType, XsdType } from '../../xsd/model.ts';
import { ENCODING_11 } from '../../xsd/namespaces.ts';
import type { SchemaSet } from '../../xsd/schema-set.ts';
import type { ChildField, ObjectShape } from '../../xsd/shape.ts';
import { choiceUnions } from './choices.ts';
import { arrayOf, builtInExpression, constraintsOf, enumerationOf, union, type View } from './scalars.ts';
import { comment, literal, Names, propertyKey } from './text.ts';
import { TypeGraph } from './type-graph.ts';

/** One key of an operation's input or result. */
export interface FieldDescription {
  readonly name: string;
  /** In TypeScript, with the names that `generateTypes` declares. */
  readonly type: string;
  readonly optional: boolean;
  readonly documentation: string | undefined;
}

const helpers = new Map([
  [
    'Binary',
    '/** Bytes, a `Blob`, or `attachment(…)`. */\nexport type Binary = Uint8Array | { readonly type: string; readonly size: number } | { readonly href: string };\n',
  ],
  [
    'Xml',
    '/** One element: as text, or as `data(value).name(…)`. */\nexport type Xml = string | { readonly value: unknown; readonly overrides: object };\n',
  ],
  ['Nil', '/** A nil element that has attributes. */\nexport type Nil<Type> = Partial<Type> & { $nil: true };\n'],
]);
const globals =
  'Array Boolean Date Error Function Map Number Object Partial Promise Record Set String Symbol Uint8Array';

function fieldNotes(
  declaration: ValueConstraint & { documentation: string | undefined; type: XsdType },
): string | undefined {
  const { documentation, type, fixed, default: preset } = declaration;
  const notes = [
    documentation ?? (type.name ? undefined : type.documentation),
    type.kind === 'simple' ? constraintsOf(type) : undefined,
    fixed === undefined ? preset && `default ${preset}` : `fixed at ${fixed}`,
  ];
  return notes.filter(Boolean).join('\n') || undefined;
}

/** Turns schema types into TypeScript expressions, and gathers the declarations that those name. */
export class Declarations {
  readonly names: Names;
  readonly graph: TypeGraph;
  readonly #schemas: SchemaSet;
  readonly #encoded: boolean;
  readonly #longAs: LongAs;
  readonly #stems = new Map<XsdType, string>();
  /** By the type's stem, then the kind of declaration and its view. */
  readonly #declared = new Map<string, string>();
  /** Bodies are written later, so that deep schemas need no deep stack. */
  readonly #pending: (() => string)[] = [];
  readonly #helpers = new Set<string>();

  constructor(schemas: SchemaSet, reserved: readonly string[], encoded: boolean, longAs: LongAs) {
    this.names = new Names([...reserved, ...helpers.keys(), ...globals.split(' ')]);
    this.graph = new TypeGraph(schemas);
    this.#schemas = schemas;
    this.#encoded = encoded;
    this.#longAs = longAs;
  }

  /** Everything that the expressions so far refer to. */
  write(): string[] {
    const written: string[] = [];
    for (const declare of this.#pending) written.push(declare());
    return [...written, ...[...helpers].flatMap(([name, text]) => (this.#helpers.has(name) ? text : []))];
  }

  ofElement(element: ElementDeclaration, view: View, owner = ''): string {
    const { local } = element.name;
    const expression = this.ofType(element.type, view, element.global ? local : `${owner} ${local}`);
    if (!element.nillable || expression === 'unknown') return expression;
    const shape = this.#schemas.shape(element.type);
    const hasAttributes = shape.kind === 'object' && shape.attributes.length > 0;
    return union([expression, ...(hasAttributes ? [`${this.#helper('Nil')}<${expression}>`] : []), 'null']);
  }

  /** The type, or any subtype of it. An anonymous one is named after `hint`. */
  ofType(type: XsdType, view: View, hint: string): string {
    const standIns = this.graph.standIns(type);
    const isAbstract = type.kind === 'complex' && type.abstract;
    if (standIns.length === 0) return this.#exactly(type, view, hint);
    return this.#declare(type, view, hint, 'Any', (name) => {
      const members = standIns.map(
        (subtype) => `(${this.#exactly(subtype, view, hint)} & { $type: ${this.#typeKey(subtype)} })`,
      );
      if (!isAbstract) members.unshift(this.#exactly(type, view, hint));
      return `${comment([type.documentation])}export type ${name} =\n  | ${members.join('\n  | ')};\n`;
    });
  }

  fieldsOf(shape: ObjectShape, view: View, hint: string): FieldDescription[] {
    const owner = this.#stem(shape.type, hint);
    const field = (name: string, type: string, optional: boolean, documentation?: string): FieldDescription[] => [
      { name, type, optional, documentation },
    ];
    const { type, text } = shape;
    const isTagged = type.name && (type.base?.kind === 'complex' || this.graph.standIns(type).length > 0);
    return [
      ...(isTagged ? field('$type', this.#typeKey(type), true) : []),
      ...shape.attributes.flatMap(({ key, attribute, optional }) => {
        const isFilled = view === 'read' && (attribute.fixed ?? attribute.default) !== undefined;
        const expression = this.ofType(attribute.type, view, `${owner} ${key}`);
        return field(key, expression, optional && !isFilled, fieldNotes(attribute));
      }),
      ...shape.children.map((child) => this.#child(shape, child, view, owner)),
      ...(text ? field('$value', this.ofType(text, view, `${owner} Value`), false, constraintsOf(text)) : []),
      ...(shape.mixed && !text ? field('$value', 'string | string[]', true) : []),
      ...(shape.ordered ? field('$order', 'string[]', true) : []),
    ];
  }

  #child(shape: ObjectShape, child: ChildField, view: View, owner: string): FieldDescription {
    const { key: name, array } = child;
    if (child.kind === 'any') {
      const type = `${view === 'read' ? 'string' : this.#helper('Xml')}[]`;
      return { name, type, optional: child.optional, documentation: undefined };
    }
    const item = this.ofElement(child.element, view, owner);
    const mayBeAbsent = mayOmit(shape, child, this.#encoded) || (view === 'read' ? child.min === 0 : child.optional);
    const optional = mayBeAbsent && !(array && view === 'read');
    return { name, type: array ? arrayOf(item) : item, optional, documentation: fieldNotes(child.element) };
  }

  #typeKey({ name }: XsdType): string {
    return literal(name ? this.#schemas.typeKey(name) : '');
  }

  #helper(name: string): string {
    this.#helpers.add(name);
    return name;
  }

  #stem(type: XsdType, hint: string): string {
    const stem = this.#stems.get(type) ?? this.names.take(type.name?.local ?? hint);
    this.#stems.set(type, stem);
    return stem;
  }

  #declare(type: XsdType, view: View, hint: string, prefix: string, body: (name: string) => string): string {
    const stem = this.#stem(type, hint);
    const suffix = view === 'write' && this.graph.isLooserInWriting(type) ? 'Input' : '';
    const key = `${prefix} ${stem} ${suffix}`;
    const known = this.#declared.get(key);
    if (known !== undefined) return known;
    const name = prefix || suffix ? this.names.take(key) : stem;
    this.#declared.set(key, name);
    this.#pending.push(() => body(name));
    return name;
  }

  #exactly(type: XsdType, view: View, hint: string): string {
    const shape = this.#schemas.shape(type);
    if (shape.kind === 'any') return 'unknown';
    if (shape.kind === 'simple') return this.#simple(shape.type, view, type.name?.local ?? hint);
    if (shape.kind === 'object') return this.#declare(type, view, hint, '', (name) => this.#object(name, shape, view));
    const items = (): string =>
      arrayOf(this.ofElement({ ...shape.item, nillable: true }, view, hint)) + '[]'.repeat(shape.rank - 1);
    if (type.name?.namespace === ENCODING_11) return items();
    return this.#declare(
      type,
      view,
      hint,
      '',
      (name) => `${comment([type.documentation])}export type ${name} = ${items()};\n`,
    );
  }

  #simple(type: SimpleType, view: View, hint: string): string {
    if (type.item) return arrayOf(this.#simple(type.item, view, `${hint} Item`));
    if (type.members) return union(type.members.map((member) => this.#simple(member, view, hint)));
    const listed = enumerationOf(type);
    if (!listed) {
      const expression = builtInExpression(type.builtIn, view, this.#longAs);
      return helpers.has(expression) ? this.#helper(expression) : expression;
    }
    if (!type.name && listed.length <= 6 && !listed.some(({ documentation }) => documentation))
      return union(listed.map((member) => member.literal));
    return this.#declare(type, view, hint, '', (name) => {
      const members = listed.map((member) => `${comment([member.documentation], '  ')}  | ${member.literal}`);
      return `${comment([type.documentation])}export type ${name} =\n${members.join('\n')};\n`;
    });
  }

  #object(name: string, shape: ObjectShape, view: View): string {
    const fields = this.fieldsOf(shape, view, name);
    const lines = fields.map(
      (field) =>
        `${comment([field.documentation], '  ')}  ${propertyKey(field.name)}${field.optional ? '?' : ''}: ${field.type};\n`,
    );
    const hasOwnAt = fields.some((field) => field.name.startsWith('@'));
    if (shape.attributeWildcard) lines.push(`  [attribute: \`@\${string}\`]: ${hasOwnAt ? 'unknown' : 'string'};\n`);
    const start = `${comment([shape.type.documentation])}export`;
    if (lines.length === 0) return `${start} type ${name} = Record<string, never>;\n`;
    const choices = choiceUnions(shape, new Map(fields.map((field) => [field.name, field.type])));
    const body = `{\n${lines.join('')}}`;
    return choices.length === 0
      ? `${start} interface ${name} ${body}\n`
      : `${start} type ${name} = ${[body, ...choices].join(' & ')};\n`;
  }
}
