import { utf8 } from '../../bytes.ts';
import { AnywireError } from '../../errors.ts';
import { isRecord } from '../../values/names.ts';

// The layout is published in docs/transports/tcp.md.

/** No text in UTF-8 starts with this byte, nor does XML in any charset, so one port can take bare envelopes too. */
const marker = 0xa7;
const version = 1;
export const headSize = 20;
const maxFieldsSize = 64 * 1024;
export const maxUint32: number = 2 ** 32 - 1;

export const kinds = {
  ping: 1,
  pong: 2,
  request: 3,
  oneWay: 4,
  reply: 5,
  done: 6,
  failure: 7,
  cancel: 8,
  goodbye: 9,
} as const;

/** What a frame says about its body, as JSON. */
export interface Fields {
  id?: string;
  contentType?: string;
  action?: string;
  headers?: Record<string, string>;
  /** In a failure: whether a handler may have run. */
  delivered?: boolean;
  code?: string;
  limit?: string;
  message?: string;
}

export interface Frame {
  kind: number;
  /** Counts up from 1 on each connection. A goodbye has the last that the server took. */
  call: number;
  /** A request's time left, or the interval between pings. 0 for none. */
  milliseconds?: number;
  fields?: Fields;
  body?: Uint8Array;
}

export interface Head {
  kind: number;
  call: number;
  milliseconds: number;
  fieldsSize: number;
  bodySize: number;
}

/** Whether a connection that starts with these bytes is multiplexed. */
export function startsWithFrame(bytes: Uint8Array): boolean {
  return bytes[0] === marker;
}

const blankHead = '\0'.repeat(headSize);
const decoder = new TextDecoder('utf-8', { fatal: true });

function writeUint32(bytes: Uint8Array, offset: number, value: number): void {
  bytes[offset] = value >>> 24;
  bytes[offset + 1] = value >>> 16;
  bytes[offset + 2] = value >>> 8;
  bytes[offset + 3] = value;
}

function readUint32(bytes: Uint8Array, offset: number): number {
  let value = 0;
  for (let index = offset; index < offset + 4; index++) value = value * 256 + (bytes[index] ?? 0);
  return value;
}

/** All of a frame that comes before its body. */
export function encodeHead({ kind, call, milliseconds = 0, fields, body }: Frame): Uint8Array {
  const bytes = utf8(fields ? blankHead + JSON.stringify(fields) : blankHead);
  const fieldsSize = bytes.length - headSize;
  if (fieldsSize > maxFieldsSize) {
    const problem = `The id, action and metadata take ${fieldsSize} bytes, and a frame has room for ${maxFieldsSize}`;
    throw new AnywireError('invalid-argument', `${problem}; move large values into the message`);
  }
  bytes[0] = marker;
  bytes[1] = version;
  bytes[2] = kind;
  writeUint32(bytes, 4, call);
  writeUint32(bytes, 8, milliseconds > maxUint32 ? 0 : milliseconds);
  writeUint32(bytes, 12, fieldsSize);
  writeUint32(bytes, 16, body?.length ?? 0);
  return bytes;
}

/** Checks as much of a head's start as there is, so that a peer of another protocol is found out at once. */
export function checkStart(bytes: Uint8Array, offset: number): void {
  if (bytes[offset] !== marker) {
    throw new AnywireError('malformed', "The peer sent something other than Anywire's frames");
  }
  const theirs = bytes[offset + 1] ?? version;
  if (theirs !== version) {
    const problem = `The peer sent frames of version ${theirs}, and this side has version ${version}`;
    throw new AnywireError('malformed', `${problem}; upgrade the older of the two`);
  }
}

export function decodeHead(bytes: Uint8Array, offset: number): Head {
  checkStart(bytes, offset);
  const fieldsSize = readUint32(bytes, offset + 12);
  if (fieldsSize > maxFieldsSize) {
    throw new AnywireError('malformed', `A frame has ${fieldsSize} bytes of fields, above ${maxFieldsSize}`);
  }
  return {
    kind: bytes[offset + 2] ?? 0,
    call: readUint32(bytes, offset + 4),
    milliseconds: readUint32(bytes, offset + 8),
    fieldsSize,
    bodySize: readUint32(bytes, offset + 16),
  };
}

const isText = (value: unknown): boolean => value === undefined || typeof value === 'string';

function isFields(value: unknown): value is Fields {
  if (!isRecord(value)) return false;
  const { id, contentType, action, headers, delivered, code, limit, message } = value;
  return (
    isText(id) &&
    isText(contentType) &&
    isText(action) &&
    isText(code) &&
    isText(limit) &&
    isText(message) &&
    (delivered === undefined || typeof delivered === 'boolean') &&
    (headers === undefined || (isRecord(headers) && Object.values(headers).every(isText)))
  );
}

export function decodeFields(bytes: Uint8Array): Fields {
  if (bytes.length === 0) return {};
  let value: unknown;
  try {
    value = JSON.parse(decoder.decode(bytes));
  } catch (cause) {
    throw new AnywireError('malformed', "A frame's fields are not JSON in UTF-8", { cause });
  }
  if (isFields(value)) return value;
  throw new AnywireError('malformed', "A frame's fields have the wrong types");
}
