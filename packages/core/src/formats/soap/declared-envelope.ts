import { Markup, Utf8Builder, type Utf8Text } from '@anywire/xml';
import type { CodecContext, MessageCodec } from '../../call/contract.ts';
import type { Header } from '../../call/header.ts';
import type { FormatSettings } from '../settings.ts';
import { EnvelopeWriter, laidOut } from './envelope-writer.ts';
import type { Dialect } from './value-writer.ts';

type Frame = readonly [before: Markup, after: Markup];

/** With no headers, what stands around the Body's content depends only on the settings and the version. */
const plainFrames = new WeakMap<FormatSettings, Partial<Record<CodecContext['format'], Frame>>>();

function plainFrame(settings: FormatSettings, dialect: Dialect, context: CodecContext): Frame {
  const frames = plainFrames.get(settings);
  const known = frames?.[context.format];
  if (known) return known;
  const [before, after] = new EnvelopeWriter(settings, dialect, [], []).frame(context, undefined);
  const frame: Frame = [new Markup(before), new Markup(after)];
  plainFrames.set(settings, { ...frames, [context.format]: frame });
  return frame;
}

/** The envelope of a message whose Body a contract's codec writes. */
export function writeDeclared(
  codec: MessageCodec,
  { value = {}, headers }: { readonly value: unknown; readonly headers: readonly Header[] },
  dialect: Dialect,
  settings: FormatSettings,
  context: CodecContext,
): Utf8Text {
  const output = new Utf8Builder();
  if (headers.length === 0) {
    const frame = plainFrame(settings, dialect, context);
    output.addMarkup(frame[0]);
    codec.write(value, context, output);
    output.addMarkup(frame[1]);
  } else {
    const [before, after] = new EnvelopeWriter(settings, dialect, headers, [], context.parts).frame(context, codec);
    output.add(before);
    codec.write(value, context, output);
    output.add(after);
  }
  return laidOut(output.finish(), settings);
}
