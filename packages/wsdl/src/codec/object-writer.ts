import { describeValue, isRecord, parseName, quote, suggest } from '@anywire/core';
import { escapeText } from '@anywire/xml';
import { admits } from '../xsd/model.ts';
import type { ChildField, ObjectShape } from '../xsd/shape.ts';
import { arrange, countMisfit, hasGroups, mayOmit, orderMisfit, refusalOf } from './arrange.ts';
import { attributesWriter, writeLooseAttribute } from './attributes.ts';
import { invalid, under } from './errors.ts';
import { givenOrder, writeInOrder } from './interleaving.ts';
import { inferType, textOfAny } from './simple.ts';
import { own, type Write, type Writing } from './state.ts';
import { textWriter, type ValueConstraint } from './text-content.ts';
import { writeWildcard } from './wildcard.ts';
import type { Writers } from './writers.ts';

type Value = Record<string, unknown>;
type WriteContent = (value: Value, state: Writing) => string;

interface CompiledField {
  readonly key: string;
  readonly index: number;
  readonly array: boolean;
  readonly min: number;
  readonly max: number;
  /** Every object has a member of this name, such as `constructor`. */
  readonly inherited: boolean;
  /** What stands in for a required element that is left out. */
  readonly fixed: string | undefined;
  readonly writer: { write(item: unknown, state: Writing): string };
}

function compileField(writers: Writers, shape: ObjectShape, child: ChildField): CompiledField {
  const { key, index, array, max } = child;
  const min = mayOmit(shape, child, writers.encoded) ? 0 : child.min;
  const fixed = child.kind === 'element' && min > 0 && !array ? child.element.fixed : undefined;
  const writer =
    child.kind === 'element'
      ? writers.ofElement(child.element)
      : { write: (item: unknown, state: Writing) => writeWildcard(writers, child, item, state) };
  return { key, index, array, min, max, inherited: key in Object.prototype, fixed, writer };
}

/** Refuses keys that the type does not have, and writes those that its attribute wildcard admits. */
export function keyChecker(shape: ObjectShape): WriteContent {
  const keys = [...shape.attributes, ...shape.children].map(({ key }) => key);
  if (shape.text || shape.mixed) keys.push('$value');
  const known = new Set([...keys, '$type', '$nil', ...(shape.ordered ? ['$order'] : [])]);
  const { attributeWildcard, attributes } = shape;
  const other = (key: string, member: unknown, state: Writing): string => {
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
  return (value, state) => {
    let xml = '';
    for (const key in value) if (!known.has(key) && value[key] !== undefined) xml += other(key, value[key], state);
    return xml;
  };
}

/** Whether a value can stand for an element with children: not a `Date`, a `Map`, bytes or a promise. */
export function isStruct(value: unknown): value is Value {
  return isRecord(value) && (value.constructor === Object || !(inferType(value) || Symbol.toStringTag in value));
}

export function objectWriter(writers: Writers, shape: ObjectShape, constraint: ValueConstraint): Write {
  const checkKeys = keyChecker(shape);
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
    if (!isStruct(value)) throw invalid(`${describeValue(value)} is not an object`);
    let start = checkKeys(value, state);
    if (writeAttributes !== undefined) start = writeAttributes(value, state) + start;
    if (value.$nil === true) return `${start}>${checkNil(value, fields)}`;
    state.enter(value);
    const content = writeContent(value, state);
    state.leave();
    return `${start}>${content}`;
  };
}

function checkNil(value: Value, fields: readonly CompiledField[]): '' {
  const given = ['$value', ...fields.map(({ key }) => key)].find((key) => own(value, key) !== undefined);
  if (given === undefined) return '';
  throw under(invalid('cannot be given together with $nil'), given);
}

function textContent(writeText: (value: unknown, state: Writing) => string): WriteContent {
  return (value, state) => {
    if (value.$value === undefined) throw under(invalid('is required'), '$value');
    return writeText(value.$value, state);
  };
}

function requireArray(member: unknown): unknown[] {
  if (Array.isArray(member)) return member;
  throw invalid(`may repeat, so it takes an array, not ${describeValue(member)}`);
}

/** Content in which each key stands alone, in one place. */
function flatContent(fields: readonly CompiledField[]): WriteContent {
  return (value, state) => {
    let xml = '';
    for (const field of fields) {
      let member = field.inherited ? own(value, field.key) : value[field.key];
      if (member === undefined) {
        if (field.min === 0) continue;
        member = field.fixed;
      }
      let index = -1;
      try {
        const items = field.array && member !== undefined ? requireArray(member) : undefined;
        if (member === undefined || items !== undefined) {
          const misfit = countMisfit('', items?.length ?? 0, field.min, field.max);
          if (misfit) throw refusalOf(misfit);
        }
        if (items === undefined) xml += field.writer.write(member, state);
        else for (index = 0; index < items.length; index++) xml += field.writer.write(items[index], state);
      } catch (error) {
        throw under(error, field.key, index);
      }
    }
    return xml;
  };
}

/** Content with choices, optional or repeating groups, or text among the children. */
function groupedContent(shape: ObjectShape, fields: readonly CompiledField[]): WriteContent {
  const byKey = new Map(fields.map((field) => [field.key, field]));
  const itemsOf = (value: Value, { key, array, fixed }: CompiledField): readonly unknown[] => {
    const given = own(value, key);
    const member = given === undefined ? fixed : given;
    try {
      return member === undefined ? [] : array ? requireArray(member) : [member];
    } catch (error) {
      throw under(error, key);
    }
  };
  return (value, state) => {
    const items = new Map(fields.map((field) => [field.key, itemsOf(value, field)]));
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
    return writeInOrder(order ?? [], items, (key, item, index) => {
      const field = byKey.get(key);
      try {
        return field ? field.writer.write(item, state) : escapeText(textOfAny(item));
      } catch (error) {
        throw under(error, key, field?.array ? index : -1);
      }
    });
  };
}
