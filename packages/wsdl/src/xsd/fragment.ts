import { type NamespaceScope, type Utf8Text, type XmlLimits, XmlReader } from '@anywire/xml';

/** Where an element stands in a document, which is enough to read it later. */
export interface Fragment {
  readonly source: Utf8Text;
  readonly start: number;
  readonly end: number;
  readonly scope: NamespaceScope;
}

/** On a start tag: moves through its end tag, and returns where the element was. */
export function skipFragment(reader: XmlReader): Fragment {
  const { source, tagStart: start, scope } = reader;
  reader.skip();
  return { source, start, end: reader.offset, scope };
}

const possiblePrefix = /[<\s"'>/([|]([^\s<>"'/:=([|]+):/g;

/** The namespaces of `scope` that XML may depend on, in its names or in its text. */
export function namespacesUsed(xml: string, scope: NamespaceScope): Map<string, string> {
  const prefixes = new Set(['']);
  for (const [, prefix = ''] of xml.matchAll(possiblePrefix)) prefixes.add(prefix);
  const used = new Map<string, string>();
  for (const prefix of prefixes) {
    let holder: NamespaceScope | undefined = scope;
    while (holder && !holder.declared.has(prefix)) holder = holder.parent;
    const namespace = holder?.declared.get(prefix);
    if (namespace) used.set(prefix, namespace);
  }
  return used;
}

/** A reader of one element, on its start tag. */
export function openFragment({ source, start, end, scope }: Fragment, limits: Partial<XmlLimits>): XmlReader {
  const xml = source.slice(start, end);
  const reader = new XmlReader(xml, { limits, namespaces: Object.fromEntries(namespacesUsed(xml, scope)) });
  reader.nextChild();
  return reader;
}
