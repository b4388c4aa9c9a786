import { AnywireError } from '../../errors.ts';
import { parseMediaType, quoteParameter } from '../../media-type.ts';
import { quote } from '../../text.ts';
import { decodeUrlPart } from '../../transport/endpoint.ts';
import type { Part } from '../attachment.ts';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });
const latin1 = new TextDecoder('latin1');
/** Those that a part has as fields of its own, or that describe only how it travelled. */
const ownHeaders = new Set(['content-id', 'content-type', 'content-transfer-encoding', 'content-length']);

/** A header should be ASCII. One that is not is UTF-8 today, and was Latin-1. */
export function headerText(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return latin1.decode(bytes);
  }
}

export function readHeaders(lines: readonly string[]): Map<string, string> {
  const headers = new Map<string, string>();
  let name = '';
  for (const line of lines) {
    const colon = line.indexOf(':');
    if (name && /^[ \t]/.test(line)) headers.set(name, `${headers.get(name)} ${line.trim()}`.trim());
    else if (colon > 0) {
      name = line.slice(0, colon).trim().toLowerCase();
      headers.set(name, line.slice(colon + 1).trim());
    } else throw new AnywireError('malformed', `A MIME part has ${quote(line)} where a header should be`);
  }
  return headers;
}

export const withoutBrackets = (id: string): string => id.trim().replace(/^<(.*)>$/s, '$1');

export function dispositionOf(headers: Readonly<Record<string, string>> | undefined): ReadonlyMap<string, string> {
  return parseMediaType(headers?.['content-disposition'] ?? '').parameters;
}

/** A part's fields. A form field, which has no Content-ID, goes by its name. */
export function describePart(all: ReadonlyMap<string, string>): Omit<Part, 'body'> {
  const headers = Object.fromEntries([...all].filter(([name]) => !ownHeaders.has(name)));
  const disposition = dispositionOf(headers);
  const encoded = /^utf-8'[^']*'(.*)$/is.exec(disposition.get('filename*') ?? '')?.[1];
  const contentType = all.get('content-type');
  const plain = disposition.get('filename') ?? parseMediaType(contentType ?? '').parameters.get('name');
  const id = all.get('content-id') ?? disposition.get('name');
  return { id: id && withoutBrackets(id), contentType, filename: encoded ? decodeUrlPart(encoded) : plain, headers };
}

function disposition(filename: string): string {
  const plain = `attachment; filename=${quoteParameter(filename)}`;
  if (/^[ -~]*$/.test(filename)) return plain;
  const encoded = encodeURIComponent(filename.replace(/\p{Cs}/gu, '?'));
  return `${plain}; filename*=UTF-8''${encoded.replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;
}

/** A part's header lines. Nothing that a user gives can add a line. */
export function writeHeaders(part: Omit<Part, 'body'>, encoding: string): string {
  const further = Object.entries(part.headers ?? {}).filter(([name]) => {
    const lower = name.toLowerCase();
    return !ownHeaders.has(lower) && !(lower === 'content-disposition' && part.filename !== undefined);
  });
  const headers = [
    ['Content-Type', part.contentType],
    ['Content-Transfer-Encoding', encoding],
    ['Content-ID', `<${part.id}>`],
    ['Content-Disposition', part.filename === undefined ? undefined : disposition(part.filename)],
    ...further,
  ];
  let lines = '';
  for (const [name = '', value] of headers) {
    if (value === undefined) continue;
    if (!/^[!-9;-~]+$/.test(name) || /[^\P{Cc}\t]/u.test(value)) {
      const problem = `A part cannot have the header ${quote(name)} with the value ${quote(value)}`;
      throw new AnywireError(
        'invalid-argument',
        `${problem}: use a plain name, and no line break or control character`,
      );
    }
    lines += `${name}: ${value}\r\n`;
  }
  return lines;
}
