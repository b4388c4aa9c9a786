import { describeValue, isRecord, parseName, quote, suggest } from '@anywire/core/kit';
import { admits } from '../xsd/model.ts';
import type { ChildField, ObjectShape } from '../xsd/shape.ts';
import { arrange, countMisfit, hasGroups, mayOmit, orderMisfit, refusalOf } from './arrange.ts';
import { attributesWriter, writeLooseAttribute } from './attributes.ts';
import { invalid, under } from './errors.ts';
import { givenOrder, writeInOrder } from './interleaving.ts';
import { tagEnd } from './punctuation.ts';
import { inferType, textOfAny } from './simple.ts';
import { own, type Write, type Writing } from './state.ts';
import { textWriter, type ValueConstraint } from './text-content.ts';
import { writeWildcard } from './wildcard.ts';
import type { Writers } from './writers.ts';

type Value = Record<string, unknown>;
/** `members` holds the value of each child field, by its index. */
type WriteContent = (value: Value, members: readonly unknown[], state: Writing) => void;

interface CompiledField {
  readonly key: string;
  readonly index: number;
  readonly array: boolean;
  readonly min: number;
  readonly max: number;
  /** What stands in for a required element that is left out. */
  readonly fixed: string | undefined;
  readonly writer: { write: Write };
}

function compileField(writers: Writers, shape: ObjectShape, child: ChildField): CompiledField {
  const { key, index, array, max } = child;
  const min = mayOmit(shape, child, writers.encoded) ? 0 : child.min;
  const fixed = child.kind === 'element' && min > 0 && !array ? child.element.fixed : undefined;
  const writer =
    child.kind === 'element'
      ? writers.ofElement(child.element)
      : { write: (item: unknown, state: Writing) => writeWildcard(writers, child, item, state) };
  return { key, index, array, min, max, fixed, writer };
}

/** Refuses a key that is not one of the type's fields, unless it has another meaning. Gives the attribute that it adds. */
export function otherKeyWriter(shape: ObjectShape): (key: string, member: unknown, state: Writing) => string {
  const keys = [...shape.attributes, ...shape.children].map(({ key }) => key);
  if (shape.text || shape.mixed) keys.push('$value');
  const known = new Set([...keys, '$type', '$nil', ...(shape.ordered ? ['$order'] : [])]);
  const { attributeWildcard, attributes } = shape;
  return (key, member, state) => {
    if (member === undefined || known.has(key)) return '';
    const { namespace, local } = parseName(key.slice(1));
    const isDeclared = attributes.some(
      ({ attribute: { name } }) => name.local === local && name.namespace === namespace,
    );
    if (key.startsWith('@') && attributeWildcard && admits(attributeWildcard, namespace) && !isDeclared) {
      return writeLooseAttribute(key.slice(1), member, state);
    }
    const hint =
      suggest(key, keys) ||
      (keys.length === 0
        ? ' It has none.'
        : ` It has ${keys.slice(0, 12).join(', ')}${keys.length > 12 ? ', …' : '.'}`);
    throw invalid(`has no field ${quote(key)}.${hint}`);
  };
}

/** Whether a value can stand for an element with children: not a `Date`, a `Map`, bytes or a promise. */
export function isStruct(value: unknown): value is Value {
  return (
    isRecord(value) &&
    (Object.getPrototypeOf(value) === Object.prototype || !(inferType(value) || Symbol.toStringTag in value))
  );
}

export function objectWriter(writers: Writers, shape: ObjectShape, constraint: ValueConstraint): Write {
  const keys = [...shape.children, ...shape.attributes].map(({ key }) => key);
  const slots = new Map(keys.map((key, slot) => [key, slot]));
  const writeOther = otherKeyWriter(shape);
  const writeAttributes = shape.attributes.length > 0 ? attributesWriter(shape) : undefined;
  const fields = shape.children.map((child) => compileField(writers, shape, child));
  const writeContent = shape.text
    ? textContent(textWriter(shape.text, constraint))
    : hasGroups(shape)
      ? groupedContent(shape, fields)
      : flatContent(fields);
  const holdsText = shape.text !== undefined || shape.mixed;
  return (given, state) => {
    const value = holdsText && (inferType(given) || Array.isArray(given)) ? { $value: given } : given;
    const isPlain = isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
    if (!isPlain && !isStruct(value)) throw invalid(`${describeValue(value)} is not an object`);
    // Going by the value's keys is much quicker than asking it for each field, most of which are often absent.
    const members: unknown[] = new Array(keys.length);
    let looseAttributes = '';
    let isNil = false;
    let next = 0;
    for (const key in value) {
      // Keys mostly come in the schema's order.
      const slot = next < keys.length && keys[next] === key ? next : slots.get(key);
      if (slot !== undefined) {
        members[slot] = value[key];
        next = slot + 1;
      } else if (key === '$nil') isNil = value.$nil === true;
      else looseAttributes += writeOther(key, value[key], state);
    }
    // An instance of a class may have getters, which are not among its keys.
    if (!isPlain) for (const [slot, key] of keys.entries()) members[slot] = own(value, key);
    writeAttributes?.(members, state);
    if (looseAttributes !== '') state.output.add(looseAttributes);
    state.output.addMarkup(tagEnd);
    if (isNil) return checkNil(value, fields);
    state.enter(value);
    writeContent(value, members, state);
    state.leave();
  };
}

function checkNil(value: Value, fields: readonly CompiledField[]): void {
  const given = ['$value', ...fields.map(({ key }) => key)].find((key) => own(value, key) !== undefined);
  if (given !== undefined) throw under(invalid('cannot be given together with $nil'), given);
}

function textContent(writeText: Write): WriteContent {
  return (value, _members, state) => {
    if (value.$value === undefined) throw under(invalid('is required'), '$value');
    writeText(value.$value, state);
  };
}

function requireArray(member: unknown): unknown[] {
  if (Array.isArray(member)) return member;
  throw invalid(`may repeat, so it takes an array, not ${describeValue(member)}`);
}

function writeItems({ writer, min, max }: CompiledField, items: readonly unknown[], state: Writing): void {
  const misfit = countMisfit('', items.length, min, max);
  if (misfit) throw refusalOf(misfit);

  let index = 0;
  try {
    for (; index < items.length; index++) writer.write(items[index], state);
  } catch (error) {
    throw under(error, '', index);
  }
}

/** Content in which each key stands alone, in one place. */
function flatContent(fields: readonly CompiledField[]): WriteContent {
  return (_value, members, state) => {
    for (const field of fields) {
      const member = members[field.index];
      if (member === undefined && field.min === 0) continue;
      try {
        if (field.array) writeItems(field, member === undefined ? [] : requireArray(member), state);
        else if (member !== undefined) field.writer.write(member, state);
        else if (field.fixed !== undefined) field.writer.write(field.fixed, state);
        else throw invalid('is required');
      } catch (error) {
        throw under(error, field.key);
      }
    }
  };
}

/** Content with choices, optional or repeating groups, or text among the children. */
function groupedContent(shape: ObjectShape, fields: readonly CompiledField[]): WriteContent {
  const byKey = new Map(fields.map((field) => [field.key, field]));
  const itemsOf = (given: unknown, { key, array, fixed }: CompiledField): readonly unknown[] => {
    const member = given === undefined ? fixed : given;
    try {
      return member === undefined ? [] : array ? requireArray(member) : [member];
    } catch (error) {
      throw under(error, key);
    }
  };
  return (value, members, state) => {
    const items = new Map(fields.map((field) => [field.key, itemsOf(members[field.index], field)]));
    const runs = value.$value === undefined ? [] : [value.$value].flat();
    let order = givenOrder(value, items.set('$value', runs));
    const outcome = order
      ? orderMisfit(
          shape,
          order.flatMap((key) => byKey.get(key)?.index ?? []),
        )
      : arrange(
          shape,
          fields.map(({ key }) => items.get(key)?.length ?? 0),
        );
    if (Array.isArray(outcome))
      order = [...runs.map(() => '$value'), ...outcome.map((index) => fields[index]?.key ?? '')];
    else if (outcome) throw refusalOf(outcome);
    writeInOrder(order ?? [], items, (key, item, index) => {
      const field = byKey.get(key);
      try {
        if (field) field.writer.write(item, state);
        else state.output.addText(textOfAny(item));
      } catch (error) {
        throw under(error, key, field?.array ? index : -1);
      }
    });
  };
}
