import { utf8 } from '../../bytes.ts';

export const workingFolder = 'working';
export const failedFolder = 'failed';

/** Leaves room, within the usual 255 bytes, for what a claim or a failure adds to a name. */
const longestName = 160;
const ours = /^\d{8}T\d{9}-[0-9a-f]{20}\.(request|request\.reply|tmp)$/;
const notARequest = /^[.~#]|(?:~|\.(?:reply|tmp|temp|part|partial|filepart|crdownload|swp|lock))$/i;

let lastTime = 0;
let sequence = 0;

/** Unique, and sorting in the order made. Nothing from a message is ever part of a name. */
function uniqueToken(): string {
  const time = Math.max(Date.now(), lastTime);
  sequence = time === lastTime ? (sequence + 1) % 0x10000 : 0;
  lastTime = time;
  const random = crypto.randomUUID().replaceAll('-', '').slice(-16);
  return `${new Date(time).toISOString().replace(/[-:.Z]/g, '')}-${sequence.toString(16).padStart(4, '0')}${random}`;
}

export const requestName = (): string => `${uniqueToken()}.request`;
export const temporaryName = (): string => `${uniqueToken()}.tmp`;
export const replyName = (request: string): string => `${request}.reply`;

/** `request` is one that a client of ours renamed into place, and `leftover` a reply or a temporary file of ours. */
export function kindOf(name: string): 'request' | 'leftover' | 'foreign' | 'ignored' {
  const suffix = ours.exec(name)?.[1];
  if (suffix) return suffix === 'request' ? 'request' : 'leftover';
  return notARequest.test(name) ? 'ignored' : 'foreign';
}

/** Whether a name fits a pattern in which `*` stands for any text. Case is ignored. */
export function matches(name: string, pattern: string): boolean {
  const [first = '', ...rest] = pattern.toLowerCase().split('*');
  const text = name.toLowerCase();
  const last = rest.pop();
  if (last === undefined) return text === first;
  let at = text.startsWith(first) ? first.length : Infinity;
  for (const piece of rest) at = text.includes(piece, at) ? text.indexOf(piece, at) + piece.length : Infinity;
  return at <= text.length - last.length && text.endsWith(last);
}

/** A claim's whole state is its file's name, so that one atomic rename changes it. */
export interface ClaimState {
  /** How many times it was handed to a worker. */
  readonly deliveries: number;
  /** When another worker may take it, in milliseconds since the epoch. */
  readonly expires: number;
  /** Stays the same from the first claim on. */
  readonly token: string;
  /** The name under which it arrived. */
  readonly name: string;
}

export function firstClaim(name: string): ClaimState {
  const characters = [...name];
  while (utf8(characters.join('')).length > longestName) characters.pop();
  return { deliveries: 0, expires: 0, token: uniqueToken(), name: characters.join('') };
}

export function claimPath({ deliveries, expires, token, name }: ClaimState): string {
  return `${workingFolder}/v1_${deliveries}_${Math.ceil(expires)}_${token}_${name}`;
}

export function readClaim(fileName: string): ClaimState | undefined {
  const [, deliveries, expires, token, name] = /^v1_(\d+)_(\d+)_([\dTa-f-]+)_(.+)$/s.exec(fileName) ?? [];
  return token && name ? { deliveries: Number(deliveries), expires: Number(expires), token, name } : undefined;
}
