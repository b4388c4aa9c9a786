import { hasBuffer } from '../bytes.ts';
import { AnywireError } from '../errors.ts';

/** Bytes as base64, on one line. */
export function toBase64(bytes: Uint8Array): string {
  if (hasBuffer) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

/** -1 for text with anything but digits and blanks. Removing the blanks would take many times its size in memory. */
function countDigits(text: string): number {
  if (!/[^A-Za-z0-9+/]/.test(text)) return text.length;
  if (/[^A-Za-z0-9+/ \t\r\n]/.test(text)) return -1;
  let count = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x20) count++;
  return count;
}

/** The bytes of base64 text, which may hold blanks and lack its padding. Anything else is refused. */
export function fromBase64(text: string): Uint8Array {
  const padding = text.indexOf('=');
  const digits = padding < 0 ? text : text.slice(0, padding);
  const count = countDigits(digits);
  if (count < 0 || count % 4 === 1 || !/^(?:=[ \t\r\n]*){0,2}$/.test(text.slice(digits.length))) {
    throw new AnywireError('invalid-value', 'the text is not base64');
  }
  if (!hasBuffer) return Uint8Array.from(atob(digits), (character) => character.charCodeAt(0));
  const bytes = new Uint8Array(Math.floor((count * 3) / 4));
  Buffer.from(bytes.buffer).write(digits, 'base64');
  return bytes;
}

export function toHex(bytes: Uint8Array): string {
  if (hasBuffer) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex').toUpperCase();
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('');
}

export function fromHex(text: string): Uint8Array {
  const digits = text.trim();
  if (digits.length % 2 === 1 || /[^0-9a-f]/i.test(digits)) {
    throw new AnywireError('invalid-value', 'the text is not pairs of hexadecimal digits');
  }
  return new Uint8Array(digits.length / 2).map((_, at) => Number.parseInt(digits.slice(at * 2, at * 2 + 2), 16));
}
