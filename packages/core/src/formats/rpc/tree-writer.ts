import { AnywireError } from '../../errors.ts';
import { limitError } from '../../limits.ts';
import { Attachment } from '../../packagers/attachment.ts';
import { Data } from '../../values/data.ts';
import { hasFields, isRecord } from '../../values/names.ts';
import { errorAt } from '../../values/path-error.ts';
import { describeValue, writeFloat } from '../../values/scalars.ts';
import type { FormatSettings } from '../settings.ts';

export type Simple = string | number | bigint | boolean | null | Date | Uint8Array;

export function cannotWrite(problem: string): never {
  throw new AnywireError('invalid-value', problem);
}

function keyed(map: ReadonlyMap<unknown, unknown>): [string, unknown][] {
  return Array.from(map, ([key, value]) =>
    typeof key === 'string' ? [key, value] : cannotWrite(`a Map's keys must be strings, not ${describeValue(key)}`),
  );
}

/** Writes values for a format that has lists and structs, but no references and no attributes. */
export abstract class TreeWriter {
  protected readonly settings: FormatSettings;
  /** How many lists and structs are open. */
  protected depth = 0;
  readonly #typed: boolean;
  readonly #progress = new Map<object, 'open' | 'done'>();
  #expansion = 0;

  /** `typed` says that a contract gives the reader each value's type. */
  constructor(settings: FormatSettings, typed: boolean) {
    this.settings = settings;
    this.#typed = typed;
  }

  /** `type` is the one given to `data(…)`. A number is finite. */
  protected abstract simple(value: Simple, type: string | undefined): string;
  protected abstract list(items: string[]): string;
  protected abstract member(name: string, value: string): string;
  protected abstract struct(members: string[]): string;

  /** `step` stands for the value in the path of an error. */
  write(value: unknown, step: string | number): string {
    try {
      return this.#value(value, undefined);
    } catch (error) {
      throw errorAt(step, error);
    }
  }

  #value(value: unknown, type: string | undefined): string {
    const mapping = type === undefined ? this.settings.types.find((known) => known.matches(value)) : undefined;
    return this.#unmapped(mapping ? mapping.write(value) : value, type);
  }

  #unmapped(value: unknown, type: string | undefined): string {
    switch (typeof value) {
      case 'string':
      case 'boolean':
      case 'bigint':
        return this.simple(value, type);
      case 'number':
        if (Number.isFinite(value)) return this.simple(value, type);
        if (this.#typed) return this.simple(writeFloat(value), undefined);
        return cannotWrite(`this format has no ${value}; send it as a string or as null`);
      case 'undefined':
        return this.simple(null, type);
      case 'object':
        if (value === null || value instanceof Date || value instanceof Uint8Array) return this.simple(value, type);
        return value instanceof Data ? this.#overridden(value) : this.#tracked(value);
      default:
        return cannotWrite(`a ${typeof value} cannot be sent`);
    }
  }

  #overridden({ value, overrides }: Data): string {
    if (overrides.raw || overrides.attributes) cannotWrite('only SOAP carries raw XML and attributes');
    return this.#value(value, overrides.type);
  }

  /** A value that is shared is written in full each time. */
  #tracked(value: object): string {
    const { limits } = this.settings;
    const progress = this.#progress.get(value);
    if (progress === 'open') cannotWrite('it contains itself, which only SOAP encoding can send');
    if (++this.depth > limits.depth) throw limitError('The depth of the value', 'depth', limits);
    this.#progress.set(value, 'open');
    const before = this.#expansion;
    const text = this.#compound(value);
    this.#progress.set(value, 'done');
    this.depth--;
    if (progress === 'done') this.#expansion = before + text.length;
    if (this.#expansion > limits.expansion) throw limitError('What the shared values expand to', 'expansion', limits);
    return text;
  }

  #compound(value: object): string {
    if (Array.isArray(value) || value instanceof Set) {
      const items: string[] = [];
      for (const item of value) items.push(this.write(item, items.length));
      return this.list(items);
    }
    if (value instanceof Map) return this.#members(keyed(value));
    if (Object.getPrototypeOf(value) === Object.prototype) return this.#members(Object.entries(value));
    if (value instanceof Attachment || value instanceof Blob)
      cannotWrite('only SOAP carries attachments; pass the content as a Uint8Array');
    if (isRecord(value) && typeof value.toJSON === 'function') return this.#value(value.toJSON(), undefined);
    if (!hasFields(value))
      cannotWrite(`${describeValue(value)} cannot be sent; convert it, or give it a mapping in types`);
    return this.#members(Object.entries(value));
  }

  #members(entries: [string, unknown][]): string {
    const members: string[] = [];
    for (const [name, value] of entries) {
      if (value !== undefined) members.push(this.member(name, this.write(value, name)));
    }
    return this.struct(members);
  }
}
