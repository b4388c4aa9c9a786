import { AnywireError } from '@anywire/core';
import { printable, quote } from '@anywire/core/kit';
import {
  attributeOf,
  childElements,
  isNcName,
  type NamespaceScope,
  type QName,
  resolveQName,
  textOf,
  type Utf8Text,
  type XmlElement,
  type XmlLimits,
  type XmlReader,
} from '@anywire/xml';
import { openFragment } from './fragment.ts';

/** A document that declares components. */
export interface Source {
  /** Its path or URL as an error gives it, without secrets. */
  readonly label: string;
  readonly limits: XmlLimits;
}

/**
 * A top-level declaration. Loading only notes its name and where it stands, in one object as there may be tens of
 * thousands. It is parsed when something needs it.
 */
export class Declared implements QName {
  readonly source: Source;
  /** The local name of its tag, such as `complexType`. */
  readonly tag: string;
  readonly namespace: string;
  readonly local: string;
  readonly #text: Utf8Text;
  readonly #start: number;
  readonly #end: number;
  readonly #scope: NamespaceScope;

  /** Consumes the element whose start tag the reader is on. */
  constructor(reader: XmlReader, source: Source, tag: string, namespace: string) {
    this.source = source;
    this.tag = tag;
    this.namespace = namespace;
    // The blank forces a copy. A slice would keep a piece of the document alive, and the collector busy moving it.
    this.local = ` ${reader.attribute('name') ?? ''}`.trim();
    this.#text = reader.source;
    this.#start = reader.tagStart;
    this.#scope = reader.scope;
    reader.skip();
    this.#end = reader.offset;
  }

  parse(): XmlElement {
    const fragment = { source: this.#text, start: this.#start, end: this.#end, scope: this.#scope };
    return openFragment(fragment, this.source.limits).readElement();
  }

  /** The error for a flaw in this declaration, at `node` if one is given. */
  flaw(problem: string, node?: XmlElement): AnywireError {
    const line = this.#text.slice(0, this.#start).split('\n').length + (node?.line ?? 1) - 1;
    const message = `${this.source.label}, line ${line}: the ${this.tag} ${quote(this.local)} ${problem}`;
    return new AnywireError('invalid-contract', printable(message));
  }

  /** The qualified name that `text` means at `node`. */
  resolve(node: XmlElement, text: string): QName {
    const name = resolveQName(node, text);
    if (name) return name;
    throw this.flaw(`refers to ${quote(text)}, whose prefix is not declared`, node);
  }

  /** The `name` attribute of `node`, which has to be fit for an element or an attribute. */
  nameOf(node: XmlElement): string {
    const name = attributeOf(node, 'name')?.trim() ?? '';
    if (isNcName(name)) return name;
    throw this.flaw(`has <${node.local}> named ${quote(name)}, which is not an XML name`, node);
  }
}

export function isTrue(text: string | undefined): boolean {
  const word = text?.trim();
  return word === 'true' || word === '1';
}

/** The text of a component's `documentation`, in an `annotation` or not, without its indentation. */
export function documentationOf(node: XmlElement): string | undefined {
  const lines = childElements(node)
    .flatMap((child) => (child.local === 'annotation' ? childElements(child) : [child]))
    .filter((child) => child.local === 'documentation')
    .flatMap((child) => textOf(child).trim().split('\n'));
  return (
    lines
      .map((line) => line.trim())
      .join('\n')
      .trim() || undefined
  );
}
