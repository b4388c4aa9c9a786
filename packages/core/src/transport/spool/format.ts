import { decodeText, XmlReader, xmlAsUtf8 } from '@anywire/xml';
import { concatBytes, utf8 } from '../../bytes.ts';
import { AnywireError } from '../../errors.ts';
import type { Limits } from '../../limits.ts';
import { quote } from '../../text.ts';
import { isRecord } from '../../values/names.ts';
import type { Message } from '../contract.ts';

/** A message as a spool keeps it. */
export interface Spooled extends Pick<Message, 'id' | 'contentType' | 'action' | 'headers'> {
  body: Uint8Array;
  oneWay?: boolean;
  deadline?: number;
  /** On a reply with no body: why the request was set aside without being served. */
  error?: string;
}

const magic = 'anywire-spool/';
const version = '1';
const decoder = new TextDecoder();

/** A line with the version, a line of JSON, and the body. */
export function encodeSpooled(message: Spooled): Uint8Array {
  const { id, contentType, action, headers, oneWay, deadline, error, body } = message;
  const head = JSON.stringify({ id, contentType, action, headers, oneWay, deadline, error, size: body.length });
  return concatBytes([utf8(`${magic}${version}\n${head}\n`), body]);
}

/** `limits` for reading a whole file, whose first two lines are no part of the message. */
export function withRoomForHead(limits: Limits): Limits {
  return { ...limits, messageSize: limits.messageSize + 64 * 1024 };
}

export function isSpooled(file: Uint8Array): boolean {
  return decoder.decode(file.subarray(0, magic.length)) === magic;
}

function parseJson(text: () => string): unknown {
  try {
    return JSON.parse(text());
  } catch {
    return undefined;
  }
}

export function decodeSpooled(file: Uint8Array): Spooled {
  const damaged = (problem: string): AnywireError => new AnywireError('malformed', `The spool file ${problem}`);
  const first = file.indexOf(10);
  const second = file.indexOf(10, first + 1);
  if (!isSpooled(file) || second < 0) throw damaged('does not start with its two lines of metadata');
  const written = decoder.decode(file.subarray(magic.length, first)).trim();
  if (written !== version) throw damaged(`has format version ${quote(written, 10)}; upgrade Anywire to read it`);
  const head = parseJson(() => decodeText(file.subarray(first + 1, second)));
  if (!isRecord(head)) throw damaged('has a second line that is not a JSON object');
  const body = file.subarray(second + 1);
  if (head.size !== body.length) throw damaged(`holds ${body.length} bytes, which is not the size that it declares`);
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const headers = Object.entries(isRecord(head.headers) ? head.headers : {});
  return {
    id: text(head.id) ?? '',
    contentType: text(head.contentType) ?? '',
    action: text(head.action),
    headers: Object.fromEntries(headers.map(([name, value]) => [name, text(value) ?? ''])),
    oneWay: head.oneWay === true,
    deadline: typeof head.deadline === 'number' ? head.deadline : undefined,
    error: text(head.error),
    body,
  };
}

function isWholeMultipart(file: Uint8Array): boolean {
  const delimiter = /^\s*(--\S+)/.exec(decoder.decode(file.subarray(0, 100)))?.[1];
  return delimiter !== undefined && decoder.decode(file.subarray(-100)).trimEnd().endsWith(`\n${delimiter}--`);
}

/** Whether a file shows by its content that its writer has finished. No pause in the writing can make this true. */
export function isWhole(file: Uint8Array, limits: Limits): boolean {
  try {
    if (isSpooled(file)) decodeSpooled(file);
    else if (!isWholeMultipart(file) && typeof parseJson(() => decodeText(file)) !== 'object') {
      new XmlReader(xmlAsUtf8(file), { limits }).finish();
    }
    return true;
  } catch {
    return false;
  }
}
