import { escapeAttribute, Utf8Text, XmlReader } from '@anywire/xml';
import { AnywireError } from '../errors.ts';
import { type Limits, limitError } from '../limits.ts';
import { Attachment } from './attachment.ts';
import type { Binary } from './binary-values.ts';
import { missingPart, type Parts } from './parts.ts';

const xopNamespace = 'http://www.w3.org/2004/08/xop/include';

/** The media type that the start tag ending at `end` gives its content, by `xmime:contentType`. */
function declaredType(text: string, end: number): string | undefined {
  return /:contentType="([ !#-%'-~]+)"/.exec(text.slice(text.lastIndexOf('<', end), end))?.[1];
}

/** Replaces each binary value that fills an element by an `xop:Include`, and gives the parts that they name. */
export function extractBinaries(
  text: string,
  parts: Parts,
  threshold: number,
  limits: Limits,
): { text: string; extracted: Attachment[] } {
  const written = parts.binaries.written;
  const lengths = new Set([...written.keys()].map(({ length }) => length));
  const extracted = new Set<Attachment>();
  const room = limits.parts - parts.known.length;
  const wanted = (value: Binary): boolean => {
    const body = value instanceof Uint8Array ? value : value.body;
    return !(body instanceof Uint8Array) || (body.length >= threshold && extracted.size < room);
  };
  let optimised = '';
  let copied = 0;
  for (let end = written.size > 0 ? text.indexOf('</') : -1; end >= 0; end = text.indexOf('</', end + 2)) {
    const start = text.lastIndexOf('>', end) + 1;
    const value = lengths.has(end - start) ? written.get(text.slice(start, end)) : undefined;
    if (!value || !wanted(value)) continue;
    const part =
      value instanceof Uint8Array ? new Attachment({ body: value, contentType: declaredType(text, start) }) : value;
    extracted.add(part);
    const include = `<xop:Include xmlns:xop="${xopNamespace}" href="${escapeAttribute(part.href)}"/>`;
    optimised += text.slice(copied, start) + include;
    copied = end;
  }
  optimised += text.slice(copied);
  for (const standIn of parts.binaries.standIns.values()) {
    if (!optimised.includes(standIn)) continue;
    throw new AnywireError('invalid-value', 'A large stream can only be the whole content of an element; use bytes');
  }
  return { text: optimised, extracted: [...extracted].filter((part) => !parts.known.includes(part)) };
}

/** Puts the base64 of content that is in memory in place of its stand-in. */
export function inlineStandIns(text: string, parts: Parts): string {
  let whole = text;
  for (const [part, standIn] of parts.binaries.standIns) {
    if (part.body instanceof Uint8Array) whole = whole.replaceAll(standIn, () => parts.binaries.write(part));
  }
  return whole;
}

function* includesIn(reader: XmlReader): Generator<{ start: number; end: number; href: string }> {
  for (let token = reader.next(); token !== 'eof'; token = reader.next()) {
    if (token !== 'start' || reader.local !== 'Include' || reader.namespace !== xopNamespace) continue;
    const [start, href = ''] = [reader.tagStart, reader.attribute('href')];
    reader.skip();
    yield { start, end: reader.offset, href: href.trim() };
  }
}

/** What a received binary value becomes, and whether the envelope may be left without its content. */
export interface Restoring {
  readonly streamed: boolean;
  readonly whole: boolean;
}

/** Replaces each `xop:Include` by base64. Only parts of this message are ever looked at, whatever an `href` says. */
export async function restoreBinaries(
  source: Utf8Text,
  parts: Parts,
  how: Restoring,
  limits: Limits,
): Promise<Utf8Text> {
  if (!source.includes(xopNamespace)) return source;
  const reader = new XmlReader(source, { limits, refuseDoctype: true });
  const inlined = new Set<Attachment>();
  let restored = '';
  let copied = 0;
  let size = 0;
  for (const { start, end, href } of includesIn(reader)) {
    const loaded = !how.streamed || how.whole ? await parts.get(href) : undefined;
    const part = !how.streamed || how.whole ? loaded : parts.reference(href);
    if (!part) throw missingPart(href);
    size += loaded?.body.length ?? 0;
    if (size > limits.messageSize) throw limitError('The size of the binary values', 'messageSize', limits);
    if (!how.streamed) inlined.add(part);
    const value = loaded && !how.streamed ? loaded.body : part;
    // Some stacks indent the element, and blanks beside it are no part of the value.
    restored += source.slice(copied, start).trim() + parts.binaries.receive(value, loaded?.body);
    copied = end;
  }
  for (const part of inlined) parts.delete(part);
  return new Utf8Text(restored + source.slice(copied).trimStart());
}
