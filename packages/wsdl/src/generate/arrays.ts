import { isRecord } from '@anywire/core/kit';
import type { WsdlContract } from '../contract.ts';
import type { XsdType } from '../xsd/model.ts';
import type { SchemaSet } from '../xsd/schema-set.ts';
import { findOperation } from './ports.ts';

const asArray = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

function fitted(schemas: SchemaSet, declared: XsdType, value: unknown): unknown {
  const isPlain = isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain && typeof value !== 'string' && !Array.isArray(value)) return value;
  const named = isPlain && typeof value.$type === 'string' ? schemas.typeByKey(value.$type) : undefined;
  const shape = schemas.shape(named ?? declared);
  if (shape.kind === 'simple' && shape.type.item && typeof value === 'string') return value.match(/\S+/g) ?? [];
  if (shape.kind === 'array' && shape.rank === 1)
    return asArray(value).map((item) => fitted(schemas, shape.item.type, item));
  if (shape.kind !== 'object' || !isPlain) return value;
  const entries = Object.entries(value).map(([key, member]) => {
    const child = shape.children.find((field) => field.key === key);
    const type =
      child?.kind === 'element'
        ? child.element.type
        : shape.attributes.find((field) => field.key === key)?.attribute.type;
    const fit = (item: unknown): unknown => (type ? fitted(schemas, type, item) : item);
    return [key, child?.array ? asArray(member).map(fit) : fit(member)];
  });
  return Object.fromEntries(entries);
}

/** An input from a command line or a form, with each single value put in an array where the schema has one. */
export function withArrays(contract: WsdlContract<unknown>, operation: string, input: unknown): unknown {
  const [{ definitions }, { input: message }] = findOperation(contract, operation);
  return fitted(definitions.schemas, message.type, input);
}
