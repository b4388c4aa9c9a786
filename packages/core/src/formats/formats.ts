import { type QName, type Utf8Text, XmlError, XmlReader } from '@anywire/xml';
import { AnywireError } from '../errors.ts';
import type { Limits } from '../limits.ts';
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

/** How nearly every envelope begins: a prefixed root, whose first attribute declares that prefix. */
const usualOpening = /^(?:<\?xml [^<>]*>)?\s*<(\w+):(\w+) xmlns:\1="([\w:/.-]+)"/;

/** Bytes that nearly always hold that much. */
const openingSize = 160;

function rootOf(text: Utf8Text, opening: string, limits: Limits): QName | undefined {
  // The format checks the tag when it reads the text, so a reader here would do that work twice.
  const [, , local, namespace] = usualOpening.exec(opening) ?? [];
  if (local && namespace) return { namespace, local };
  try {
    const reader = new XmlReader(text, { limits });
    return reader.nextChild() ? reader : undefined;
  } catch (error) {
    // The format that is then guessed reads the text again, and reports the error.
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

/** The format of an envelope, by its text or else its media type. SOAP 1.1 takes, and refuses, what is left. */
export function recogniseFormat(text: Utf8Text | undefined, mediaType: string, limits: Limits): Format {
  const start = text?.slice(0, openingSize).trimStart() ?? '';
  const first = (start || (text?.toString().trimStart() ?? '')).charAt(0);
  const opening: Opening = { mediaType, first, root: text && first === '<' ? rootOf(text, start, limits) : undefined };
  return (
    formats.find((format) => format.recognises(opening) === 'certain') ??
    formats.find((format) => format.recognises(opening) === 'likely') ??
    soap11
  );
}
