import { buffer } from 'node:stream/consumers';
import type { SMTPServer } from 'smtp-server';
import { certificates } from './certificates.ts';
import { type Dovecot, type DovecotOptions, defaultMailUsers, startDovecot } from './dovecot.ts';
import { freePorts } from './ports.ts';

/** A mail as the SMTP front received it. */
export interface SubmittedMail {
  from: string;
  to: string[];
  raw: Buffer;
  /** Who logged in, if anyone did. */
  user: string | undefined;
  secure: boolean;
}

export interface MailOptions extends DovecotOptions {
  /** Refuses mail from a client that has not logged in. */
  requireAuth?: boolean;
  /** Changes each mail on its way, as relays do. */
  rewrite?: (raw: Buffer) => Buffer | string;
}

export interface Mail extends Pick<Dovecot, 'imapPort' | 'imapsPort' | 'popPort' | 'popsPort'> {
  /** Offers STARTTLS and AUTH. */
  smtpPort: number;
  /** Direct TLS. */
  smtpsPort: number;
  /** Every mail delivered so far. */
  submitted: SubmittedMail[];
  /** The mailbox server, to restart or kill. */
  dovecot: Dovecot;
  stop(): Promise<void>;
}

/** Dovecot behind an SMTP server, which accepts a mail only once Dovecot has stored it. */
export async function startMail(options: MailOptions = {}): Promise<Mail> {
  const { users = defaultMailUsers, requireAuth = false, rewrite = (raw) => raw } = options;
  // Loaded here, so that the many tests that send no mail do not wait for them.
  const [{ createTransport }, smtp] = await Promise.all([import('nodemailer'), import('smtp-server')]);
  const passwords = new Map(Object.entries(users));
  const dovecot = await startDovecot(options);
  const { smtpPort, smtpsPort } = await freePorts('smtpPort', 'smtpsPort');
  const { cert, key } = certificates().server;
  const lmtp = createTransport({ host: '127.0.0.1', port: dovecot.lmtpPort, lmtp: true, ignoreTLS: true });
  const submitted: SubmittedMail[] = [];

  const deliver = async (mail: SubmittedMail): Promise<void> => {
    await lmtp.sendMail({ envelope: { from: mail.from, to: mail.to }, raw: rewrite(mail.raw) });
    submitted.push(mail);
  };

  const listen = async (port: number, secure: boolean): Promise<SMTPServer> => {
    const front = new smtp.SMTPServer({
      secure,
      cert,
      key,
      authOptional: !requireAuth,
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 100,
      authMethods: ['PLAIN', 'LOGIN', 'XOAUTH2'],
      onAuth({ username = '', accessToken, password = accessToken }, _session, done) {
        if (password && passwords.get(username) === password) done(null, { user: username });
        else done(new Error('Invalid user name or password'));
      },
      onData(stream, session, done) {
        const { mailFrom, rcptTo } = session.envelope;
        const envelope = { from: mailFrom ? mailFrom.address : '', to: rcptTo.map(({ address }) => address) };
        const user = typeof session.user === 'string' ? session.user : undefined;
        buffer(stream)
          .then((raw) => deliver({ ...envelope, raw, user, secure: session.secure }))
          .then(() => done(), done);
      },
    });
    front.on('error', () => {}); // clients that hang up or distrust the certificate
    await new Promise<void>((resolve) => front.listen(port, '127.0.0.1', resolve));
    return front;
  };

  const fronts = [await listen(smtpPort, false), await listen(smtpsPort, true)];
  const { imapPort, imapsPort, popPort, popsPort } = dovecot;
  const stop = async (): Promise<void> => {
    await Promise.all(fronts.map((front) => new Promise<void>((resolve) => front.close(() => resolve()))));
    await dovecot.kill();
  };
  return { imapPort, imapsPort, popPort, popsPort, smtpPort, smtpsPort, submitted, dovecot, stop };
}
