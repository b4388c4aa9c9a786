import { formatName, quote, setKey, suggest } from '@anywire/core/kit';
import { ExpectedTag, type NamespaceScope, type XmlReader } from '@anywire/xml';
import { anyType } from '../xsd/built-ins.ts';
import type { ElementField, ObjectShape, WildcardField } from '../xsd/shape.ts';
import { arrange, countMisfit, hasGroups, type Misfit, mayOmit, orderMisfit, refusalOf } from './arrange.ts';
import { adoptStrays, attributesReader, type ReadAttributes } from './attributes.ts';
import { invalid, under } from './errors.ts';
import { Interleaving } from './interleaving.ts';
import type { ElementReader, Readers } from './readers.ts';
import { own, type Read, type Reading } from './state.ts';
import { textReader, type ValueConstraint } from './text-content.ts';
import { LooseChildren } from './untyped.ts';
import { readAsXml, wildcardAdmits } from './wildcard.ts';

const RPC_12 = 'http://www.w3.org/2003/05/soap-rpc';

/** A scope is costly to make, and only a wildcard's content needs its parent's. */
const noScope: NamespaceScope = { declared: new Map(), parent: undefined };

interface CompiledField extends ElementField {
  readonly tag: ExpectedTag;
  readonly reader: ElementReader;
}

type Result = Record<string, unknown>;

export function objectReader(readers: Readers, shape: ObjectShape, constraint: ValueConstraint): Read {
  if (!shape.text) {
    const compiled = new ObjectReader(readers, shape);
    return (reader, state) => compiled.read(reader, state);
  }
  const readAttributes = attributesReader(shape);
  const readText = textReader(shape.text, constraint);
  return (reader, state) => {
    const result: Result = {};
    readAttributes(reader, state, result);
    result.$value = readText(reader, state);
    return result;
  };
}

/** Reads an element that holds elements. */
export class ObjectReader {
  readonly #readers: Readers;
  readonly #shape: ObjectShape;
  readonly #fields: CompiledField[] = [];
  readonly #byLocalName = new Map<string, CompiledField[]>();
  readonly #wildcard: WildcardField | undefined;
  readonly #readAttributes: ReadAttributes;
  readonly #hasGroups: boolean;

  constructor(readers: Readers, shape: ObjectShape) {
    this.#readers = readers;
    this.#shape = shape;
    this.#readAttributes = attributesReader(shape);
    this.#hasGroups = hasGroups(shape);
    this.#wildcard = shape.children.find((child) => child.kind === 'any');
    for (const child of shape.children) {
      if (child.kind === 'any') continue;
      const { kind, index, key, min, max, optional, array, element, nillable } = child;
      const tag = new ExpectedTag(element.name.namespace, element.name.local);
      const field = {
        kind,
        index,
        key,
        min,
        max,
        optional,
        array,
        element,
        nillable,
        tag,
        reader: readers.ofElement(element),
      };
      this.#fields.push(field);
      this.#byLocalName.set(tag.local, [...(this.#byLocalName.get(tag.local) ?? []), field]);
    }
  }

  /** Expects the children in the schema's order, and leaves whatever breaks that to {@link readRest}. */
  read(reader: XmlReader, state: Reading): Result {
    const result: Result = {};
    const shape = this.#shape;
    const scope = this.#wildcard ? reader.scope : noScope;
    if (reader.attributeCount > 0 || shape.attributes.length > 0) this.#readAttributes(reader, state, result);
    if (shape.ordered || state.strict) return this.readRest(result, reader, state, scope, false);
    let needsCheck = this.#hasGroups || this.#wildcard !== undefined;
    const fields = this.#fields;
    // In one process out of three, V8 compiles a for-of here to a real iterator, which costs a third of the speed.
    for (let at = 0; at < fields.length; at++) {
      const field = fields[at];
      if (field === undefined) break;
      if (field.array) {
        const items: unknown[] = [];
        setKey(result, field.key, items);
        while (reader.tryChild(field.tag)) items.push(this.#readChild(field, items.length, result, reader, state));
        if (items.length < field.min || items.length > field.max) needsCheck = true;
      } else if (reader.tryChild(field.tag))
        setKey(result, field.key, this.#readChild(field, -1, result, reader, state));
      else if (field.min > 0) needsCheck = true;
    }
    if (reader.nextChild()) return this.readRest(result, reader, state, scope, true);
    if (needsCheck && state.validates) this.#check(result, undefined, state);
    return result;
  }

  #readChild(field: CompiledField, index: number, result: Result, reader: XmlReader, state: Reading): unknown {
    try {
      const value = field.reader.read(reader, state);
      if (state.strays !== undefined) adoptStrays(result, field.key, index, state);
      return value;
    } catch (error) {
      throw under(error, field.key, index);
    }
  }

  /** Reads children in any order, through the parent's end tag; from the one that the reader is on if `onChild`. */
  readRest(result: Result, reader: XmlReader, state: Reading, scope: NamespaceScope, onChild: boolean): Result {
    const { mixed, ordered } = this.#shape;
    const interleaving = new Interleaving();
    const loose = new LooseChildren();
    const order: number[] = [];
    this.#addEmptyArrays(result);
    const advance = (): boolean => (mixed ? interleaving.nextChild(reader) : reader.nextChild());
    for (let more = onChild || advance(); more; more = advance()) {
      const field = this.#fieldAt(reader, result, state);
      if (!field) {
        this.#readUnknown(result, loose, reader, state);
        continue;
      }
      const { key } = field;
      order.push(field.index);
      interleaving.keys.push(key);
      if (field.kind === 'any') itemsOf(result, key).push(readAsXml(reader, scope, state));
      else if (field.array) {
        const items = itemsOf(result, key);
        items.push(this.#readChild(field, items.length, result, reader, state));
      } else if (state.validates && Object.hasOwn(result, key)) throw under(invalid('may occur only once'), key);
      else loose.read(result, key, field.reader, reader, state);
    }
    if (state.validates) this.#check(result, ordered || state.strict ? order : undefined, state);
    if (ordered) interleaving.finish(result, this.#usualOrder(result, order));
    return result;
  }

  /** The value of an element with no content at all. */
  readNothing(state: Reading): Result {
    const result: Result = {};
    this.#addEmptyArrays(result);
    if (state.validates) this.#check(result, undefined, state);
    return result;
  }

  #addEmptyArrays(result: Result): void {
    for (const { array, key } of this.#fields) if (array) itemsOf(result, key);
  }

  #fieldAt({ local, namespace }: XmlReader, result: Result, state: Reading): CompiledField | WildcardField | undefined {
    const namesakes = this.#byLocalName.get(local) ?? [];
    const exact = namesakes.find(({ tag }) => tag.namespace === namespace);
    const hasRoom = (field: CompiledField): boolean => field.array || !Object.hasOwn(result, field.key);
    if (exact && hasRoom(exact)) return exact;
    if (this.#wildcard && wildcardAdmits(this.#wildcard, namespace)) return this.#wildcard;
    if (exact || state.strict) return exact;
    // Many stacks get the form of local elements wrong, so an unambiguous local name is enough.
    const [namesake] = namesakes;
    if (namesake && namesakes.length === 1 && hasRoom(namesake)) return namesake;
    // SOAP 1.1 section 7.1: a return value's name means nothing, and some peers make up their parameters' names.
    const byPosition = this.#shape.type.positional && namespace !== RPC_12 && (state.encoded || !state.validates);
    return byPosition ? this.#fields.find(hasRoom) : undefined;
  }

  #readUnknown(result: Result, loose: LooseChildren, reader: XmlReader, state: Reading): void {
    const { local, namespace } = reader;
    if (namespace === RPC_12 && this.#shape.type.positional) {
      reader.skip();
      return;
    }
    const namesake = this.#byLocalName.get(local)?.[0]?.tag;
    if (state.validates) {
      const hint = namesake
        ? ` Expected it in the namespace ${quote(namesake.namespace, 300)}.`
        : suggest(local, this.#byLocalName.keys());
      throw invalid(`has no element ${quote(namesake ? formatName(namespace, local) : local, 300)}.${hint}`);
    }
    const isTaken = namesake !== undefined || this.#shape.attributes.some(({ key }) => key === local);
    loose.read(result, isTaken ? `{${namespace}}${local}` : local, this.#readers.ofType(anyType), reader, state);
  }

  #counts(result: Result): number[] {
    return this.#shape.children.map(({ key, array }) => {
      const value = own(result, key);
      return array && Array.isArray(value) ? value.length : Number(value !== undefined);
    });
  }

  #usualOrder(result: Result, order: readonly number[]): string[] | undefined {
    const arranged = arrange(this.#shape, this.#counts(result));
    if (Array.isArray(arranged)) return arranged.map((index) => this.#shape.children[index]?.key ?? '');
    // No `$order` can mend content that the schema does not allow in any order.
    return orderMisfit(this.#shape, order) ? [] : undefined;
  }

  #check(result: Result, order: readonly number[] | undefined, state: Reading): void {
    const misfit =
      order && !(state.encoded && !this.#hasGroups)
        ? orderMisfit(this.#shape, order)
        : this.#countMisfit(result, state);
    if (misfit && (!order || state.strict || this.#countMisfit(result, state))) throw refusalOf(misfit);
  }

  #countMisfit(result: Result, state: Reading): Misfit | undefined {
    const counts = this.#counts(result);
    if (this.#hasGroups) {
      const arranged = arrange(this.#shape, counts);
      return Array.isArray(arranged) ? undefined : arranged;
    }
    for (const child of this.#shape.children) {
      const misfit = countMisfit(
        child.key,
        counts[child.index] ?? 0,
        mayOmit(this.#shape, child, state.encoded) ? 0 : child.min,
        child.max,
      );
      if (misfit) return misfit;
    }
    return undefined;
  }
}

function itemsOf(result: Result, key: string): unknown[] {
  const existing = own(result, key);
  if (Array.isArray(existing)) return existing;
  const items: unknown[] = [];
  setKey(result, key, items);
  return items;
}
