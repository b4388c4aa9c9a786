// UTF-8 as fast as the runtime has it: through Buffer where that exists, and else by the web's interfaces.
const hasBuffer = typeof Buffer === 'function';
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const nativeCheck = globalThis.process?.getBuiltinModule?.('buffer').isUtf8;

/** The same memory as the class of array that this runtime is quickest with. Hot code then sees only one class. */
export function asNative(bytes: Uint8Array): Uint8Array {
  return !hasBuffer || bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Memory that may still hold anything. */
export function allocate(size: number): Uint8Array {
  return hasBuffer ? Buffer.allocUnsafe(size) : new Uint8Array(size);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function encode(text: string): Uint8Array {
  return hasBuffer ? Buffer.from(text) : encoder.encode(text);
}

/** Writes as much of a text as there is room for, in whole characters, and returns the number of bytes. */
export function encodeInto(text: string, bytes: Uint8Array, at: number): number {
  if (hasBuffer && bytes instanceof Buffer) return bytes.write(text, at);
  return encoder.encodeInto(text, bytes.subarray(at)).written;
}

/** At most the number of bytes that a text takes; for a long one, exactly that where it can be counted. */
export function roomFor(text: string): number {
  return hasBuffer && text.length > 4096 ? Buffer.byteLength(text) : text.length * 3;
}

export function decode(bytes: Uint8Array, start: number, end: number): string {
  if (hasBuffer && bytes instanceof Buffer) return bytes.toString(undefined, start, end);
  return decoder.decode(bytes.subarray(start, end));
}

const singleBytes = hasBuffer ? undefined : new TextDecoder('latin1');

/** One character for each byte, which is right only for those below 128. */
export function decodeBytewise(bytes: Uint8Array, start: number, end: number): string {
  if (hasBuffer && bytes instanceof Buffer) return bytes.toString('latin1', start, end);
  return singleBytes?.decode(bytes.subarray(start, end)) ?? '';
}

/** Whether bytes hold a text, where that can be told without decoding them. */
export function bytesInclude(bytes: Uint8Array, text: string): boolean | undefined {
  return hasBuffer && bytes instanceof Buffer ? bytes.includes(text) : undefined;
}

export function isUtf8(bytes: Uint8Array): boolean {
  if (nativeCheck) return nativeCheck(bytes);
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The code point whose first byte is at an offset. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const first = bytes[at] ?? 0;
  const size = sequenceSize(first);
  let code = size === 1 ? first : first & (0x7f >> size);
  for (let next = 1; next < size; next++) code = (code << 6) | ((bytes[at + next] ?? 0) & 0x3f);
  return code;
}

/** How many bytes the character that starts with this one has. */
export function sequenceSize(first: number): number {
  return first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
}

/** How many UTF-16 code units the bytes between two offsets make. */
export function unitsBetween(bytes: Uint8Array, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] ?? 0;
    if ((byte & 0xc0) !== 0x80) units += byte < 0xf0 ? 1 : 2;
  }
  return units;
}

/** A text's `encoded` bytes with each lone surrogate in place of its U+FFFD, so that a reader can refuse it. */
export function withLoneSurrogates(text: string, encoded: Uint8Array): Uint8Array {
  if (encoded.length === text.length || !/\p{Cs}/u.test(text)) return encoded;
  const bytes = asNative(Uint8Array.from(encoded));
  let at = 0;
  for (const char of text) {
    const code = char.codePointAt(0) ?? 0;
    if (code >= 0xd800 && code <= 0xdfff) bytes.set([0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)], at);
    at += sequenceSize(bytes[at] ?? 0);
  }
  return bytes;
}
