import type { Parts } from '../packagers/parts.ts';
import type { FormatName, Message } from '../transport/contract.ts';

/** A request or a reply as its format wrote it: text, before packaging or after unpacking. */
export interface Envelope {
  readonly format: FormatName;
  readonly text: string;
  readonly action?: string;
  readonly parts?: Parts;
  /** Set on a reply that a server is about to send, if it is a fault. */
  readonly fault?: Message['fault'];
}
