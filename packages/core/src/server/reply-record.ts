import { Utf8Text } from '@anywire/xml';
import { concatPooled, utf8, wholeBody } from '../bytes.ts';
import { type Envelope, Utf8Envelope } from '../call/envelope.ts';
import type { ReplyRecord } from '../delivery/reply-store.ts';
import { AnywireError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import type { Part } from '../packagers/attachment.ts';
import { Parts } from '../packagers/parts.ts';
import { fromBase64, toBase64 } from '../values/binary.ts';

type StoredPart = Omit<Part, 'body'> & { base64: string };

/** Version 1: the version, a line of JSON with the envelope's facts and parts (`null` for no reply), and its text. */
const version = 'anywire-reply/1\n';

function storedParts(parts: Parts, limits: Limits): StoredPart[] | undefined {
  if (!parts.inMemory || parts.known.reduce((sum, { size = 0 }) => sum + size, 0) > limits.messageSize)
    return undefined;
  return parts.known.map(({ id, contentType, filename, headers, body }) => {
    return { id, contentType, filename, headers, base64: toBase64(wholeBody(body)) };
  });
}

const headOf = (facts: object | null): Uint8Array => utf8(`${version}${JSON.stringify(facts)}\n`);

/** By format, for the replies that have no other facts. */
const usualHeads: Partial<Record<Envelope['format'], Uint8Array>> = {};

function headFor({ format, action, fault, parts }: Envelope, limits: Limits): Uint8Array | undefined {
  if (parts?.pending) {
    const stored = storedParts(parts, limits);
    return stored && headOf({ format, action, fault, parts: stored });
  }
  if (action !== undefined || fault) return headOf({ format, action, fault });
  usualHeads[format] ??= headOf({ format });
  return usualHeads[format];
}

/** Nothing for a reply that cannot be kept: one with a stream, or with parts beyond `limits.messageSize`. */
export function writeRecord(reply: Envelope | undefined, limits: Limits): ReplyRecord | undefined {
  if (!reply) return headOf(null);
  const head = headFor(reply, limits);
  return head && concatPooled([head, Utf8Envelope.contentOf(reply).bytes]);
}

export function readRecord(stored: ReplyRecord): Envelope | undefined {
  const record = new Utf8Text(stored).toString();
  if (!record.startsWith(version))
    throw new AnywireError('unsupported', 'A stored reply was written by a newer Anywire; upgrade this worker');
  const end = record.indexOf('\n', version.length);
  const facts: (Omit<Envelope, 'text' | 'parts'> & { parts?: StoredPart[] }) | null = JSON.parse(
    record.slice(version.length, end),
  );
  if (!facts) return undefined;
  const parts =
    facts.parts && new Parts(facts.parts.map(({ base64, ...part }) => ({ ...part, body: fromBase64(base64) })));
  return { ...facts, parts, text: record.slice(end + 1) };
}
