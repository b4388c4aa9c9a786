import type { Envelope } from '../call/envelope.ts';
import { messageOf } from '../errors.ts';
import { Fault } from '../fault.ts';
import { formatNamed, recogniseFormat } from '../formats/formats.ts';
import { blameSender, Refusal } from '../formats/refusal.ts';
import { resolveSettings } from '../formats/settings.ts';
import { defaultLimits } from '../limits.ts';
import { parseMediaType } from '../media-type.ts';
import { pack } from '../packagers/packaging.ts';
import type { Message } from '../transport/contract.ts';

export function messageFor(reply: Envelope, id: string, headers: Record<string, string>): Message {
  const { format, action, fault } = reply;
  const { contentType, body } = pack(reply.text, formatNamed(format).contentType(action));
  return { id, contentType, action, headers, body, format, fault };
}

/** The fault with which a transport answers a request that it gave up reading, such as one past `limits.messageSize`. */
export function refusal(error: unknown, contentType = ''): Message {
  const blamed = blameSender(error);
  const fault = blamed instanceof Fault ? blamed : new Refusal('malformed', 'Sender', messageOf(error));
  const format = recogniseFormat('', parseMediaType(contentType).type, defaultLimits);
  return messageFor(format.writeFault(fault, resolveSettings({})), '', {});
}
