import { scalars } from '@anywire/core/kit';
import type { QName } from '@anywire/xml';
import type { ComplexType, ElementDeclaration, SimpleType, XsdType } from './model.ts';
import { ENCODING_11, isEncodingNamespace, isSchemaNamespace, XSD } from './namespaces.ts';

/** A complex type with no content but what `fields` gives it. */
export function complexType(fields: Partial<ComplexType>): ComplexType {
  const blank = { name: undefined, documentation: undefined, abstract: false, mixed: false, attributes: [] };
  return { kind: 'complex', ...blank, ...fields };
}

/** An element that no schema declares, such as an array's item. Its type is asked for when first needed. */
export function impliedElement(name: QName, typeOf: () => XsdType, nillable: boolean): ElementDeclaration {
  let type: XsdType | undefined;
  return {
    name,
    documentation: undefined,
    nillable,
    abstract: false,
    global: false,
    get type() {
      type ??= typeOf();
      return type;
    },
  };
}

const everything = { namespaces: [], except: true, process: 'lax' } as const;

export const anyType: ComplexType = complexType({
  name: { namespace: XSD, local: 'anyType' },
  mixed: true,
  particle: { kind: 'any', wildcard: everything, min: 0, max: Number.POSITIVE_INFINITY },
  attributeWildcard: everything,
});

export function arrayOf(
  itemType: () => XsdType,
  rank = 1,
  itemName: QName = { namespace: '', local: 'item' },
): ComplexType {
  const array = { item: impliedElement(itemName, itemType, true), rank };
  return complexType({ name: { namespace: ENCODING_11, local: 'Array' }, array });
}

export const anyArray: ComplexType = arrayOf(() => anyType);

function simpleType(namespace: string, local: string, builtIn: string): SimpleType {
  return { kind: 'simple', name: { namespace, local }, documentation: undefined, base: undefined, builtIn, facets: {} };
}

export const anySimpleType: SimpleType = simpleType(XSD, 'anySimpleType', 'anySimpleType');

const schemaTypes = new Map<string, XsdType>([
  ...[...scalars.keys()].map((local) => [local, simpleType(XSD, local, local)] as const),
  ['anySimpleType', anySimpleType],
  ['anyType', anyType],
  ['ur-type', anyType],
  ['timeInstant', simpleType(XSD, 'dateTime', 'dateTime')],
]);

const encodingTypes = new Map<string, XsdType>([
  ...[...scalars.keys()].map((local) => [local, simpleType(ENCODING_11, local, local)] as const),
  ['base64', simpleType(ENCODING_11, 'base64', 'base64Binary')],
  ['Array', anyArray],
  ['Struct', anyType],
]);

/** A type of XML Schema itself, or of SOAP encoding. */
export function builtInType({ namespace, local }: QName): XsdType | undefined {
  if (isSchemaNamespace(namespace)) return schemaTypes.get(local);
  return isEncodingNamespace(namespace) ? encodingTypes.get(local) : undefined;
}

/** Whether `type` is `base`, or may stand in for it with `xsi:type`. */
export function derivesFrom(type: XsdType, base: XsdType): boolean {
  if (base === anyType || (base === anySimpleType && type.kind === 'simple')) return true;
  for (let step: XsdType | undefined = type; step; step = step.base) if (step === base) return true;
  return false;
}
