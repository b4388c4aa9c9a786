import { randomUUID } from 'node:crypto';
import type { Message } from '@anywire/core';
import { type Address, parseAddress } from './mime/address.ts';
import { compose, messageIdFor, type OutgoingMail } from './mime/compose.ts';
import type { CarrierLetter } from './mime/letter.ts';

const replyMark = 'anywire-reply.';

/** Where the answer to a request goes; nowhere if RFC 3834 forbids one, or it might keep two programs talking. */
export function replyAddress({ mail, from, label }: CarrierLetter): Address | undefined {
  const unanswerable =
    label?.kind === 'one-way' ||
    mail.field('return-path')?.replaceAll(' ', '') === '<>' ||
    !/^no\b/i.test(mail.field('auto-submitted') ?? 'no') ||
    /^(?:bulk|junk|list)/i.test(mail.field('precedence') ?? '') ||
    `${mail.field('in-reply-to')} ${mail.field('references')}`.includes(`<${replyMark}`);
  return unanswerable ? undefined : (parseAddress(mail.field('reply-to')) ?? from);
}

/** The address that a request was delivered to. */
export function recipientOf({ mail }: CarrierLetter): Address | undefined {
  return parseAddress(mail.field('delivered-to')) ?? parseAddress(mail.field('to'));
}

/** The mail that answers a request, threaded under it. */
export function composeReply(
  { mail, label }: CarrierLetter,
  { id, contentType, action, headers, body }: Message & { body: Uint8Array },
  { from, to }: { from: Address; to: Address },
): OutgoingMail {
  const thread = `${mail.field('references') ?? ''} ${mail.field('message-id') ?? ''}`;
  const references = thread.match(/<[!-;=?-~]{1,250}>/g) ?? [];
  const subject = mail.field('subject')?.slice(0, 500) ?? '';
  return compose({
    from,
    to,
    subject: /^re:/i.test(subject) ? subject : `Re: ${subject}`,
    messageId: messageIdFor(replyMark + randomUUID(), from),
    references: [...new Set(references)].slice(-20),
    label: { kind: 'reply', exchange: label?.exchange ?? '', id, contentType, action, headers },
    body,
  });
}
