import { type CodecContext, limitError, QualifiedNames } from '@anywire/core/kit';
import { escapeAttribute, type QName, type Utf8Builder, type XmlReader } from '@anywire/xml';
import { ENCODING_11, ENCODING_12, ENVELOPE_11, ENVELOPE_12, XML, XSD, XSI } from '../xsd/namespaces.ts';
import { invalid } from './errors.ts';
import type { References } from './references.ts';

/** `validating` refuses what the schema does not allow, except for another order or namespace. */
export type Rigor = 'tolerant' | 'validating' | 'strict';

/** On a start tag: reads the element's value, through its end tag. */
export type Read = (reader: XmlReader, state: Reading) => unknown;

/** Writes a value as XML: for a whole type, what follows the element's name up to its end tag. */
export type Write = (value: unknown, state: Writing) => void;

/** The state of reading one message. */
export class Reading {
  readonly context: CodecContext;
  readonly validates: boolean;
  readonly strict: boolean;
  readonly encoded: boolean;
  references: References | undefined = undefined;
  /** Undeclared attributes of the element just read, where its value has no keys. Its parent takes them. */
  strays: Record<string, unknown> | undefined = undefined;
  /** Array slots that were declared and not sent. */
  emptySlots = 0;
  #extraNodes = 0;
  #names: QualifiedNames | undefined;

  constructor(context: CodecContext, rigor: Rigor, encoded: boolean) {
    this.context = context;
    this.validates = rigor !== 'tolerant';
    this.strict = rigor === 'strict';
    this.encoded = encoded;
  }

  /** Counts what takes the memory of nodes, though the XML reader does not see it so. */
  addNodes(count: number, what: string): void {
    const { limits } = this.context;
    this.#extraNodes += count;
    if (this.#extraNodes > limits.nodes) throw limitError(what, 'nodes', limits);
  }

  get names(): QualifiedNames {
    this.#names ??= new QualifiedNames(this.context.limits);
    return this.#names;
  }
}

/** The prefix of each namespace that compiled writers use. */
export type Prefixes = ReadonlyMap<string, string>;

/** A prefix stands twice in every element, so it is short. `e` and `s` are left for envelopes. */
const letters = 'abcdfghijklm';

export function assignPrefixes(namespaces: readonly string[]): Prefixes {
  return new Map([
    ...namespaces.filter(Boolean).map((namespace, index) => [namespace, letters[index] ?? `ns${index + 1}`] as const),
    [XML, 'xml'],
    [XSD, 'xsd'],
    [XSI, 'xsi'],
    [ENCODING_11, 'soapenc'],
    [ENCODING_12, 'enc'],
    [ENVELOPE_11, 'env11'],
    [ENVELOPE_12, 'env12'],
  ]);
}

/** Below this depth a cycle is not looked for, which keeps the look-up off the usual path. */
const SHALLOW = 6;

/** The state of writing one top-level element. No default namespace is ever declared. */
export class Writing {
  readonly context: CodecContext;
  readonly output: Utf8Builder;
  readonly #prefixes: Prefixes;
  readonly #used = new Map<string, string>();
  readonly #ancestors: object[] = [];
  #lastDeclared = '';

  constructor(context: CodecContext, prefixes: Prefixes, output: Utf8Builder) {
    this.output = output;
    this.context = context;
    this.#prefixes = prefixes;
  }

  /** The namespace's prefix, which will be declared on the top-level element. */
  use(namespace: string): string {
    let prefix = this.#used.get(namespace);
    if (prefix === undefined) {
      prefix = this.#prefixes.get(namespace) ?? `q${this.#used.size + 1}`;
      this.#used.set(namespace, prefix);
    }
    return prefix;
  }

  /** As {@link use}, for a writer that knows the prefix. A run of elements mostly has one namespace. */
  declare(namespace: string): void {
    if (namespace === this.#lastDeclared || namespace === '') return;
    this.#lastDeclared = namespace;
    this.use(namespace);
  }

  /** Whether a prefix could be one that {@link use} gives out. */
  mayUse(prefix: string): boolean {
    return /^(?:q\d+|xmlns)$/.test(prefix) || [...this.#prefixes.values()].includes(prefix);
  }

  qualify({ namespace, local }: QName): string {
    return namespace === '' ? local : `${this.use(namespace)}:${local}`;
  }

  /** An attribute, with the space before it. */
  attribute(namespace: string, local: string, value: string): string {
    return ` ${this.qualify({ namespace, local })}="${escapeAttribute(value)}"`;
  }

  get prefixCount(): number {
    return this.#used.size;
  }

  /** The declarations of the prefixes used so far, but for the `first` few, each with the space before it. */
  declarations(first: number): string {
    let declarations = '';
    for (const [namespace, prefix] of [...this.#used].slice(first)) {
      if (namespace !== XML) declarations += ` xmlns:${prefix}="${escapeAttribute(namespace)}"`;
    }
    return declarations;
  }

  enter(value: object): void {
    const ancestors = this.#ancestors;
    if (ancestors.length > SHALLOW) {
      const { limits } = this.context;
      if (ancestors.includes(value)) throw invalid('the value contains itself, and cannot be written');
      if (ancestors.length >= limits.depth) throw limitError('The nesting of the value', 'depth', limits, false);
    }
    ancestors.push(value);
  }

  leave(): void {
    this.#ancestors.pop();
  }
}

/** A key's value, but never one that every object inherits. */
export function own(object: Record<string, unknown>, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(object, key) ? undefined : object[key];
}
