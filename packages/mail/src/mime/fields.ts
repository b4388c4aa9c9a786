import { encodeWord, foldLines } from 'nodemailer/lib/mime-funcs';

const lineLength = 76;

/** A header field, with its line end, for a value that is already fit for one. */
export function foldedField(name: string, value: string): string {
  return `${foldLines(`${name}: ${value}`, lineLength)}\r\n`;
}

/** Any text as encoded words (RFC 2047). */
export function encodedWords(text: string): string {
  return encodeWord(text, 'B', 52);
}

/** A header field for any text. */
export function textField(name: string, text: string): string {
  return foldedField(name, /^[ -~]{0,900}$/.test(text) ? text : encodedWords(text));
}

/** Puts blanks, at which a field can be folded, into a value whose reader ignores them. */
export function chopped(value: string): string {
  return value.replace(/.{56}(?=.)/g, '$& ');
}

export function base64Lines(bytes: Buffer): string {
  return bytes.toString('base64').replace(/.{1,76}/g, '$&\r\n');
}
