import { formatName, isRecord, quote } from '@anywire/core/kit';
import type { QName, XmlReader } from '@anywire/xml';
import { anyArray, anyType, derivesFrom, impliedElement } from '../xsd/built-ins.ts';
import type { ElementDeclaration, XsdType } from '../xsd/model.ts';
import { isEncodingNamespace, isInstanceNamespace, XSI } from '../xsd/namespaces.ts';
import type { SchemaSet } from '../xsd/schema-set.ts';
import { isTrue } from '../xsd/source.ts';
import { attributesReader, dataAttributes, strayAttributes } from './attributes.ts';
import { arrayReader, declaresArray } from './encoded-array.ts';
import { invalid } from './errors.ts';
import { objectReader } from './object-reader.ts';
import { type References, referenceAt } from './references.ts';
import type { Read, Reading } from './state.ts';
import { textReader, type ValueConstraint } from './text-content.ts';
import { readUntyped } from './untyped.ts';

/** Compiles readers for a set of schemas, each when a message first needs it. */
export class Readers {
  readonly schemas: SchemaSet;
  readonly #contents = new Map<XsdType, Read>();
  readonly #elements = new Map<ElementDeclaration | XsdType, ElementReader>();

  constructor(schemas: SchemaSet) {
    this.schemas = schemas;
  }

  ofElement(element: ElementDeclaration): ElementReader {
    return this.#element(element, () => element);
  }

  /** For an element of any name that may be nil, such as an array's item. */
  ofType(type: XsdType): ElementReader {
    return this.#element(type, () => impliedElement({ namespace: '', local: 'item' }, () => type, true));
  }

  #element(key: ElementDeclaration | XsdType, declare: () => ElementDeclaration): ElementReader {
    let reader = this.#elements.get(key);
    if (!reader) {
      reader = new ElementReader(this, declare());
      this.#elements.set(key, reader);
    }
    return reader;
  }

  /** Reads an element that is known to have exactly this type. */
  content(type: XsdType, constraint: ValueConstraint): Read {
    if ((constraint.default ?? constraint.fixed) !== undefined) return this.#compile(type, constraint);
    const read = this.#contents.get(type) ?? this.#compile(type, {});
    this.#contents.set(type, read);
    return read;
  }

  #compile(type: XsdType, constraint: ValueConstraint): Read {
    const shape = this.schemas.shape(type);
    if (shape.kind === 'simple') return textReader(shape.type, constraint);
    if (shape.kind === 'array') return arrayReader(this, shape);
    if (shape.kind === 'any') return (reader, state) => readUntyped(this.ofType(anyType), reader, state);
    const read = objectReader(this, shape, constraint);
    if (!shape.type.abstract) return read;
    return (reader, state) => {
      if (!state.validates) return read(reader, state);
      throw invalid(`the type ${quote(type.name?.local ?? '')} is abstract; xsi:type must name a subtype`);
    };
  }
}

/** An attribute of XML Schema instances, which old RPC peers put in the namespace of a draft. */
function instanceAttribute(reader: XmlReader, state: Reading, local: string, old = local): string | undefined {
  const value = reader.attribute(local, XSI);
  if (value !== undefined || !state.encoded) return value;
  return reader
    .attributes()
    .find((each) => (each.local === local || each.local === old) && isInstanceNamespace(each.namespace))?.value;
}

/** Reads one declared element, with whatever `xsi:nil`, `xsi:type` or a reference makes of it. */
export class ElementReader {
  readonly #readers: Readers;
  readonly #element: ElementDeclaration;
  #content: Read | undefined;
  #isObject = false;

  constructor(readers: Readers, element: ElementDeclaration) {
    this.#readers = readers;
    this.#element = element;
  }

  read(reader: XmlReader, state: Reading): unknown {
    this.#content ??= this.#compile();
    return reader.attributeCount === 0
      ? this.#content(reader, state)
      : this.#readAttributed(reader, state, this.#content);
  }

  #compile(): Read {
    const { type } = this.#element;
    this.#isObject = type !== anyType && this.#readers.schemas.shape(type).kind === 'object';
    return this.#readers.content(type, this.#element);
  }

  #readAttributed(reader: XmlReader, state: Reading, declaredContent: Read): unknown {
    const id = state.references && referenceAt(reader);
    if (state.references && id !== undefined) return this.#follow(state.references, id, reader, state);
    const written = instanceAttribute(reader, state, 'type');
    const nil = instanceAttribute(reader, state, 'nil', 'null');
    // An object reads its own attributes.
    if (written === undefined && nil === undefined && this.#isObject) return declaredContent(reader, state);
    const { schemas } = this.#readers;
    const declared = this.#element.type;
    const name =
      written === undefined ? undefined : (reader.resolveQName(written) ?? { namespace: '', local: written });
    const named = name && schemas.type(name);
    const type = this.#actualType(reader, state, name, named);
    const shape = schemas.shape(type);
    const strays = shape.kind === 'simple' || shape.kind === 'array' ? strayAttributes(reader, state) : undefined;
    let value: unknown;
    if (isTrue(nil)) value = this.#readNil(reader, state, type);
    else value = (type === declared ? declaredContent : this.#readers.content(type, this.#element))(reader, state);
    if (strays) state.strays = strays;
    if (!name || !isRecord(value) || shape.kind === 'simple') return value;
    if (!named) return { $type: formatName(name.namespace, name.local), ...value };
    return type === declared ? value : { $type: schemas.typeKey(name), ...value };
  }

  #follow(references: References, id: string, reader: XmlReader, state: Reading): unknown {
    const { type } = this.#element;
    const isArray = this.#readers.schemas.shape(type).kind === 'array';
    return references.follow(reader, id, type, isArray, (target) => this.read(target, state));
  }

  #actualType(reader: XmlReader, state: Reading, name: QName | undefined, named: XsdType | undefined): XsdType {
    const declared = this.#element.type;
    if (declared === anyType) return named && named !== anyType ? named : declaresArray(reader) ? anyArray : anyType;
    if (!name || named === declared) return declared;
    if (
      named &&
      (derivesFrom(named, declared) ||
        (declared.kind === 'simple' && declared.members?.some((member) => member === named)))
    )
      return named;
    // RPC peers name a type by the value at hand: `xsd:int` for a long, `soapenc:Struct` for any object.
    const isLoose = isEncodingNamespace(name.namespace) || (named?.kind === 'simple' && declared.kind === 'simple');
    if (!state.validates || state.encoded || (isLoose && !state.strict)) return declared;
    const problem = named
      ? `does not derive from ${quote(declared.name?.local ?? 'the declared type')}`
      : 'is not declared';
    throw invalid(`the xsi:type ${quote(formatName(name.namespace, name.local), 300)} ${problem}`);
  }

  #readNil(reader: XmlReader, state: Reading, type: XsdType): unknown {
    if (state.validates && !state.encoded && !this.#element.nillable) throw invalid('is nil, but is not nillable');
    const shape = this.#readers.schemas.shape(type);
    let value: Record<string, unknown> | null = null;
    if (shape.kind === 'object' && dataAttributes(reader, state).length > 0) {
      value = { $nil: true };
      attributesReader(shape)(reader, state, value);
    }
    if (reader.readTextOrChild()?.trim() !== '') throw invalid('is nil, but has content');
    return value;
  }
}
