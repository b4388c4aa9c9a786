import { AnywireError } from '@anywire/core';
import { printable, quote } from '@anywire/core/kit';
import {
  attributeOf,
  childElements,
  isNcName,
  type QName,
  resolveQName,
  textOf,
  type XmlElement,
  type XmlLimits,
  type XmlReader,
} from '@anywire/xml';
import { type Fragment, openFragment, skipFragment } from './fragment.ts';

/** A document that declares components. */
export interface Source {
  /** Its path or URL as an error gives it, without secrets. */
  readonly label: string;
  readonly limits: XmlLimits;
}

/** A top-level declaration. Loading only notes where it stands; it is parsed when something needs it. */
export class Declared {
  readonly source: Source;
  /** The local name of its tag, such as `complexType`. */
  readonly tag: string;
  readonly name: QName;
  readonly #fragment: Fragment;

  /** Consumes the element whose start tag the reader is on. */
  constructor(reader: XmlReader, source: Source, namespace: string) {
    this.source = source;
    this.tag = reader.local;
    this.name = { namespace, local: reader.attribute('name')?.trim() ?? '' };
    this.#fragment = skipFragment(reader);
  }

  parse(): XmlElement {
    return openFragment(this.#fragment, this.source.limits).readElement();
  }

  /** The error for a flaw in this declaration, at `node` if one is given. */
  flaw(problem: string, node?: XmlElement): AnywireError {
    const { source, start } = this.#fragment;
    const line = source.slice(0, start).split('\n').length + (node?.line ?? 1) - 1;
    const message = `${this.source.label}, line ${line}: the ${this.tag} ${quote(this.name.local)} ${problem}`;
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
