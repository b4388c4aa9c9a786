import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { AnywireError, type ClientContext, type ClientTransport } from '@anywire/core';
import { decodeUrlPart, endpointError, readBody, readSettings, urlKey } from '@anywire/core/kit';
import { accountKeys, namedServer } from './account.ts';
import { imapKeys, type Mailbox, popKeys } from './mailbox/mailbox.ts';
import { isImap, readMailbox } from './mailbox/open.ts';
import { type Address, parseAddress } from './mime/address.ts';
import { compose, messageIdFor } from './mime/compose.ts';
import { type MailOptions, optionNames } from './options.ts';
import { ReplyWatcher } from './replies.ts';
import { readRelay, relayKeys, requireAddress } from './send/relay.ts';
import { sendmailRelay } from './send/sendmail.ts';

const clientKeys = {
  ...relayKeys,
  replies: urlKey.string,
  replyTo: urlKey.string,
  subject: urlKey.string,
  encoding: urlKey.oneOf('base64', 'quoted-printable', '7bit', '8bit', 'binary'),
  replyInterval: urlKey.integer,
  ...accountKeys,
};

function replyMailbox(
  { replies, starttls, socketTimeout, idle, apop }: MailOptions,
  context: ClientContext,
): Mailbox | undefined {
  if (replies === undefined) return undefined;
  const { url, login } = namedServer('replies', replies, ['imap', 'imaps', 'pop', 'pops']);
  const own = readSettings<MailOptions>(url, isImap(url) ? imapKeys : popKeys, login);
  return readMailbox(url, { starttls, socketTimeout, idle, apop, ...own }, context);
}

function thisMachine(): Address {
  return parseAddress(`anywire@${hostname()}`) ?? { address: 'anywire@localhost', name: '' };
}

/** The client of a `mailto:` URL. */
export function mailtoClient(url: URL, context: ClientContext): ClientTransport {
  const settings = readSettings<MailOptions>(url, clientKeys, context.mail, optionNames);
  const { username, password, token, subject, encoding, replyInterval = 1000 } = settings;
  const to = requireAddress('What follows mailto:', decodeUrlPart(url.pathname));
  const relay = readRelay(settings, { username, password, token }, context.tls) ?? sendmailRelay('');
  const mailbox = replyMailbox(settings, context);
  const replyTo = settings.replyTo === undefined ? undefined : requireAddress('Reply-To', settings.replyTo);
  const known =
    settings.from === undefined
      ? (parseAddress(mailbox?.username) ?? parseAddress(relay.username) ?? replyTo)
      : requireAddress('From', settings.from);
  if (mailbox && !known) throw endpointError(url, 'add From= with the address of the mailbox that replies= names');
  const from = known ?? thisMachine();
  const watcher = mailbox && new ReplyWatcher(mailbox, context, replyInterval);

  return {
    async sendReceive({ id, contentType, action, headers, body }, options) {
      const replies = options.oneWay ? undefined : watcher;
      if (!options.oneWay && !replies) {
        throw new AnywireError(
          'unsupported',
          'On its own mailto: is one-way. Use notify(), or add replies=imap://user:password@host (or a pop: URL) ' +
            'to name the mailbox in which replies arrive',
        );
      }
      const exchange = replies?.newExchange() ?? randomUUID();
      const messageId = messageIdFor(exchange, from);
      const expected = replies
        ? { kind: 'request' as const, deadline: options.deadline }
        : { kind: 'one-way' as const };
      const mail = compose({
        from,
        to,
        replyTo,
        encoding,
        subject: subject ?? (replies ? `Request ${exchange}` : 'Request'),
        messageId,
        // An answer copies References, so the name comes back even where a relay has replaced the Message-ID.
        references: replies ? [messageId] : [],
        label: { ...expected, exchange, id, contentType, action, headers },
        body: await readBody(body, context.limits),
      });
      const send = async (): Promise<void> => {
        await relay.send(mail, options);
        context.reportState('connected');
      };
      return replies ? replies.call(exchange, options, send) : send().then(() => undefined);
    },
    async close() {
      relay.close();
      await watcher?.close();
    },
  };
}
