import type { XmlLimits } from './options.ts';

/** A place in a document. Both count from 1; columns count UTF-16 code units. */
export interface XmlPosition {
  line: number;
  column: number;
}

/** Why XML was refused: its syntax, its size, its bytes, or (in writing) a value that XML cannot carry. */
export type XmlErrorCode = 'malformed' | 'limit' | 'charset' | 'unwritable';

/** The one error that this package throws. Its message includes the position, where there is one. */
export class XmlError extends Error {
  override readonly name = 'XmlError';
  readonly code: XmlErrorCode;
  readonly line?: number;
  readonly column?: number;
  /** Which limit was passed, where the code is `limit`. */
  declare readonly limit?: keyof XmlLimits;

  constructor(code: XmlErrorCode, message: string, position?: XmlPosition, limit?: keyof XmlLimits) {
    super(position ? `${message} (line ${position.line}, column ${position.column})` : message);
    this.code = code;
    this.line = position?.line;
    this.column = position?.column;
    if (limit) this.limit = limit;
  }
}

/** A code point as `U+0000`. */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Outside text made fit for a message: quoted, short, and with nothing that a terminal would obey. */
export function quote(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return `"${short.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, (char) => `<${codePointName(char.codePointAt(0) ?? 0)}>`)}"`;
}
