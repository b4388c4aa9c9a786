import { isAllBlank } from './chars.ts';
import { type NamespaceScope, namespacesInScope, XML_NAMESPACE } from './namespaces.ts';
import type { XmlElement, XmlNode } from './nodes.ts';
import { attributeOf } from './tree.ts';
import { XmlWriter } from './writer.ts';

interface Level {
  readonly scope: NamespaceScope;
  readonly children: Iterator<XmlNode, undefined>;
  /** The line break and indentation before the end tag; undefined where content is written as it is. */
  readonly margin: string | undefined;
}

/**
 * Writes an element so that it stands alone: every prefix in its scope is declared, as text may refer to any.
 * `indent` lays out content that holds only elements, and leaves text and `xml:space="preserve"` untouched.
 */
export function serializeXml(element: XmlElement, options?: { indent?: string }): string {
  const indent = options?.indent ?? '';
  const writer = new XmlWriter();
  const levels = [openElement(writer, element, undefined, indent === '' ? undefined : '\n')];
  for (let level = levels.at(-1); level !== undefined; level = levels.at(-1)) {
    const node = level.children.next().value;
    if (node === undefined) {
      if (level.margin !== undefined) writer.text(level.margin);
      writer.end();
      levels.pop();
      continue;
    }
    const margin = level.margin === undefined ? undefined : level.margin + indent;
    if (margin !== undefined) {
      if (node.kind === 'text') continue;
      writer.text(margin);
    }
    if (node.kind === 'element') levels.push(openElement(writer, node, level.scope, margin));
    else if (node.kind === 'instruction') writer.instruction(node.target, node.value);
    else writer[node.kind](node.value);
  }
  return writer.toString();
}

function openElement(
  writer: XmlWriter,
  element: XmlElement,
  outer: NamespaceScope | undefined,
  margin: string | undefined,
): Level {
  const { scope } = element;
  writer.start(element.local, element.namespace, element.prefix);
  if (scope !== outer) {
    const declarations = outer && scope.parent === outer ? scope.declared : Object.entries(namespacesInScope(scope));
    for (const [prefix, namespace] of declarations) if (prefix !== element.prefix) writer.declare(prefix, namespace);
  }
  for (const { local, value, namespace, prefix } of element.attributes)
    writer.attribute(local, value, namespace, prefix);
  const laidOut = margin !== undefined && holdsOnlyElements(element);
  return { scope, children: element.children.values(), margin: laidOut ? margin : undefined };
}

function holdsOnlyElements(element: XmlElement): boolean {
  return (
    element.children.some((node) => node.kind === 'element') &&
    element.children.every((node) => node.kind !== 'cdata' && (node.kind !== 'text' || isAllBlank(node.value))) &&
    attributeOf(element, 'space', XML_NAMESPACE) !== 'preserve'
  );
}
