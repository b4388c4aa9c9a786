import { quoteParameter } from '@anywire/core';
import { encodeWord, foldLines } from 'nodemailer/lib/mime-funcs';
import type { MailOptions } from '../options.ts';
import type { Address } from './address.ts';
import { type Label, travellingType, writeLabel } from './label.ts';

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

/** Any text as a field's value: what is not short printable ASCII becomes encoded words (RFC 2047). */
export function textField(name: string, text: string): string {
  const plain = /^[ -~]{0,900}$/.test(text);
  return `${foldLines(`${name}: ${plain ? text : encodeWord(text, 'B', 52)}`, 76)}\r\n`;
}

function addressValue({ name, address }: Address): string {
  if (!name) return address;
  return `${/^[ -~]{1,200}$/.test(name) ? quoteParameter(name) : encodeWord(name, 'B', 52)} <${address}>`;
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

function encodeBody({ body, encoding = 'base64' }: Draft, type: string): { encoding: string; text: string } {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  if (encoding === 'quoted-printable') return { encoding, text: quotedPrintable(bytes) };
  if (encoding !== 'base64') {
    const text = bytes.toString('latin1');
    if (survivesUnencoded(text, type, encoding)) {
      return { encoding: encoding === '7bit' ? encoding : '8bit', text: `${text.replaceAll('\n', '\r\n')}\r\n` };
    }
  }
  return { encoding: 'base64', text: bytes.toString('base64').replace(/.{1,76}/g, '$&\r\n') };
}

/** Writes a mail of one part. Whatever the draft holds, it adds no field and no recipient. */
export function compose(draft: Draft): OutgoingMail {
  const { from, to, replyTo, references, label } = draft;
  const type = travellingType(label.contentType);
  const body = encodeBody(draft, type);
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
    'X-Anywire': writeLabel(label).replace(/.{64}(?=.)/g, '$& '),
    'MIME-Version': '1.0',
    'Content-Type': type,
    'Content-Transfer-Encoding': body.encoding,
  };
  const lines = Object.entries(fields).map(([name, value]) =>
    value ? `${foldLines(`${name}: ${value}`, 76)}\r\n` : '',
  );
  const head = `${textField('Subject', draft.subject)}${lines.join('')}\r\n`;
  const raw = Buffer.concat([Buffer.from(head), Buffer.from(body.text, 'latin1')]);
  return { from: from.address, to: to.address, raw };
}

/** A Message-ID in the sender's domain, for a `unique` word of our own making. */
export function messageIdFor(unique: string, { address }: Address): string {
  return `<${unique}${address.slice(address.indexOf('@'))}>`;
}
