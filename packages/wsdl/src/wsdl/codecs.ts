import type { CodecContext, ElementCodec } from '@anywire/core/kit';
import { Utf8Builder } from '@anywire/xml';
import { reported } from '../codec/errors.ts';
import { otherKeyWriter } from '../codec/object-writer.ts';
import { Readers } from '../codec/readers.ts';
import { References } from '../codec/references.ts';
import { assignPrefixes, type Prefixes, Reading, type Rigor, Writing } from '../codec/state.ts';
import { Writers } from '../codec/writers.ts';
import type { ElementDeclaration, XsdType } from '../xsd/model.ts';
import { ENCODING_11, ENCODING_12, ENVELOPE_11, ENVELOPE_12 } from '../xsd/namespaces.ts';
import { checkReachable } from '../xsd/reachable.ts';
import type { SchemaSet } from '../xsd/schema-set.ts';
import type { ObjectShape } from '../xsd/shape.ts';
import type { MessagePart } from './model.ts';

/** The readers and writers that a contract's operations share. */
export class Codecs {
  readonly schemas: SchemaSet;
  readonly readers: Readers;
  readonly #strict: boolean | undefined;
  readonly #prefixes: Prefixes;
  readonly #literal: Writers;
  readonly #encoded: Writers;
  readonly #sound = new Set<XsdType>();

  constructor(schemas: SchemaSet, strict: boolean | undefined) {
    this.schemas = schemas;
    this.readers = new Readers(schemas);
    this.#strict = strict;
    this.#prefixes = assignPrefixes(schemas.components.namespaces);
    this.#literal = new Writers(schemas, this.#prefixes, false);
    this.#encoded = new Writers(schemas, this.#prefixes, true);
  }

  /** Throws if the type, or any that it holds, is flawed. */
  check(type: XsdType): void {
    checkReachable(this.schemas, type, this.#sound);
  }

  reading(context: CodecContext, encoded: boolean): Reading {
    const byDefault = context.side === 'server' && this.#strict === undefined ? 'validating' : 'tolerant';
    const rigor: Rigor = this.#strict ? 'strict' : byDefault;
    return new Reading(context, rigor, encoded);
  }

  /** A top-level element, which declares what it uses. */
  write(
    element: ElementDeclaration,
    value: unknown,
    context: CodecContext,
    encoded: boolean,
    output: Utf8Builder,
  ): void {
    const state = new Writing(context, this.#prefixes, output);
    const [envelope, encoding] = context.format === 'soap12' ? [ENVELOPE_12, ENCODING_12] : [ENVELOPE_11, ENCODING_11];
    const style = encoded ? state.attribute(envelope, 'encodingStyle', encoding) : '';
    (encoded ? this.#encoded : this.#literal).ofElement(element).writeTop(value, state, style);
  }

  /** As {@link write}, but as text. */
  textOf(element: ElementDeclaration, value: unknown, context: CodecContext, encoded: boolean): string {
    const output = new Utf8Builder();
    this.write(element, value, context, encoded, output);
    return output.finish().toString();
  }

  /** The codec of a header block or of a fault's detail, which errors call `kind`. */
  element({ element, encoded }: MessagePart, kind: string): ElementCodec {
    const root = `${kind} ${element.name.local}`;
    return {
      name: element.name,
      write: (value, context) => {
        try {
          return this.textOf(element, value === undefined ? {} : value, context, encoded);
        } catch (error) {
          throw reported(error, root, 'writing', context.side);
        }
      },
      read: (reader, context) => {
        try {
          const state = this.reading(context, encoded);
          if (encoded) state.references = References.inMessage(reader.source, context);
          const value = this.readers.ofElement(element).read(reader, state);
          return state.strays ? { ...state.strays, $value: value } : value;
        } catch (error) {
          throw reported(error, root, 'reading', context.side);
        }
      },
    };
  }

  /** Checks the keys of a message whose parts stand in the Body themselves. */
  checkKeys(shape: ObjectShape, value: Record<string, unknown>, context: CodecContext, output: Utf8Builder): void {
    const check = otherKeyWriter(shape);
    const state = new Writing(context, this.#prefixes, output);
    for (const [key, member] of Object.entries(value)) check(key, member, state);
  }
}
