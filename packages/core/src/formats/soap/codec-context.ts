import type { CodecContext } from '../../call/contract.ts';
import { Parts } from '../../packagers/parts.ts';
import type { FormatSettings } from '../settings.ts';
import type { SoapVersion } from './namespaces.ts';

export function codecContext(
  settings: FormatSettings,
  version: SoapVersion,
  side: CodecContext['side'],
  parts: Parts = new Parts(),
): CodecContext {
  return { limits: settings.limits, longAs: settings.longAs, format: version.name, side, parts };
}
