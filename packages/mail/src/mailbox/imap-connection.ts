import { AnywireError } from '@anywire/core';
import { quote } from '@anywire/core/kit';
import type { ImapFlow } from 'imapflow';
import { type Account, cannotConnect, currentToken, loginRefused } from '../account.ts';

/** What the server said, where imapflow's own message is only "Command failed". */
export function imapAnswer(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return 'responseText' in error && typeof error.responseText === 'string' ? error.responseText : error.message;
}

const starttls = { direct: undefined, required: true, 'if-offered': undefined, off: false };

/** Logs in and selects a folder. `largestMail` bounds what the server can make us hold. */
export async function connectImap(
  { account, folder, largestMail }: { account: Account; folder: string; largestMail: number },
  lost: (cause: unknown) => void,
  signal: AbortSignal,
): Promise<ImapFlow> {
  const { host, port, tls, timeout, encryption, username = '', password } = account;
  const [{ ImapFlow }, token] = await Promise.all([import('imapflow'), currentToken(account)]);
  signal.throwIfAborted();
  // A listing of a large folder is one line.
  const longest = Math.min(largestMail + 16 * 2 ** 20, 2 ** 30);
  const imap = new ImapFlow({
    host,
    port,
    tls,
    secure: encryption === 'direct',
    doSTARTTLS: starttls[encryption],
    auth: { user: username, pass: password, accessToken: token },
    logger: false,
    disableAutoIdle: true,
    connectionTimeout: timeout,
    greetingTimeout: timeout,
    socketTimeout: timeout,
    maxLiteralSize: longest,
    maxLineLength: longest,
  });
  let lastError: unknown;
  imap.on('error', (error) => {
    lastError = error;
  });
  signal.addEventListener('abort', () => imap.close());
  try {
    await imap.connect();
    // Never released: while a lock is held imapflow pings a quiet connection, and otherwise it drops it.
    await imap.getMailboxLock(folder);
    if (imap.mailbox !== false && imap.mailbox.readOnly) {
      throw new AnywireError('rejected', `The folder ${quote(folder)} at ${account.name} is read-only for this login`);
    }
  } catch (error) {
    imap.close();
    if (!(error instanceof Error)) throw error;
    if ('authenticationFailed' in error) throw loginRefused(account, imapAnswer(error), token);
    if (!('mailboxMissing' in error)) throw cannotConnect(account, error);
    throw new AnywireError(
      'rejected',
      `There is no folder ${quote(folder)} at ${account.name}; create it, or use INBOX`,
    );
  }
  imap.on('close', () => lost(lastError ?? new Error('the server closed the connection')));
  return imap;
}
