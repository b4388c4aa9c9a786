import { type Utf8Text, XmlError, XmlReader } from '@anywire/xml';
import { type Envelope, Utf8Envelope } from '../call/envelope.ts';
import { AnywireError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import { parseMediaType } from '../media-type.ts';
import { quote } from '../text.ts';
import type { Format, Opening } from './format.ts';
import { jsonrpc } from './jsonrpc/jsonrpc.ts';
import { soap11, soap12 } from './soap/soap.ts';
import { xmlrpc } from './xmlrpc/xmlrpc.ts';

const formats: readonly Format[] = [soap11, soap12, xmlrpc, jsonrpc];

export function formatNamed(name: string): Format {
  const format = formats.find((candidate) => candidate.name === name);
  if (format) return format;
  const names = formats.map((known) => known.name).join(', ');
  throw new AnywireError('invalid-argument', `There is no format ${quote(name)}. The formats are ${names}.`);
}

/** A reader on the root's start tag, if the text begins as XML. */
function atRoot(text: Utf8Text, limits: Limits, refuseDoctype: boolean): XmlReader | undefined {
  try {
    const reader = new XmlReader(text, { limits, refuseDoctype });
    return reader.nextChild() ? reader : undefined;
  } catch (error) {
    // The format that is then guessed reads the text again, and reports the error.
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

/** By the text, or else by the media type. SOAP 1.1 takes, and refuses, what is left. */
function formatOf(opening: Opening): Format {
  return (
    formats.find((format) => format.recognises(opening) === 'certain') ??
    formats.find((format) => format.recognises(opening) === 'likely') ??
    soap11
  );
}

/** The format in which to refuse a message whose text is not to be had. */
export function formatOfContentType(contentType: string): Format {
  return formatOf({ mediaType: parseMediaType(contentType).type, first: '', root: undefined });
}

type Received = Pick<Envelope, 'action' | 'parts'> & { readonly content: Utf8Text; readonly mediaType: string };

/** Tells the format of what was received. */
export function recognise({ content, mediaType, action, parts }: Received, limits: Limits): Envelope {
  const first = firstCharacterOf(content);
  const opened = first === '<' ? atRoot(content, limits, true) : undefined;
  // XML-RPC may have a DOCTYPE.
  const root = opened ?? (first === '<' ? atRoot(content, limits, false) : undefined);
  return new Utf8Envelope(formatOf({ mediaType, first, root }).name, content, action, parts, opened);
}

function firstCharacterOf(text: Utf8Text): string {
  const byte = text.bytes.find((each) => each > 0x20) ?? 0x20;
  return byte < 0x80 ? String.fromCharCode(byte) : text.slice(0).trimStart().charAt(0);
}
