import { utf8 } from '../bytes.ts';
import { messageOf } from '../errors.ts';
import { Fault } from '../fault.ts';
import { formatOfContentType } from '../formats/formats.ts';
import { blameSender, Refusal } from '../formats/refusal.ts';
import { resolveSettings } from '../formats/settings.ts';
import type { Message } from '../transport/contract.ts';

/** The fault with which a transport answers a request that it gave up reading, such as one past `limits.messageSize`. */
export function refusal(error: unknown, contentType = ''): Message {
  const blamed = blameSender(error);
  const fault = blamed instanceof Fault ? blamed : new Refusal('malformed', 'Sender', messageOf(error));
  const format = formatOfContentType(contentType);
  const { text, fault: facts } = format.writeFault(fault, resolveSettings({}));
  const body = utf8(text);
  return { id: '', contentType: format.contentType(undefined), headers: {}, body, format: format.name, fault: facts };
}
