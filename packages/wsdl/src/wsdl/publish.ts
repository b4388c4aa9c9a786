import { escapeAttribute } from '@anywire/xml';
import type { Link } from '../xsd/schema-document.ts';
import type { Definitions } from './definitions.ts';
import { type Document, linksOf } from './document.ts';
import type { Port } from './model.ts';

const attributes = /\s([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;

function relocate(tag: string, link: Link, location: string): string {
  const value = `"${escapeAttribute(location)}"`;
  const others = tag.replace(attributes, (whole, name: string) => (name === link.attribute ? '' : whole));
  return others.replace(/\/?>$/, (end) => ` ${link.attribute}=${value}${end}`);
}

/**
 * The document that a query names, as it was written except for its links: `wsdl` is the WSDL, and `wsdl=N` and
 * `xsd=N` are its imports. Each SOAP port of the hosted port type gets `address`.
 */
export function publish(
  definitions: Definitions,
  port: Port | undefined,
  query: string,
  address: string,
): string | undefined {
  const { documents, targets } = definitions.set;
  const [, kind, number = '0'] = /^(wsdl|xsd)(?:=(\d+)?)?$/i.exec(query) ?? [];
  const document = documents[Number(number)];
  if (!document || document.kind !== kind?.toLowerCase()) return undefined;
  const urlOf = (target: Document): string => {
    const index = documents.indexOf(target);
    return `${address}?${target.kind}${index === 0 ? '' : `=${index}`}`;
  };
  const changes: [Link, string][] = [];
  for (const link of linksOf(document)) {
    const target = targets.get(link);
    if (target) changes.push([link, urlOf(target)]);
  }
  for (const { address: link, binding } of document.ports) {
    const portType = definitions.portTypes.find(definitions.bindings.find(binding)?.type);
    if (link && portType === definitions.portTypes.find(port?.portType)) changes.push([link, address]);
  }
  let text = '';
  let copied = 0;
  for (const [link, location] of changes.sort(([a], [b]) => a.start - b.start)) {
    text +=
      document.text.slice(copied, link.start) + relocate(document.text.slice(link.start, link.end), link, location);
    copied = link.end;
  }
  // It is served as UTF-8, whatever it was saved as.
  const body = (text + document.text.slice(copied))
    .replace(/<\?xml\s[^>]*\?>/, (declaration, at: number) =>
      at < document.text.toString().search(/<[^?!]/) ? '' : declaration,
    )
    .trimStart();
  return `<?xml version="1.0" encoding="UTF-8"?>\n${body}`;
}
