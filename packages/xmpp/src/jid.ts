/** An XMPP address, normalised so that two which name the same entity are equal as text. */
export interface Jid {
  readonly local: string;
  readonly domain: string;
  readonly resource: string;
  readonly bare: string;
  readonly full: string;
}

const shape = /^(?:([^\s"&'/:<>@]{1,1023})@)?([^\s"&'/<>@]{1,1023})(?:\/(.{1,1023}))?$/u;

/** Gives `undefined` for text that is no address (RFC 7622). */
export function parseJid(text: string | undefined): Jid | undefined {
  const match = text && !/[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(text) ? shape.exec(text.normalize('NFC')) : null;
  if (!match) return undefined;
  const local = match[1]?.toLowerCase() ?? '';
  const domain = match[2]?.toLowerCase().replace(/\.$/, '') ?? '';
  const resource = match[3] ?? '';
  const bare = local ? `${local}@${domain}` : domain;
  return { local, domain, resource, bare, full: resource ? `${bare}/${resource}` : bare };
}
