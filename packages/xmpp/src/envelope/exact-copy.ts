import { deflateSync, inflateSync } from 'node:zlib';
import type { Limits } from '@anywire/core';
import { escapeText, parseXml, type Utf8Text, type XmlElement } from '@anywire/xml';
import { type Element, elementsIn, localName, textIn } from '../stream/element.ts';
import { edited, type Outline } from './outline.ts';

// A server rewrites what it relays: Prosody drops every prefix and declaration, which xsi:type, fault codes and
// signatures depend on. So beside the envelope travels its text, compressed. Long values are left out of that copy,
// as a NUL (which XML cannot hold), the number of their element and a semicolon, and taken from the envelope.

/** The copy of a document, as text for an attribute. */
export function writeCopy(xml: Utf8Text, { longTexts }: Outline): string {
  const gaps = longTexts.map(({ start, end, element }) => ({ start, end, text: `\0${element};` }));
  return deflateSync(edited(xml, gaps)).toString('base64');
}

function inDocumentOrder(root: Element): Element[] {
  const all: Element[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    all.push(next);
    for (const child of elementsIn(next).reverse()) pending.push(child);
  }
  return all;
}

/** Text less what a server may change: its white space, and the prefix of a name. */
function gist(text: string): string {
  return text.replace(/\s+/g, '').replace(/^[\w.-]{1,64}:(?=\w+$)/, '');
}

function sameContent(copy: XmlElement, relayed: Element, isRoot: boolean): boolean {
  const children = copy.children.filter((node) => node.kind === 'element');
  const others = elementsIn(relayed);
  const text = copy.children.map((node) => (node.kind === 'text' || node.kind === 'cdata' ? node.value : '')).join('');
  const attributes = Object.entries(relayed.attrs)
    .filter(([name]) => name !== 'xmlns' && !name.startsWith('xmlns:'))
    .map(([name, value = '']) => `${name.slice(name.indexOf(':') + 1)}=${gist(value)}`);
  const present = new Set(attributes);
  return (
    copy.local === localName(relayed) &&
    gist(text) === gist(textIn(relayed)) &&
    // The root also has the attributes that we add.
    (isRoot || copy.attributes.length === attributes.length) &&
    copy.attributes.every(({ local, value }) => present.has(`${local}=${gist(value)}`)) &&
    children.length === others.length &&
    children.every((child, index) => others[index] !== undefined && sameContent(child, others[index], false))
  );
}

/**
 * The document that a copy stands for. Gives nothing if the copy is damaged, too large, or says other than the relayed
 * envelope does, as when a peer has built its reply out of the request.
 */
export function readCopy(copy: string, relayed: Element, limits: Limits): string | undefined {
  const elements = inDocumentOrder(relayed);
  let last = -1;
  try {
    const maxOutputLength = Math.min(limits.messageSize, 2 ** 28);
    const skeleton = inflateSync(Buffer.from(copy, 'base64'), { maxOutputLength }).toString();
    const xml = skeleton.replace(/\0(\d+);/g, (gap, digits: string) => {
      // Each text is used once. A gap that stays fails the parse.
      if (Number(digits) <= last) return gap;
      last = Number(digits);
      return escapeText(textIn(elements[last]));
    });
    // Counted first, so that a small stanza cannot have a large tree built.
    if (xml.split(/<[^/!?]/, 2 * elements.length + 100).length >= 2 * elements.length + 100) return undefined;
    return sameContent(parseXml(xml, { limits, refuseDoctype: true }), relayed, true) ? xml : undefined;
  } catch {
    return undefined;
  }
}
