import { wholeBody } from '../bytes.ts';
import type { Envelope } from '../call/envelope.ts';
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

/** Nothing for a reply that cannot be kept: one with a stream, or with parts beyond `limits.messageSize`. */
export function writeRecord(reply: Envelope | undefined, limits: Limits): ReplyRecord | undefined {
  if (!reply) return `${version}null\n`;
  const { format, action, fault, text } = reply;
  if (reply.parts?.pending) {
    const parts = storedParts(reply.parts, limits);
    return parts && `${version}${JSON.stringify({ format, action, fault, parts })}\n${text}`;
  }
  const facts = action === undefined && !fault ? `{"format":"${format}"}` : JSON.stringify({ format, action, fault });
  return `${version}${facts}\n${text}`;
}

export function readRecord(record: ReplyRecord): Envelope | undefined {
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
