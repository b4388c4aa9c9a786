import type { Limits } from '../limits.ts';
import type { MediaType } from '../media-type.ts';
import type { UnpackedPart } from './arriving.ts';
import type { Attachment } from './attachment.ts';

/** An envelope as bytes. */
export interface Root {
  /** What it would have on its own, such as `text/xml; charset=utf-8`; `''` if that is not known. */
  readonly contentType: string;
  readonly body: Uint8Array;
}

/** Turns an envelope and its parts into one body, and back. Core sees to limits, buffering and deadlines. */
export interface Packager {
  readonly name: string;
  /**
   * Set on a packager whose envelopes hold `xop:Include` elements. Core then moves binary values of at least `threshold`
   * bytes into parts. Received ones become bytes again, or with `streamed` an `Attachment` to read as it arrives.
   */
  readonly xop?: { readonly threshold: number; readonly streamed: boolean };
  /** Whether a message is of this kind. `head` is its first kilobyte; `type.type` is `''` on a wire that carries none. */
  recognises(type: MediaType, head: Uint8Array): boolean;
  /** Reads each part once, in order, and no faster than the body is read. */
  pack(root: Root, parts: AsyncIterable<Attachment>): { contentType: string; body: AsyncIterable<Uint8Array> };
  /** Resolves once the envelope has arrived. Bad input is an `AnywireError` with the code `malformed`. */
  unpack(
    type: MediaType,
    body: AsyncIterable<Uint8Array>,
    limits: Limits,
  ): Promise<{ root: Root; parts: AsyncIterable<UnpackedPart> }>;
}
