import { AnywireError, type Dispatch, type ServerContext, type ServerTransport } from '@anywire/core';
import { type Abortable, endpointError, pollingServer, quote, readSettings, urlKey } from '@anywire/core/kit';
import { Clerk } from './clerk.ts';
import { imapKeys, popKeys } from './mailbox/mailbox.ts';
import { isImap, readMailbox } from './mailbox/open.ts';
import { parseAddress } from './mime/address.ts';
import { type MailOptions, optionNames } from './options.ts';
import { readRelay, relayKeys, requireAddress } from './send/relay.ts';

const serverKeys = { ...relayKeys, allow: urlKey.list, deadLetters: urlKey.string, deliveryLimit: urlKey.integer };

function allowList(url: URL, allow: readonly string[] | undefined): string[] | undefined {
  const entries = allow?.flatMap((entry) => entry.split(',')).map((entry) => entry.trim().toLowerCase());
  const wrong = entries?.find((entry) => !/^[^\s@<>*]*@[^\s@<>*]+$/.test(entry));
  if (wrong !== undefined) throw endpointError(url, `allow takes me@example.com or @example.com, not ${quote(wrong)}`);
  return entries;
}

function abortable(signal: AbortSignal): Abortable {
  return {
    onAbort(listener) {
      const abort = (): void => listener(new AnywireError('closed', 'The server closed'));
      if (signal.aborted) abort();
      else signal.addEventListener('abort', abort);
      return () => signal.removeEventListener('abort', abort);
    },
  };
}

/** The server on a `pop:` or `imap:` mailbox. */
export function mailboxServer(url: URL, dispatch: Dispatch, context: ServerContext): ServerTransport {
  const keys = isImap(url) ? { ...serverKeys, done: urlKey.string, ...imapKeys } : { ...serverKeys, ...popKeys };
  const settings = readSettings<MailOptions>(url, keys, context.mail, optionNames);
  const { deliveryLimit = 5 } = settings;
  if (!(deliveryLimit >= 1)) throw endpointError(url, 'deliveryLimit must be at least 1');
  const mailbox = readMailbox(url, settings, context);
  const relay = readRelay(settings, {}, context.tls);
  const from =
    settings.from === undefined
      ? (parseAddress(mailbox.username) ?? parseAddress(relay?.username))
      : requireAddress('from', settings.from);
  const release = new AbortController();
  const released = abortable(release.signal);
  const allow = allowList(url, settings.allow);
  const clerk = new Clerk({ mailbox, relay, from, allow, deliveryLimit, dispatch, context, released });

  const paced: ServerContext = Object.create(context, {
    pollInterval: { get: () => mailbox.recheckAfter ?? context.pollInterval },
  });
  const server = pollingServer(paced, {
    async open() {
      await relay?.check(released);
      await mailbox.list();
      await mailbox.rest();
      mailbox.watch(() => server.wake());
    },
    pass: (stopping) => clerk.pass(stopping),
    release() {
      release.abort();
      relay?.close();
      return mailbox.close();
    },
  });
  return server;
}
