import { createHash } from 'node:crypto';
import { connect, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { AnywireError } from '@anywire/core';
import { messageOf, printable, quote } from '@anywire/core/kit';
import { type Account, cannotConnect, currentToken, loginRefused, xoauth2 } from '../account.ts';
import { PopReader, type PopResponse } from './pop-reader.ts';

interface Pending {
  readonly reader: PopReader;
  resolve(response: PopResponse): void;
  reject(error: unknown): void;
}

/** One POP3 connection, which runs one command at a time. */
export class PopSession {
  readonly #account: Account;
  #socket: Socket;
  #pending: Pending | undefined;
  #failure: unknown;

  /** Starts connecting. `logIn` must be called at once, to take the greeting. */
  constructor(account: Account) {
    const { host, port, tls, encryption } = account;
    this.#account = account;
    this.#socket = this.#adopt(encryption === 'direct' ? connectTls({ ...tls, port }) : connect({ host, port }));
  }

  get usable(): boolean {
    return this.#failure === undefined;
  }

  async logIn(apop: boolean): Promise<void> {
    try {
      const greeting = await this.#exchange(undefined);
      if (greeting.status !== 'ok') throw new Error(`it said ${quote(greeting.text)}`);
      await this.#startTls();
      await this.#authenticate(apop, greeting.text);
    } catch (error) {
      this.destroy();
      throw cannotConnect(this.#account, error);
    }
  }

  /** Resolves with the answer, also a negative one. With a `bodyLimit` it is a multi-line command. */
  async command(line: string, bodyLimit?: number): Promise<PopResponse> {
    try {
      return await this.#exchange(line, bodyLimit);
    } catch (cause) {
      const message = `Lost the connection to ${this.#account.name}: ${printable(messageOf(cause))}`;
      throw new AnywireError('connection-lost', message, { cause });
    }
  }

  /** Ends the connection without QUIT, so that the server deletes nothing. */
  destroy(cause: unknown = new Error('the connection was closed')): void {
    this.#failure ??= cause;
    this.#socket.destroy();
    this.#pending?.reject(this.#failure);
    this.#pending = undefined;
  }

  #adopt(socket: Socket): Socket {
    return socket
      .setNoDelay(true)
      .on('data', (chunk: Buffer) => this.#receive(chunk))
      .on('error', (error) => this.destroy(error))
      .on('close', () => this.destroy(new Error('the server closed the connection')))
      .on('timeout', () => this.destroy(new Error(`it was silent for ${this.#account.timeout} ms`)));
  }

  #receive(chunk: Buffer): void {
    const pending = this.#pending;
    try {
      const read = pending?.reader.push(chunk);
      // Bytes that nobody asked for would pass as the next answer, and after STLS as an encrypted one.
      if (!pending || read?.surplus) throw new Error('the server spoke out of turn');
      if (!read) return;
      this.#pending = undefined;
      this.#socket.setTimeout(0);
      pending.resolve(read.response);
    } catch (error) {
      this.destroy(new Error(messageOf(error)));
    }
  }

  #exchange(line: string | undefined, bodyLimit?: number): Promise<PopResponse> {
    return new Promise((resolve, reject) => {
      if (!this.usable) return reject(this.#failure);
      if (this.#pending) return reject(new Error('another command is running'));
      this.#pending = { reader: new PopReader(bodyLimit), resolve, reject };
      this.#socket.setTimeout(this.#account.timeout);
      if (line !== undefined) this.#socket.write(`${line}\r\n`);
    });
  }

  async #startTls(): Promise<void> {
    const { encryption, tls } = this.#account;
    if (encryption === 'direct' || encryption === 'off') return;
    if ((await this.#exchange('STLS')).status !== 'ok') {
      if (encryption === 'required') throw new Error('it does not offer STARTTLS');
      return;
    }
    this.#socket.removeAllListeners('data').removeAllListeners('close');
    this.#socket = this.#adopt(connectTls({ ...tls, socket: this.#socket }));
    // An answer proves the handshake, and with it the certificate, before any secret is written.
    await this.#exchange('CAPA', 65_536);
  }

  async #authenticate(apop: boolean, greeting: string): Promise<void> {
    const { username = '', password = '' } = this.#account;
    const token = await currentToken(this.#account);
    let answer: PopResponse;
    if (token !== undefined) {
      // A token is too long for the command line, which is limited to 255 bytes (RFC 5034, section 4).
      answer = await this.#exchange('AUTH XOAUTH2');
      if (answer.status === 'continue') answer = await this.#exchange(xoauth2(username, token));
      if (answer.status === 'continue') answer = await this.#exchange('');
    } else if (apop) {
      // Only ASCII is taken: a challenge of the server's choosing can draw out the password (CVE-2007-1558).
      const challenge = /<[!-;=?A-~]+@[!-;=?A-~]+>/.exec(greeting)?.[0];
      if (!challenge)
        throw new AnywireError('unauthorized', `${this.#account.name} does not offer APOP; log in without it`);
      const digest = createHash('md5').update(challenge).update(password).digest('hex');
      answer = await this.#exchange(`APOP ${username} ${digest}`);
    } else {
      answer = await this.#exchange(`USER ${username}`);
      if (answer.status === 'ok') answer = await this.#exchange(`PASS ${password}`);
    }
    if (answer.status === 'ok') return;
    const passing = /^\[(IN-USE|LOGIN-DELAY|SYS\/TEMP)/.exec(answer.text)?.[1];
    if (passing) throw new Error(`it takes no login for now (${passing})`);
    throw loginRefused(this.#account, answer.text, token);
  }
}
