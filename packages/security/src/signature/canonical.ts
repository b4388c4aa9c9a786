import { type NamespaceScope, namespacesInScope, type XmlElement } from '@anywire/xml';
import { DOMImplementation, type Document, type Element } from '@xmldom/xmldom';
import { ExclusiveCanonicalization } from 'xml-crypto';

export const exclusiveC14n = 'http://www.w3.org/2001/10/xml-exc-c14n#';

const xmlns = 'http://www.w3.org/2000/xmlns/';
const order = (a: string, b: string): -1 | 0 | 1 => (a === b ? 0 : a < b ? -1 : 1);
const qualified = (prefix: string, local: string): string => (prefix && local ? `${prefix}:${local}` : prefix + local);

interface AttributeName {
  namespaceURI: string | null;
  localName: string;
}

/** xml-crypto sorts prefixes by locale, so `ns1` before `SOAP-ENV`, and attributes by namespace and name run together. */
class Canonicalization extends ExclusiveCanonicalization {
  override nsCompare(a: { prefix: string }, b: { prefix: string }): number {
    return order(a.prefix, b.prefix);
  }

  override attrCompare(a: AttributeName, b: AttributeName): -1 | 0 | 1 {
    return order(a.namespaceURI ?? '', b.namespaceURI ?? '') || order(a.localName, b.localName);
  }
}

function toDom(document: Document, element: XmlElement, inclusive: readonly string[], outer?: NamespaceScope): Element {
  const { scope } = element;
  const node = document.createElementNS(element.namespace || null, qualified(element.prefix, element.local));
  // The canonical form has the other declarations only where names use them, which the names themselves tell.
  if (scope !== outer && inclusive.length > 0) {
    for (const [prefix, namespace] of outer ? scope.declared : Object.entries(namespacesInScope(scope))) {
      if (inclusive.includes(prefix || '#default')) node.setAttributeNS(xmlns, qualified('xmlns', prefix), namespace);
    }
  }
  for (const { namespace, prefix, local, value } of element.attributes)
    node.setAttributeNS(namespace || null, qualified(prefix, local), value);
  for (const child of element.children) {
    if (child.kind === 'element') node.appendChild(toDom(document, child, inclusive, scope));
    else if (child.kind === 'instruction')
      node.appendChild(document.createProcessingInstruction(child.target, child.value));
    else if (child.kind !== 'comment' && child.value) node.appendChild(document.createTextNode(child.value));
  }
  return node;
}

/**
 * Exclusive canonical XML, by xml-crypto. It is handed the tree that our own reader made, so that no second parser can
 * see another document than the handler will: its own turns U+2028 and U+0085 into line feeds.
 */
export function canonical(element: XmlElement, inclusive: readonly string[]): string {
  const document = new DOMImplementation().createDocument(null, '');
  return new Canonicalization().process(toDom(document, element, inclusive), {
    inclusiveNamespacesPrefixList: [...inclusive],
  });
}

/** An element and all those inside it. */
export function elementsIn(root: XmlElement): XmlElement[] {
  const found = [root];
  for (const { children } of found) for (const child of children) if (child.kind === 'element') found.push(child);
  return found;
}
