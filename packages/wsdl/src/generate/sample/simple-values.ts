import { defaultLimits, Parts } from '@anywire/core';
import type { CodecContext } from '@anywire/core/kit';
import { Utf8Builder, XmlReader } from '@anywire/xml';
import { isRefusal } from '../../codec/errors.ts';
import { simpleCodec } from '../../codec/simple.ts';
import { Reading, Writing } from '../../codec/state.ts';
import type { ValueConstraint } from '../../codec/text-content.ts';
import type { SimpleType } from '../../xsd/model.ts';
import { candidateTexts } from './simple-text.ts';

export function sampleContext(format: CodecContext['format']): CodecContext {
  return { format, side: 'client', limits: defaultLimits, longAs: 'bigint', parts: new Parts() };
}

/** Finds values of simple types. The codecs judge each candidate, so a sample is valid wherever a message would be. */
export class SimpleValues {
  readonly #reading = new Reading(sampleContext('soap11'), 'strict', false);
  readonly #writing = new Writing(this.#reading.context, new Map(), new Utf8Builder());
  readonly #scope = new XmlReader('<scope/>');
  readonly #found = new Map<SimpleType, unknown>();
  #ids = 0;

  constructor() {
    this.#scope.nextChild();
  }

  /** Undefined where none was found. */
  of(type: SimpleType, constraint: ValueConstraint = {}): unknown {
    const declared = constraint.fixed ?? constraint.default;
    const preset = declared === undefined ? undefined : this.#valid(type, declared);
    if (preset !== undefined || constraint.fixed !== undefined) return preset;
    if (type.builtIn === 'ID' || !this.#found.has(type)) this.#found.set(type, this.#search(type));
    return this.#found.get(type);
  }

  #search(type: SimpleType): unknown {
    const { enumeration, length, minLength = length ?? 0, maxLength = length ?? 1 } = type.facets;
    // An empty text would read back as the element's default.
    const listed = enumeration?.map(({ value }) => value).sort((a, b) => Number(a === '') - Number(b === ''));
    if (listed && type.builtIn === 'QName') return listed[0];
    if (!listed && (type.item || type.members)) {
      const count = Math.max(minLength, Math.min(1, maxLength));
      for (const member of type.members ?? (type.item ? [type.item] : [])) {
        const value = type.item
          ? Array.from({ length: Math.min(count, 10_000) }, () => this.of(member))
          : this.of(member);
        if (this.#attempt(() => simpleCodec(type).write(value, this.#writing)) !== undefined) return value;
      }
    }
    const id = type.builtIn === 'ID' ? `id${++this.#ids}` : '';
    for (const text of listed ?? candidateTexts(type, id)) {
      const value = this.#valid(type, text);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  #valid(type: SimpleType, text: string): unknown {
    return this.#attempt(() => {
      const value = simpleCodec(type).read(text, this.#reading, this.#scope, true);
      simpleCodec(type).write(value, this.#writing);
      return value;
    });
  }

  #attempt(convert: () => unknown): unknown {
    try {
      return convert();
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }
}
