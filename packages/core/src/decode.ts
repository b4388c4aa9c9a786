import { type Body, utf8 } from './bytes.ts';
import type { Contract } from './call/contract.ts';
import type { DecodedMessage } from './formats/format.ts';
import { formatNamed, recognise } from './formats/formats.ts';
import { unreadable } from './formats/refusal.ts';
import { type FormatOptions, resolveSettings } from './formats/settings.ts';
import { unpack } from './packagers/unpacking.ts';

/** The options of {@link decodeMessage}. */
export interface DecodeOptions extends FormatOptions {
  /** Gives the values their types. */
  contract?: Contract<unknown>;
  /** The content type that the message came with, for its charset or its boundary. */
  contentType?: string;
}

/** Reads a saved request, reply or fault in any format. */
export async function decodeMessage(message: string | Body, options: DecodeOptions = {}): Promise<DecodedMessage> {
  const settings = resolveSettings(options);
  const isText = typeof message === 'string';
  // A byte-order mark overrules whatever encoding the text's own declaration still names.
  const body = isText ? utf8(message.startsWith('\uFEFF') ? message : `\uFEFF${message}`) : message;
  try {
    const unpacked = await unpack({ contentType: options.contentType ?? '', body }, settings.limits);
    const envelope = recognise(unpacked, settings.limits);
    return formatNamed(envelope.format).decode(envelope, settings, options.contract);
  } catch (error) {
    throw unreadable(error, 'the message');
  }
}
