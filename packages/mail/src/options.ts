import type { Credentials } from '@anywire/core/kit';

/** A login to a mail server: a user name with a password or an OAuth2 token. */
export interface MailLogin extends Credentials {
  /** An OAuth2 token, sent by XOAUTH2. A function is asked at each login, so that it can renew the token. */
  token?: string | (() => string | Promise<string>);
}

/** A further server, with its login kept out of its URL. */
export interface MailServer extends MailLogin {
  url: string;
}

/**
 * The `mail` option, which overrides the URL keys of the same names. The login is the relay's on a `mailto:` client,
 * and the mailbox's on a server.
 */
export interface MailOptions extends MailLogin {
  /** The relay: `host:port`, or an `smtp:` or `smtps:` URL. On a server it turns replies on. */
  smtp?: string | MailServer;
  /** A local sendmail program to use in place of a relay. */
  sendmail?: string;
  /** The sender of requests, or of replies. */
  from?: string;
  /** True demands STARTTLS. False never uses it, and lets a login go unencrypted. */
  starttls?: boolean;
  /** Milliseconds for which a mail server may be silent before its connection counts as lost. */
  socketTimeout?: number;
  /** IMAP: false polls in place of IDLE. */
  idle?: boolean;
  /** POP3: log in with APOP. */
  apop?: boolean;

  /** Client: the mailbox in which replies arrive, as a `pop:`, `pops:`, `imap:` or `imaps:` URL. */
  replies?: string | MailServer;
  /** Client: milliseconds between looks into a `replies` mailbox that has no IDLE. */
  replyInterval?: number;
  /** Client: where replies should go, if not to `from`. */
  replyTo?: string;
  /** Client: the subject of requests. */
  subject?: string;
  /** Client: the transfer encoding. A body that the last three cannot carry goes as base64. */
  encoding?: 'base64' | 'quoted-printable' | '7bit' | '8bit' | 'binary';

  /** Server: the senders to serve, each an address or `@domain`. Anybody can forge a sender. */
  allow?: readonly string[];
  /** IMAP server: the folder that served requests are moved to. Without one they are deleted. */
  done?: string;
  /** Server: where requests are set aside. For IMAP a folder, by default `Failed`; for POP3 a local directory. */
  deadLetters?: string;
  /** Server: how many times a request may be started by servers that then die, before it is set aside. */
  deliveryLimit?: number;
}

/** Every option but the login. One object may go to endpoints of several kinds, each of which reads its own. */
export const optionNames: readonly (keyof MailOptions)[] = [
  ...(['token', 'smtp', 'sendmail', 'from', 'starttls', 'socketTimeout', 'idle', 'apop'] as const),
  ...(['replies', 'replyInterval', 'replyTo', 'subject', 'encoding'] as const),
  ...(['allow', 'done', 'deadLetters', 'deliveryLimit'] as const),
];
