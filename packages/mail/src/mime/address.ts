import { domainToASCII } from 'node:url';
import addressparser from 'nodemailer/lib/addressparser';

/** One mailbox. Its address is safe in a header, an SMTP command and a program's arguments. */
export interface Address {
  readonly address: string;
  readonly name: string;
}

const localPart = /^(?!-)[\p{L}\p{M}\p{N}.!#$%&'*+/=?^_`{|}~-]{1,128}$/u;
const longestField = 4096;

/** Reads `me@example.com` or `Name <me@example.com>`. Anything else, a list included, gives `undefined`. */
export function parseAddress(text: string | undefined): Address | undefined {
  if (!text || text.length > longestField || /[^\P{Cc}\t]/u.test(text)) return undefined;
  const [only, ...others] = addressparser(text, { flatten: true });
  const [local = '', domain = '', ...rest] = only?.address.split('@') ?? [];
  if (!only || others.length > 0 || rest.length > 0 || !localPart.test(local)) return undefined;
  const host = /^[\w.-]+$/.test(domain) ? domain : domainToASCII(domain);
  return /^[\w.-]{1,255}$/.test(host) ? { address: `${local}@${host}`, name: only.name } : undefined;
}
