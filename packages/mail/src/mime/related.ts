import { parseMediaType } from '@anywire/core/kit';
import { base64Lines, chopped, foldedField } from './fields.ts';
import type { Entity } from './parse.ts';

// Mail cannot carry a multipart with binary parts, and forbids base64 around the whole. So each part is encoded by
// itself, which any mail program reads, and keeps in its header the framing that stood before it and after the last.

const before = 'X-Anywire-Before';
const after = 'X-Anywire-After';
const longestFraming = 8192;

/** The fields of a part, less its encoding; nothing if the part cannot simply be put in base64. */
function keptFields(head: string): string[] | undefined {
  const fields = head.split(/\r\n(?![ \t])/).filter(Boolean);
  const fit = fields.every((field) => /^[!-9;-~]+:[\t -~]{0,900}$/.test(field.replaceAll('\r\n', '')));
  const nested = /^content-(?:type:\s*(?:multipart|message)\/|transfer-encoding:\s*(?:base64|quoted))|^x-anywire/im;
  return fit && !nested.test(head)
    ? fields.filter((field) => !/^content-(?:transfer-encoding|length):/i.test(field))
    : undefined;
}

/** A multipart/related body as the body of a mail, or nothing if it has no such form. */
export function encodeRelated(body: Buffer, contentType: string): string | undefined {
  const { type, parameters } = parseMediaType(contentType);
  const boundary = parameters.get('boundary') ?? '';
  if (type !== 'multipart/related' || !/^[ -~]{1,900}$/.test(contentType) || !/^[ -~]{1,200}$/.test(boundary))
    return undefined;
  const delimiter = `\r\n--${boundary}`;
  const opensAtOnce = body.toString('latin1', 0, delimiter.length - 2) === delimiter.slice(2);
  let text = '';
  let copied = 0;
  let at = opensAtOnce ? -2 : body.indexOf(delimiter);
  while (at !== -1) {
    const lineEnd = at + delimiter.length;
    const blank = body.indexOf('\r\n\r\n', lineEnd);
    const start = blank + 4;
    const end = blank < 0 ? -1 : body.indexOf(delimiter, start);
    if (end < 0 || start - copied > longestFraming || body[lineEnd] !== 0x0d) return undefined;
    const fields = keptFields(body.toString('latin1', lineEnd, blank));
    const isLast = body.toString('latin1', end + delimiter.length, end + delimiter.length + 2) === '--';
    if (!fields || (isLast && body.length - end > longestFraming)) return undefined;
    text += `--${boundary}\r\n${fields.map((field) => `${field}\r\n`).join('')}`;
    text += foldedField(before, chopped(body.toString('base64', copied, start)));
    if (isLast) text += foldedField(after, chopped(body.toString('base64', end)));
    text += `Content-Transfer-Encoding: base64\r\n\r\n${base64Lines(body.subarray(start, end))}\r\n`;
    if (isLast) return `${text}--${boundary}--\r\n`;
    copied = end;
    at = end;
  }
  return undefined;
}

/** The very bytes that {@link encodeRelated} was given, if it wrote these parts. */
export async function decodeRelated(parts: readonly Entity[]): Promise<Buffer | undefined> {
  const pieces: Buffer[] = [];
  for (const part of parts) {
    const [opening, closing] = [part.field(before), part.field(after)];
    if (opening === undefined) continue;
    pieces.push(Buffer.from(opening, 'base64'), await part.content());
    if (closing !== undefined) return Buffer.concat([...pieces, Buffer.from(closing, 'base64')]);
  }
  return undefined;
}
