import { xmlAsUtf8 } from './decode.ts';
import { builtInNamespace, type NamespaceScope, type QName, resolveWith } from './namespaces.ts';
import type { XmlElement, XmlNode } from './nodes.ts';
import type { XmlParseOptions } from './options.ts';
import { XmlReader } from './reader.ts';

/** Reads a whole document and returns its root element. */
export function parseXml(input: string | Uint8Array, options?: XmlParseOptions): XmlElement {
  const reader = new XmlReader(typeof input === 'string' ? input : xmlAsUtf8(input, options?.charset), options);
  reader.nextChild();
  const root = reader.readElement();
  reader.finish();
  return root;
}

/** The elements directly inside an element. */
export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((node) => node.kind === 'element');
}

/** The first child element of a name: in any namespace, unless one is given. */
export function childElement(element: XmlElement, local: string, namespace?: string): XmlElement | undefined {
  return element.children.find(
    (node): node is XmlElement =>
      node.kind === 'element' && node.local === local && (namespace === undefined || node.namespace === namespace),
  );
}

/** All the text and CDATA in an element, that of its descendants included, in document order. */
export function textOf(element: XmlElement): string {
  let text = '';
  const pending: XmlNode[] = [element];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.kind === 'element') for (const child of node.children.toReversed()) pending.push(child);
    else if (node.kind === 'text' || node.kind === 'cdata') text += node.value;
  }
  return text;
}

/** The value of an attribute: in no namespace, unless one is given. */
export function attributeOf(element: XmlElement, local: string, namespace = ''): string | undefined {
  return element.attributes.find((attribute) => attribute.local === local && attribute.namespace === namespace)?.value;
}

/** Resolves a name such as `xsd:int` in an element's scope; undefined for an unbound prefix. */
export function resolveQName(element: XmlElement, text: string): QName | undefined {
  return resolveWith(text, { lookup: (prefix) => lookup(element.scope, prefix) });
}

function lookup(innermost: NamespaceScope, prefix: string): string | undefined {
  for (let scope: NamespaceScope | undefined = innermost; scope; scope = scope.parent) {
    const namespace = scope.declared.get(prefix);
    if (namespace !== undefined) return namespace;
  }
  return builtInNamespace(prefix);
}
