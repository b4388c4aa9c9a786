import { type AnywireError, Data } from '@anywire/core';
import {
  type CodecContext,
  describeValue,
  type ElementCodec,
  formatName,
  type MessageCodec,
  quote,
} from '@anywire/core/kit';
import { type QName, Utf8Builder, XmlReader } from '@anywire/xml';
import { arrange, refusalOf } from '../codec/arrange.ts';
import { invalid, reported, under } from '../codec/errors.ts';
import { ObjectReader } from '../codec/object-reader.ts';
import { isStruct } from '../codec/object-writer.ts';
import { References } from '../codec/references.ts';
import { own, type Reading } from '../codec/state.ts';
import { LooseChildren } from '../codec/untyped.ts';
import { anyType } from '../xsd/built-ins.ts';
import type { ElementDeclaration } from '../xsd/model.ts';
import { ENCODING_11, ENCODING_12 } from '../xsd/namespaces.ts';
import type { ObjectShape } from '../xsd/shape.ts';
import type { Codecs } from './codecs.ts';
import type { BoundMessage } from './model.ts';

const shown = ({ namespace, local }: QName): string => quote(formatName(namespace, local), 300);

function unexpected(wanted: QName, instead: string): AnywireError {
  return invalid(`expected the element ${shown(wanted)}, but ${instead}`);
}

/** One direction of an operation. Nothing is resolved or compiled before it is first used. */
export class BodyCodec implements MessageCodec {
  readonly #codecs: Codecs;
  readonly #message: BoundMessage;
  readonly #root: string;
  readonly #checkOperation: () => void;
  #headers: { readonly part: string; readonly codec: ElementCodec }[] | undefined;
  #partsReader: ObjectReader | undefined;

  /** Paths in errors start with `root`. `checkOperation` throws if either direction is flawed. */
  constructor(codecs: Codecs, message: BoundMessage, root: string, checkOperation: () => void) {
    this.#codecs = codecs;
    this.#message = message;
    this.#root = root;
    this.#checkOperation = checkOperation;
  }

  write(value: unknown, context: CodecContext, output: Utf8Builder): void {
    this.#checkOperation();
    try {
      this.#write(value, context, output);
    } catch (error) {
      throw reported(error, this.#root, 'writing', context.side);
    }
  }

  read(reader: XmlReader, empty: boolean, context: CodecContext): unknown {
    this.#checkOperation();
    try {
      return this.#read(reader, empty, context);
    } catch (error) {
      throw reported(error, this.#root, 'reading', context.side);
    }
  }

  convert(value: unknown, context: CodecContext): unknown {
    const output = new Utf8Builder();
    output.add('<Body>');
    this.write(value ?? {}, context, output);
    output.add('</Body>');
    const reader = new XmlReader(output.finish(), { limits: context.limits });
    reader.nextChild();
    return this.read(reader, !reader.nextChild(), context);
  }

  header(name: string, namespace: string | undefined): ElementCodec | undefined {
    this.#headers ??= this.#message.headers.map((part) => ({
      part: part.name,
      codec: this.#codecs.element(part, 'header'),
    }));
    const named = this.#headers.find(
      ({ codec }) => codec.name.local === name && (namespace ?? codec.name.namespace) === codec.name.namespace,
    );
    return (named ?? this.#headers.find(({ part }) => namespace === undefined && part === name))?.codec;
  }

  #partsShape(): ObjectShape {
    const shape = this.#codecs.schemas.shape(this.#message.type);
    if (shape.kind === 'object') return shape;
    throw new TypeError('The parts of a message always make an object');
  }

  #write(value: unknown, context: CodecContext, output: Utf8Builder): void {
    const { wrapper, encoded } = this.#message;
    if (wrapper) this.#codecs.write(wrapper, value, context, encoded, output);
    else if (value instanceof Data && value.overrides.raw) output.add(String(value.value));
    else this.#writeParts(value, context, output);
  }

  #writeParts(value: unknown, context: CodecContext, output: Utf8Builder): void {
    if (!isStruct(value))
      throw invalid(
        `${describeValue(value)} is not an object with the parts ${this.#message.parts.map(({ name }) => name).join(', ') || '(none)'}`,
      );
    const shape = this.#partsShape();
    this.#codecs.checkKeys(shape, value, context, output);
    const items = shape.children.map(({ key, array }) =>
      [own(value, key)].flatMap((part) => (part === undefined ? [] : array ? part : [part])),
    );
    const order = arrange(
      shape,
      items.map(({ length }) => length),
    );
    if (!Array.isArray(order)) throw refusalOf(order);

    for (const index of order) {
      const child = shape.children[index];
      try {
        if (child?.kind === 'element')
          this.#codecs.write(child.element, items[index]?.shift(), context, this.#message.encoded, output);
      } catch (error) {
        throw under(error, child?.key ?? '');
      }
    }
  }

  #read(reader: XmlReader, empty: boolean, context: CodecContext): unknown {
    const { wrapper, encoded } = this.#message;
    const state = this.#codecs.reading(context, encoded);
    if (encoded) state.references = References.inMessage(reader.source, context);
    if (wrapper) return this.#readWrapped(wrapper, reader, empty, state);
    this.#partsReader ??= new ObjectReader(this.#codecs.readers, this.#partsShape());
    return empty
      ? this.#partsReader.readNothing(state)
      : this.#partsReader.readRest({}, reader, state, reader.scope, true);
  }

  #readWrapped(wrapper: ElementDeclaration, reader: XmlReader, empty: boolean, state: Reading): unknown {
    const { readers, schemas } = this.#codecs;
    const { type } = this.#message;
    let onChild = !empty;
    while (onChild && state.encoded && reader.attribute('root', ENCODING_11) === '0') {
      reader.skip();
      onChild = reader.nextChild();
    }
    if (!onChild) {
      const shape = schemas.shape(type);
      const mayBeEmpty = shape.kind !== 'object' || shape.children.every(({ min }) => min === 0);
      if (state.strict || !mayBeEmpty) throw unexpected(wrapper.name, 'the Body is empty');
      return shape.kind === 'object' ? new ObjectReader(readers, shape).readNothing(state) : {};
    }
    // SOAP 1.1 section 7.1: the name of an RPC reply's wrapper means nothing.
    const isNamed =
      reader.local === wrapper.name.local && (!state.strict || reader.namespace === wrapper.name.namespace);
    if (!isNamed && (state.strict ? !state.encoded : !type.positional && state.context.side === 'client')) {
      throw unexpected(wrapper.name, `found ${shown(reader)}`);
    }
    const read = readers.ofElement(wrapper).read(reader, state);
    const value = type === anyType && typeof read === 'string' && read.trim() === '' ? {} : read;
    let others: LooseChildren | undefined;
    while (reader.nextChild()) {
      if (state.encoded && (reader.attribute('id') ?? reader.attribute('id', ENCODING_12)) !== undefined) reader.skip();
      else if (state.validates || !isStruct(value)) throw invalid(`the Body may not also hold ${quote(reader.local)}`);
      else {
        others ??= new LooseChildren();
        others.read(value, `{${reader.namespace}}${reader.local}`, readers.ofType(anyType), reader, state);
      }
    }
    return value;
  }
}
