import { AnywireError, type Limits, type Message } from '@anywire/core';
import { messageOf, parseMediaType, quote, utf8 } from '@anywire/core/kit';
import { decodeXml, escapeAttribute, escapeText, Utf8Text, XmlError } from '@anywire/xml';
import { namespaces } from '../stanzas.ts';
import {
  childNamed,
  declaredNamespace,
  type Element,
  elementsIn,
  localName,
  qualifiedAttribute,
  textIn,
} from '../stream/element.ts';
import { readCopy, writeCopy } from './exact-copy.ts';
import { type Note, readNote, writeNote } from './note.ts';
import { edited, type Outline, outline, soap12 } from './outline.ts';
import { rebuild } from './rebuild.ts';

/** How a stanza holds a message: as XEP-0072 has it, as XEP-0009 has it, or as text the way SOAP::Lite does. */
export type Binding = 'soap' | 'rpc' | 'soap-lite';

/** The part of a stanza that holds a message. */
export interface Payload {
  readonly binding: Binding;
  readonly stanza: Element;
  /** The child of the stanza. */
  readonly carrier: Element;
  /** The envelope, or the element whose text it is. */
  readonly content: Element;
  readonly note: Note | undefined;
}

const declaration = /^\s*<\?xml\s[^>]*\?>/;

export function findPayload(stanza: Element): Payload | undefined {
  for (const carrier of elementsIn(stanza)) {
    const [binding, content] = bindingOf(carrier) ?? [];
    if (!binding || !content) continue;
    const text = qualifiedAttribute(carrier, namespaces.anywire, 'note');
    return { binding, stanza, carrier, content, note: text === undefined ? undefined : readNote(text) };
  }
  return undefined;
}

function bindingOf(carrier: Element): [Binding, Element | undefined] | undefined {
  const [name, namespace] = [localName(carrier), declaredNamespace(carrier)];
  if (name === 'Envelope') return ['soap', carrier];
  if (name === 'query' && namespace === namespaces.rpc) return ['rpc', elementsIn(carrier)[0]];
  return name === 'query' && namespace === namespaces.soapLite
    ? ['soap-lite', childNamed(carrier, 'payload')]
    : undefined;
}

export function holdsSoapFault({ binding, content }: Payload): boolean {
  return binding === 'soap' && childNamed(childNamed(content, 'Body'), 'Fault') !== undefined;
}

/** Text that is about to become UTF-8 must not say that it is something else. */
function asUtf8(xml: string): string {
  return xml.replace(declaration, (whole) => (/encoding\s*=\s*["'](?!utf-8["'])/i.test(whole) ? '' : whole));
}

function asOurError(error: unknown, doing: string, mayHaveBeenDelivered: boolean): unknown {
  if (!(error instanceof XmlError)) return error;
  const code = error.code === 'limit' ? 'limit' : 'malformed';
  return new AnywireError(code, `${doing}: ${messageOf(error)}`, { cause: error, mayHaveBeenDelivered });
}

/** The message in a payload: exactly as it was sent where a copy came with it, and else as well as it can be rebuilt. */
export function readPayload({ binding, stanza, carrier, content, note }: Payload, limits: Limits): Message {
  let xml: string | undefined;
  if (binding === 'soap-lite') xml = asUtf8(textIn(content));
  else {
    const copy = qualifiedAttribute(carrier, namespaces.anywire, 'copy');
    try {
      if (copy !== undefined) xml = readCopy(copy, content, limits);
      xml ??= rebuild(content, binding === 'rpc' ? [stanza, carrier] : [stanza], limits);
    } catch (error) {
      throw asOurError(error, 'Cannot read the envelope in the stanza', true);
    }
  }
  const isSoap12 =
    binding === 'soap'
      ? declaredNamespace(content) === soap12
      : /Envelope\s[^>]*/.exec(xml.slice(0, 4096))?.[0].includes(soap12);
  const contentType = `${isSoap12 ? 'application/soap+xml' : 'text/xml'}; charset=utf-8`;
  return { id: note?.id ?? '', contentType, action: note?.action, headers: note?.headers ?? {}, body: utf8(xml) };
}

function documentOf(contentType: string, body: Uint8Array, limits: Limits): { xml: Utf8Text; shape: Outline } {
  const { type, parameters } = parseMediaType(contentType);
  if (/^multipart\/|dime|json/.test(type)) {
    const message = `XMPP carries only a bare XML envelope, not ${quote(type)}. Use SOAP or XML-RPC, with bytes as values`;
    throw new AnywireError('unsupported', message);
  }
  try {
    const xml = new Utf8Text(asUtf8(decodeXml(body, parameters.get('charset'))));
    return { xml, shape: outline(xml, limits) };
  } catch (error) {
    throw asOurError(error, 'XMPP carries only well-formed XML', false);
  }
}

/** The child of a stanza for a message. With a `note` it has the attributes that only Anywire reads. */
export function writePayload(
  { contentType, body }: { contentType: string; body: Uint8Array },
  { asText, note, limits }: { asText: boolean; note: Note | undefined; limits: Limits },
): { binding: Binding; markup: string } {
  const { xml, shape } = documentOf(contentType, body, limits);
  let prefix = 'anywire';
  while (xml.includes(`xmlns:${prefix}`)) prefix += '_';
  const noted = note
    ? ` xmlns:${prefix}="${namespaces.anywire}" ${prefix}:note="${escapeAttribute(writeNote(note))}"`
    : '';
  if (asText) {
    const markup = `<query xmlns="${namespaces.soapLite}"${noted}><payload>${escapeText(xml.toString())}</payload></query>`;
    return { binding: 'soap-lite', markup };
  }
  const added = note ? `${noted} ${prefix}:copy="${writeCopy(xml, shape)}"` : '';
  const { root, attributesAt, declaresDefault, forStanza } = shape;
  if (root.local === 'methodCall' || root.local === 'methodResponse') {
    return { binding: 'rpc', markup: `<query xmlns="${namespaces.rpc}"${added}>${edited(xml, forStanza)}</query>` };
  }
  if (root.local !== 'Envelope' || root.namespace === '') {
    throw new AnywireError(
      'unsupported',
      `XMPP carries SOAP and XML-RPC, and ${quote(root.local)} is the root of neither`,
    );
  }
  // Without xmlns="", unqualified elements would fall into the namespace of the stanza.
  const attributes = { start: attributesAt, end: attributesAt, text: added + (declaresDefault ? '' : ' xmlns=""') };
  return { binding: 'soap', markup: edited(xml, forStanza.toSpliced(1, 0, attributes)) };
}
