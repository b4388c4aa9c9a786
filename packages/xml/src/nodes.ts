import type { NamespaceScope, QName } from './namespaces.ts';

/** An attribute, with references replaced and white space normalised. Namespace declarations are not attributes. */
export interface XmlAttribute extends QName {
  prefix: string;
  value: string;
}

/** An element with everything inside it. */
export interface XmlElement extends QName {
  kind: 'element';
  prefix: string;
  attributes: XmlAttribute[];
  children: XmlNode[];
  /** The namespaces in scope. An element that declares none shares its parent's object. */
  scope: NamespaceScope;
  /** The line of its start tag. */
  line: number;
}

/** Anything that an element can hold. */
export type XmlNode =
  | XmlElement
  | { kind: 'text' | 'cdata' | 'comment'; value: string }
  | { kind: 'instruction'; target: string; value: string };
