import { quoteParameter } from '@anywire/core/kit';
import type { MailOptions } from '../options.ts';
import type { Address } from './address.ts';
import { base64Lines, chopped, encodedWords, foldedField, textField } from './fields.ts';
import { type Label, travellingType, writeLabel } from './label.ts';
import { encodeRelated } from './related.ts';

/** A mail to be written. */
export interface Draft {
  readonly from: Address;
  readonly to: Address;
  readonly replyTo?: Address;
  readonly subject: string;
  /** This and `references` are given with their angle brackets. */
  readonly messageId: string;
  /** The last is the mail that a reply answers. */
  readonly references: readonly string[];
  readonly label: Label;
  readonly body: Uint8Array;
  readonly encoding?: MailOptions['encoding'];
}

/** A finished mail with its SMTP envelope. */
export interface OutgoingMail {
  readonly from: string;
  readonly to: string;
  readonly raw: Buffer;
}

const longestLine = 998;
const automatic = { request: undefined, 'one-way': 'auto-generated', reply: 'auto-replied' };

function addressValue({ name, address }: Address): string {
  if (!name) return address;
  return `${/^[ -~]{1,200}$/.test(name) ? quoteParameter(name) : encodedWords(name)} <${address}>`;
}

function quotedPrintable(bytes: Buffer): string {
  const escaped = bytes
    .toString('latin1')
    .replace(/[^ -<>-~]/g, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
  // Every line ends in a soft break, so that the line ends of the mail add nothing to the body.
  return escaped.replace(/.{1,75}(?<!=|=.)/g, '$&=\r\n');
}

/** Whether a body is text that means the same with its line ends changed, and fits SMTP's lines. */
function survivesUnencoded(text: string, type: string, encoding: string): boolean {
  if (!/^[^;]*(?:xml|json)/i.test(type) || /[\0\r]/.test(text)) return false;
  if (encoding === '7bit' && /[\x80-\xff]/.test(text)) return false;
  return text.split('\n').every((line) => line.length <= longestLine);
}

function encodeBody({ body, label, encoding = 'base64' }: Draft): { type: string; encoding: string; text: string } {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  const related = encodeRelated(bytes, label.contentType);
  if (related) return { type: label.contentType, encoding: '7bit', text: related };
  const type = travellingType(label.contentType);
  if (encoding === 'quoted-printable') return { type, encoding, text: quotedPrintable(bytes) };
  if (encoding !== 'base64') {
    const text = bytes.toString('latin1');
    if (survivesUnencoded(text, type, encoding)) {
      return { type, encoding: encoding === '7bit' ? encoding : '8bit', text: `${text.replaceAll('\n', '\r\n')}\r\n` };
    }
  }
  return { type, encoding: 'base64', text: base64Lines(bytes) };
}

/** Writes a mail. Whatever the draft holds, it adds no field and no recipient. */
export function compose(draft: Draft): OutgoingMail {
  const { from, to, replyTo, references, label } = draft;
  const body = encodeBody(draft);
  const action = label.action === undefined ? undefined : quoteParameter(label.action);
  const fields = {
    From: addressValue(from),
    To: addressValue(to),
    'Reply-To': replyTo && addressValue(replyTo),
    Date: new Date().toUTCString().replace('GMT', '+0000'),
    'Message-ID': draft.messageId,
    'In-Reply-To': label.kind === 'reply' ? references.at(-1) : undefined,
    References: references.join(' '),
    'Auto-Submitted': automatic[label.kind],
    SOAPAction: action && action.length < 900 ? action : undefined,
    'X-Anywire': chopped(writeLabel(label)),
    'MIME-Version': '1.0',
    'Content-Type': body.type,
    'Content-Transfer-Encoding': body.encoding,
  };
  const lines = Object.entries(fields).map(([name, value]) => (value ? foldedField(name, value) : ''));
  const head = `${textField('Subject', draft.subject)}${lines.join('')}\r\n`;
  const raw = Buffer.concat([Buffer.from(head), Buffer.from(body.text, 'latin1')]);
  return { from: from.address, to: to.address, raw };
}

/** A Message-ID in the sender's domain, for a `unique` word of our own making. */
export function messageIdFor(unique: string, { address }: Address): string {
  return `<${unique}${address.slice(address.indexOf('@'))}>`;
}
