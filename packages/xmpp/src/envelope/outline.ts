import { escapeText, type Utf8Text, type XmlLimits, XmlReader } from '@anywire/xml';

/** A stretch of a document's bytes, and what stands in for it. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** What one reading of a document finds out. */
export interface Outline {
  readonly root: { readonly local: string; readonly namespace: string };
  /** Just after the name in the root's start tag, where attributes can be put. */
  readonly attributesAt: number;
  readonly declaresDefault: boolean;
  /** Make the document fit to stand in a stanza, and a fault's code fit to lose its prefix. */
  readonly forStanza: readonly Edit[];
  /** Long texts that a server passes on unchanged, each with the number of its element in document order. */
  readonly longTexts: readonly (Edit & { readonly element: number })[];
}

export const soap11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const soap12 = 'http://www.w3.org/2003/05/soap-envelope';
const longText = 64;

/** Applies edits, which are in order and do not overlap. */
export function edited(text: Utf8Text, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Reads a document, and throws if it is not well formed: a server would close the connection over it. */
export function outline(xml: Utf8Text, limits: XmlLimits): Outline {
  const reader = new XmlReader(xml, { limits, refuseDoctype: true });
  reader.nextChild();
  const { local, namespace, prefix, tagStart } = reader;
  const declaresDefault = reader.scope.declared.has('');
  const forStanza: Edit[] = [{ start: 0, end: tagStart, text: '' }];
  const longTexts: Outline['longTexts'][number][] = [];
  let element = 0;
  let opened = { start: tagStart, end: reader.offset };
  let text: (Edit & { code: string | undefined }) | undefined;

  while (reader.depth > 0) {
    const start = reader.offset;
    const token = reader.next();
    if (token === 'start') {
      element++;
      opened = { start: reader.tagStart, end: reader.offset };
    } else if (token === 'comment' || token === 'instruction') {
      // XMPP forbids both (RFC 6120, section 11.1).
      forStanza.push({ start, end: reader.offset, text: '' });
    } else if (token === 'cdata') {
      // A server may pass a section on, and the parser of @xmpp/client drops the text after one.
      forStanza.push({ start, end: reader.offset, text: escapeText(reader.value) });
    } else if (token === 'end' && text) {
      if (text.code !== undefined && reader.local === 'Value' && reader.namespace === soap12) {
        // In the default namespace the code needs no prefix, which a server would leave unbound.
        forStanza.push({
          start: opened.start,
          end: reader.offset,
          text: `<Value xmlns="${soap12}">${text.code}</Value>`,
        });
      } else if (text.text.length >= longText && !text.text.includes('\r')) {
        if (xml.slice(text.start, text.end) === escapeText(text.text)) longTexts.push({ ...text, element });
      }
    }
    const isFirstContent = token === 'text' && start === opened.end && xml.slice(start - 2, start) !== '/>';
    text = isFirstContent ? { start, end: reader.offset, text: reader.value, code: standardCode(reader) } : undefined;
  }
  forStanza.push({ start: reader.offset, end: xml.bytes.length, text: '' });
  reader.finish();
  const attributesAt = tagStart + Buffer.byteLength(prefix ? `<${prefix}:${local}` : `<${local}`);
  return { root: { local, namespace }, attributesAt, declaresDefault, forStanza, longTexts };
}

/** The name of the SOAP 1.2 fault code that the current text spells, if it spells one. */
function standardCode(reader: XmlReader): string | undefined {
  if (reader.value.length >= longText || !/^\s*[\w.-]+:\w+\s*$/.test(reader.value)) return undefined;
  const name = reader.resolveQName(reader.value);
  return name?.namespace === soap12 ? name.local : undefined;
}
