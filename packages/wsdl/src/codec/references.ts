import type { Limits } from '@anywire/core';
import { type CodecContext, isRecord, limitError, quote, setKey } from '@anywire/core/kit';
import { type Utf8Text, XmlReader } from '@anywire/xml';
import { type Fragment, openFragment } from '../xsd/fragment.ts';
import { ENCODING_12 } from '../xsd/namespaces.ts';
import { invalid } from './errors.ts';

interface Outcome {
  value: unknown;
  /** The target's length with all its references replaced; undefined while it is being read. */
  size: number | undefined;
}

interface Target {
  readonly fragment: Fragment;
  /** By the type that it was read as. */
  outcomes?: Map<object, Outcome>;
}

/** A message's Body and headers share one index, and one allowance for expansion. */
const ofMessage = new WeakMap<CodecContext, { source: Utf8Text; references: References | undefined }>();

const mayRefer = (source: Utf8Text): boolean => source.includes('ref') && /ref\s*=/.test(source.slice(0));

/** The id that the element which the reader is on refers to. */
export function referenceAt(reader: XmlReader): string | undefined {
  const href = reader.attribute('href');
  if (href?.startsWith('#')) return href.slice(1);
  return reader.attribute('ref', ENCODING_12)?.replace(/^#/, '');
}

/**
 * SOAP encoding's multi-reference values. A first pass over the message notes where each id stands. A target is then read
 * when something refers to it, once for each type, so that shared and cyclic values come out shared and cyclic.
 */
export class References {
  readonly #targets = new Map<string, Target>();
  readonly #limits: Limits;
  #expansion = 0;
  #depth = 0;

  /** Undefined for a message that has no references. They may lead from its headers to its Body and back. */
  static inMessage(source: Utf8Text, context: CodecContext): References | undefined {
    if (ofMessage.get(context)?.source !== source) {
      ofMessage.set(context, {
        source,
        references: mayRefer(source) ? new References(source, context.limits) : undefined,
      });
    }
    return ofMessage.get(context)?.references;
  }

  constructor(source: Utf8Text, limits: Limits) {
    this.#limits = limits;
    const reader = new XmlReader(source, { limits });
    reader.nextChild();
    this.#index(reader);
  }

  #index(reader: XmlReader): void {
    const { source, tagStart: start, scope } = reader;
    const id =
      reader.attributeCount === 0 ? undefined : (reader.attribute('id', ENCODING_12) ?? reader.attribute('id'));
    for (let token = reader.next(); token !== 'end' && token !== 'eof'; token = reader.next()) {
      if (token === 'start') this.#index(reader);
    }
    if (id !== undefined && !this.#targets.has(id))
      this.#targets.set(id, { fragment: { source, start, end: reader.offset, scope } });
  }

  /** On an element that refers to `id`: the target's value as `type`, which `read` gives. Consumes the element. */
  follow(from: XmlReader, id: string, type: object, isArray: boolean, read: (reader: XmlReader) => unknown): unknown {
    const target = this.#targets.get(id);
    if (!target) throw invalid(`refers to ${quote(id)}, but no element has that id`);
    const { depth } = from;
    from.skip();
    target.outcomes ??= new Map();
    const known = target.outcomes.get(type);
    if (known?.size !== undefined) this.#expand(known.size);
    if (known) {
      // A cycle: hand out the container now, and fill it when the target has been read.
      if (known.size === undefined) known.value ??= isArray ? [] : {};
      return known.value;
    }
    const outcome: Outcome = { value: undefined, size: undefined };
    target.outcomes.set(type, outcome);
    const before = this.#expansion;
    this.#expand(target.fragment.end - target.fragment.start);
    this.#depth += Math.max(1, depth - 1);
    if (this.#depth >= this.#limits.depth) throw limitError('The nesting of references', 'depth', this.#limits);
    const value = read(openFragment(target.fragment, this.#limits));
    this.#depth -= Math.max(1, depth - 1);
    outcome.value = outcome.value === undefined ? value : fill(outcome.value, value, id);
    outcome.size = this.#expansion - before;
    return outcome.value;
  }

  #expand(size: number): void {
    this.#expansion += size;
    if (this.#expansion > this.#limits.expansion)
      throw limitError('The text that references add', 'expansion', this.#limits);
  }
}

function fill(container: unknown, value: unknown, id: string): unknown {
  if (container !== value && Array.isArray(container) && Array.isArray(value)) return Object.assign(container, value);
  if (container === value || !isRecord(container) || !isRecord(value))
    throw invalid(`the reference to ${quote(id)} leads back to itself`);
  for (const [key, member] of Object.entries(value)) setKey(container, key, member);
  return container;
}
