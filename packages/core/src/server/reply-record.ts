import type { Envelope } from '../call/envelope.ts';
import type { ReplyRecord } from '../delivery/reply-store.ts';
import { AnywireError } from '../errors.ts';

/** Version 1: the version, a line of JSON with the envelope's facts (`null` for no reply), and its text. */
const version = 'anywire-reply/1\n';

export function writeRecord(reply: Envelope | undefined): ReplyRecord {
  if (!reply) return `${version}null\n`;
  const { format, action, fault, text } = reply;
  const facts = action === undefined && !fault ? `{"format":"${format}"}` : JSON.stringify({ format, action, fault });
  return `${version}${facts}\n${text}`;
}

export function readRecord(record: ReplyRecord): Envelope | undefined {
  if (!record.startsWith(version))
    throw new AnywireError('unsupported', 'A stored reply was written by a newer Anywire; upgrade this worker');
  const end = record.indexOf('\n', version.length);
  const facts: Omit<Envelope, 'text'> | null = JSON.parse(record.slice(version.length, end));
  return facts ? { ...facts, text: record.slice(end + 1) } : undefined;
}
