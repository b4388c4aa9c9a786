import { isRecord, quote } from '@anywire/core/kit';
import { isNcName } from '@anywire/xml';
import { Names } from '../typescript/text.ts';
import { listedValues, type ScalarForm, scalarForm } from './scalar-form.ts';
import { flaw, type JsonSchema } from './standard-schema.ts';

/** How the values of a JSON Schema are carried in XML. */
export type Form = (ScalarForm & { readonly name: string | undefined }) | ComplexForm;

export interface ComplexForm {
  /** A `box` is its one field's value; a `map` has a repeated entry; a `choice` has a field for each value of `tag`. */
  readonly kind: 'object' | 'box' | 'map' | 'choice';
  readonly name: string;
  readonly documentation: string | undefined;
  readonly fields: Field[];
  readonly tag?: string;
}

export interface Field {
  readonly name: string;
  readonly form: Form;
  readonly documentation?: string | undefined;
  readonly optional?: boolean;
  readonly nillable?: boolean;
  readonly repeats?: { readonly min: number; readonly max: number };
}

/** A place in a JSON Schema: `path` is for errors, and `hint` names a type that has no name. */
interface Place {
  readonly root: JsonSchema;
  readonly path: string;
  readonly hint: string;
  /** The types that have been made from this root, which lets them recurse. */
  readonly made: Map<JsonSchema, Form>;
}

/** A schema with its reference followed and its null taken out. */
interface Resolved {
  readonly schema: JsonSchema;
  readonly nillable: boolean;
  readonly defined: string | undefined;
}

const records = (list: unknown): JsonSchema[] => (Array.isArray(list) ? list.filter(isRecord) : []);
const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const unlimited = { min: 0, max: Number.POSITIVE_INFINITY };

function target(reference: string, { root, path }: Place): JsonSchema {
  const keys = reference.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const found = keys.slice(1).reduce<unknown>((node, key) => (isRecord(node) ? node[key] : undefined), root);
  if (keys[0] === '#' && isRecord(found)) return found;
  throw flaw(path, `refers to ${quote(reference)}, which is not in its JSON Schema`);
}

const narrowed = new WeakMap<JsonSchema, JsonSchema>();

/** Always the same copy, since a recursive type is recognised by its identity. */
function withType(schema: JsonSchema, type: unknown): JsonSchema {
  const copy = narrowed.get(schema) ?? { ...schema, type };
  narrowed.set(schema, copy);
  return copy;
}

function resolve(given: unknown, place: Place, depth = 0): Resolved {
  const schema = isRecord(given) && depth < 32 ? given : {};
  if (typeof schema.$ref === 'string') {
    const inner = resolve(target(schema.$ref, place), place, depth + 1);
    return { ...inner, defined: inner.defined ?? /[^/#]+$/.exec(schema.$ref)?.[0] };
  }
  const branches = records(schema.anyOf ?? schema.oneOf);
  const others = branches.filter((branch) => branch.type !== 'null' && branch.const !== null);
  const hasNull = others.length < branches.length;
  if (others.length === 1) {
    const inner = resolve(others[0], place, depth + 1);
    return { ...inner, nillable: inner.nillable || hasNull };
  }
  const listed = others.length > 0 && others.every(listedValues) ? others.flatMap(listedValues) : listedValues(schema);
  const types = [schema.type].flat().filter((type) => type !== 'null');
  const nillable = hasNull || [schema.type].flat().includes('null') || (listed?.includes(null) ?? false);
  const type = types.length === 1 ? types[0] : types;
  if (listed)
    return {
      schema: { ...schema, type, enum: listed.filter((value) => value !== null) },
      nillable,
      defined: undefined,
    };
  return { schema: Array.isArray(schema.type) ? withType(schema, type) : schema, nillable, defined: undefined };
}

/** The same for two schemas exactly when they, and all that they refer to, describe the same XML. */
function fingerprint(schema: JsonSchema, place: Place): string {
  const reached = new Set([schema]);
  let text = '';
  for (const each of reached) {
    text += JSON.stringify(each, (key, value: unknown) => {
      if (key === '$ref' && typeof value === 'string') reached.add(target(value, place));
      return key === 'additionalProperties' && value === false ? undefined : value;
    });
  }
  return text;
}

/** Turns JSON Schemas into forms, whose named types all go in one XML Schema. */
export class Forms {
  readonly named: Form[] = [];
  readonly #names: Names;
  readonly #shared = new Map<string, Form>();

  constructor(reserved: readonly string[]) {
    this.#names = new Names(reserved);
  }

  /** The content of an element. Where `box` is given, a value that is not an object goes in a child of that name. */
  ofRoot(root: JsonSchema, path: string, hint: string, box?: string): Form {
    const place = { root, path, hint, made: new Map() };
    const resolved = resolve(root, place);
    const isObject = isRecord(resolved.schema.properties) && !resolved.nillable;
    if (box === undefined || isObject) return this.#form(resolved, place);
    return this.#complex('box', {}, place, () => [this.#field(box, root, { ...place, hint: `${hint} ${box}` }, false)]);
  }

  #field(name: string, given: unknown, place: Place, optional: boolean): Field {
    if (!isNcName(name)) throw flaw(place.path, 'cannot be the name of an XML element; rename it');
    const resolved = resolve(given, place);
    const { schema, nillable } = resolved;
    const documentation = textOf(isRecord(given) ? given.description : undefined);
    if (schema.type !== 'array' || nillable || resolved.defined !== undefined || schema === place.root)
      return { name, documentation, optional, nillable, form: this.#form(resolved, place) };
    return { ...this.#items(name, schema, place), documentation, optional };
  }

  #items(name: string, schema: JsonSchema, place: Place): Field {
    if (schema.prefixItems) throw flaw(place.path, 'is a tuple, which XML Schema cannot describe; use an object');
    const item = resolve(schema.items, place);
    const repeats = { min: Number(schema.minItems ?? 0), max: Number(schema.maxItems ?? unlimited.max) };
    const hint = item.schema.type === 'array' ? `${place.hint} Row` : place.hint;
    return {
      name,
      repeats,
      nillable: item.nillable,
      form: this.#form(item, { ...place, hint, path: `${place.path}[]` }),
    };
  }

  #form({ schema, defined }: Resolved, outer: Place): Form {
    const isShared = defined !== undefined && !defined.startsWith('__');
    const key = isShared ? `${defined} ${fingerprint(schema, outer)}` : '';
    const known = outer.made.get(schema) ?? this.#shared.get(key);
    if (known) return known;
    const form = this.#build(schema, { ...outer, hint: (isShared ? defined : textOf(schema.title)) ?? outer.hint });
    if (isShared) this.#shared.set(key, form);
    return form;
  }

  #build(schema: JsonSchema, place: Place): Form {
    const scalar = scalarForm(schema);
    if (scalar) {
      const isListed = scalar.facets.some(([facet]) => facet === 'enumeration');
      const form = { ...scalar, name: isListed ? this.#names.take(place.hint) : undefined };
      if (isListed) this.named.push(form);
      return form;
    }
    const under = (name: string): Place => ({ ...place, path: `${place.path}.${name}`, hint: `${place.hint} ${name}` });
    if (schema.type === 'array')
      return this.#complex('box', schema, place, () => [
        this.#items('item', schema, { ...place, hint: `${place.hint} Item` }),
      ]);
    if (schema.anyOf ?? schema.oneOf) return this.#choice(schema, place, under);
    if (schema.type !== 'object')
      throw flaw(
        place.path,
        'has no one type that XML Schema can describe; give it one, such as a string or an object',
      );
    const { properties, required, additionalProperties: others } = schema;
    if (isRecord(properties) || !isRecord(others)) {
      return this.#complex('object', schema, place, () =>
        Object.entries(isRecord(properties) ? properties : {}).map(([name, member]) =>
          this.#field(name, member, under(name), !(Array.isArray(required) && required.includes(name))),
        ),
      );
    }
    const entry = {
      type: 'object',
      properties: { key: { type: 'string' }, value: others },
      required: ['key', 'value'],
    };
    const entryPlace = { ...place, hint: `${place.hint} Entry` };
    return this.#complex('map', schema, place, () => [
      { name: 'entry', repeats: unlimited, form: this.#build(entry, entryPlace) },
    ]);
  }

  #choice(schema: JsonSchema, place: Place, under: (name: string) => Place): Form {
    const branches = records(schema.anyOf ?? schema.oneOf).filter(({ type }) => type !== 'null');
    const members = branches
      .map((branch) => resolve(branch, place).schema.properties)
      .map((each) => (isRecord(each) ? each : {}));
    const tagsBy = (key: string): string[] =>
      members.map((member) => {
        const [only, another] = listedValues(resolve(member[key], place).schema) ?? [];
        return typeof only === 'string' && another === undefined && isNcName(only) ? only : '';
      });
    const tag = Object.keys(members[0] ?? {}).find((key) => new Set(['', ...tagsBy(key)]).size === members.length + 1);
    if (tag === undefined)
      throw flaw(
        place.path,
        'is a union whose members XML cannot tell apart; make them objects with a word in one shared key',
      );
    const fields = (): Field[] =>
      tagsBy(tag).map((name, index) => this.#field(name, branches[index], under(name), false));
    return this.#complex('choice', schema, place, fields, tag);
  }

  #complex(kind: ComplexForm['kind'], schema: JsonSchema, place: Place, fields: () => Field[], tag?: string): Form {
    const form: ComplexForm = {
      kind,
      tag,
      name: this.#names.take(place.hint),
      documentation: textOf(schema.description),
      fields: [],
    };
    place.made.set(schema, form);
    this.named.push(form);
    form.fields.push(...fields());
    return form;
  }
}
