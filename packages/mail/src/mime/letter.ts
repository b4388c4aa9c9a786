import type { Limits } from '@anywire/core';
import { messageOf } from '@anywire/core/kit';
import { type Address, parseAddress } from './address.ts';
import { findMessage, type MailedMessage } from './envelope.ts';
import { type Label, readLabel } from './label.ts';
import { type Entity, parseMail, partsOf } from './parse.ts';

/** What a mail turned out to be. */
export type Letter =
  | { readonly kind: 'unreadable'; readonly reason: string }
  | { readonly kind: 'bounce'; readonly failure: string | undefined }
  | { readonly kind: 'other'; readonly from: Address | undefined }
  | CarrierLetter;

/** A mail that carries a message. */
export interface CarrierLetter {
  readonly kind: 'message';
  readonly mail: Entity;
  readonly from: Address | undefined;
  readonly label: Label | undefined;
  readonly message: MailedMessage;
  /** A reply of ours, or anybody's automatic one. */
  readonly isReply: boolean;
}

function isBounce(mail: Entity): boolean {
  return (
    mail.type === 'multipart/report' ||
    mail.field('x-failed-recipients') !== undefined ||
    /(?:^|[<\s])mailer-daemon\b/i.test(mail.field('from') ?? '') ||
    partsOf(mail).some(({ type }) => type === 'message/delivery-status')
  );
}

/** Why delivery failed; nothing for a notice of delay or of success (RFC 3464), and for a read receipt. */
async function failureIn(bounce: Entity): Promise<string | undefined> {
  const report = partsOf(bounce).find(({ type }) => /^message\/(?:global-)?delivery-status$/.test(type));
  const subject = bounce.field('subject') ?? 'no reason given';
  if (!report) return bounce.type === 'multipart/report' || /delay|warning/i.test(subject) ? undefined : subject;
  const status = (await report.content()).toString('utf8', 0, 16_384).replace(/\r?\n[ \t]+/g, ' ');
  if (!/^Action: *failed/im.test(status)) return undefined;
  return (/^Diagnostic-Code: *(.+)/im.exec(status) ?? /^Status: *(.+)/im.exec(status))?.[1] ?? subject;
}

async function classify(mail: Entity): Promise<Letter> {
  if (isBounce(mail)) return { kind: 'bounce', failure: await failureIn(mail) };
  const label = readLabel(mail.field('x-anywire'));
  if (label === 'newer') return { kind: 'unreadable', reason: 'it was written by a newer version of Anywire' };
  const from = parseAddress(mail.field('from'));
  const message = await findMessage(mail, label);
  if (!message) return { kind: 'other', from };
  const isReply =
    label?.kind === 'reply' ||
    /^auto-(?:replied|notified)/i.test(mail.field('auto-submitted') ?? '') ||
    /^auto[_-]reply/i.test(mail.field('precedence') ?? '') ||
    (mail.field('x-autoreply') ?? mail.field('x-autorespond')) !== undefined;
  return { kind: 'message', mail, from, label, message, isReply };
}

/** Never rejects, as a mailbox may hold anything. */
export function readLetter(raw: Buffer, limits: Limits): Promise<Letter> {
  return parseMail(raw, limits)
    .then(classify)
    .catch((error: unknown) => {
      const reason = messageOf(error);
      const tooMany = /child nodes/i.test(reason);
      return {
        kind: 'unreadable',
        reason: tooMany ? 'it has too many parts; raise limits.parts to allow more' : reason,
      };
    });
}
