import { Readable } from 'node:stream';
import { AnywireError } from '@anywire/core';
import { type Abortable, abortedUnsent, errorCodeOf, messageOf, printable } from '@anywire/core/kit';
import type SMTPConnection from 'nodemailer/lib/smtp-connection';
import { type Account, cannotConnect, currentToken, loginRefused, xoauth2 } from '../account.ts';
import type { OutgoingMail } from '../mime/compose.ts';

function statusOf(error: unknown): number | undefined {
  return error instanceof Error && 'responseCode' in error ? Number(error.responseCode) : undefined;
}

/** One SMTP connection, which sends one mail at a time. Any failure closes it. */
export class SmtpSession {
  readonly #account: Account;
  readonly #connection: SMTPConnection;
  #fail: (error: unknown) => void = () => {};

  private constructor(account: Account, connection: SMTPConnection) {
    this.#account = account;
    this.#connection = connection;
    // nodemailer tells of a broken connection by these events, and then may never call back.
    connection.on('error', (error) => this.#fail(error));
    connection.on('end', () => setImmediate(() => this.#fail(new Error('the relay closed the connection'))));
  }

  static async open(account: Account, options: Abortable): Promise<SmtpSession> {
    const { default: Connection } = await import('nodemailer/lib/smtp-connection');
    const { host, port, tls, timeout, encryption, username, password } = account;
    let token: string | undefined;
    const connection = new Connection({
      host,
      port,
      tls,
      secure: encryption === 'direct',
      requireTLS: encryption === 'required',
      ignoreTLS: encryption === 'off',
      connectionTimeout: timeout,
      greetingTimeout: timeout,
      socketTimeout: timeout,
      socketCloseTimeout: 0,
      allowInternalNetworkInterfaces: true,
      customAuth: account.token
        ? {
            // Under the name XOAUTH2 nodemailer would want a token generator of its own.
            async BEARER({ sendCommand }): Promise<void> {
              token = await currentToken(account);
              let answer = await sendCommand(`AUTH XOAUTH2 ${xoauth2(username ?? '', token ?? '')}`);
              if (answer.status === 334) answer = await sendCommand('');
              if (answer.status !== 235) throw new Error('Invalid token');
            },
          }
        : undefined,
    });
    const session = new SmtpSession(account, connection);
    const login = { user: username, pass: password, method: account.token ? 'BEARER' : undefined };
    try {
      await session.#step(options, (done) => connection.connect(done));
      if (username !== undefined) await session.#step(options, (done) => connection.login(login, done));
      return session;
    } catch (error) {
      if (error instanceof AnywireError) throw abortedUnsent(error, `before ${account.name} took the mail`);
      const refused = errorCodeOf(error) === 'EAUTH';
      throw refused ? loginRefused(account, messageOf(error), token) : cannotConnect(account, error);
    }
  }

  get usable(): boolean {
    return !this.#connection.destroyed;
  }

  async send({ from, to, raw }: OutgoingMail, options: Abortable): Promise<void> {
    let begun = false;
    const body = new Readable({
      read(): void {
        begun = true;
        this.push(raw);
        this.push(null);
      },
    });
    const use8BitMime = raw.includes('\r\nContent-Transfer-Encoding: 8bit\r\n');
    try {
      await this.#step(options, (done) =>
        this.#connection.send({ from, to, size: raw.length, use8BitMime }, body, done),
      );
    } catch (error) {
      if (error instanceof AnywireError)
        throw begun ? error : abortedUnsent(error, `before ${this.#account.name} took the mail`);
      throw this.#failure(error, to, begun);
    }
  }

  close(): void {
    if (this.usable) this.#connection.quit();
    this.#connection.close();
  }

  #failure(cause: unknown, to: string, begun: boolean): AnywireError {
    const status = statusOf(cause);
    const said = `${this.#account.name} did not take the mail for ${to}: ${printable(messageOf(cause))}`;
    if (status === 530) {
      const advice = 'Give a login, as in smtp=user:password@host, or add starttls=true if it asks for TLS';
      return new AnywireError('unauthorized', `${said}. ${advice}`, { cause, status });
    }
    if (status !== undefined && status < 500) return new AnywireError('unreachable', said, { cause, status });
    const tooLarge = errorCodeOf(cause) === 'EMESSAGE';
    if (status !== undefined || tooLarge) return new AnywireError('rejected', said, { cause, status });
    return new AnywireError('connection-lost', said, { cause, mayHaveBeenDelivered: begun });
  }

  async #step(options: Abortable, start: (done: (error?: unknown) => void) => void): Promise<void> {
    let release = (): void => {};
    try {
      await new Promise<void>((resolve, reject) => {
        let aborted = false;
        this.#fail = reject;
        release = options.onAbort((reason) => {
          aborted = true;
          reject(reason);
        });
        if (!aborted) start((error) => (error ? reject(error) : resolve()));
      });
    } catch (error) {
      this.#connection.close();
      throw error;
    } finally {
      release();
    }
  }
}
