import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { type ConnectionOptions, connect as connectTls } from 'node:tls';
import type { Account } from './account.ts';

/** The socket under an XMPP stream, as text, before and after STARTTLS. */
export class Channel {
  secure = false;
  readonly #account: Account;
  readonly #receive: (text: string) => void;
  readonly #lost: (cause: unknown) => void;
  #socket: Socket;

  constructor(account: Account, receive: (text: string) => void, lost: (cause: unknown) => void) {
    this.#account = account;
    this.#receive = receive;
    this.#lost = lost;
    const { host, port, encryption } = account;
    this.secure = encryption === 'direct';
    const socket = connect({ host, port, noDelay: true }).on('error', lost);
    this.#socket = this.#adopt(this.secure ? connectTls({ ...this.#tlsOptions(), socket }) : socket);
  }

  get paused(): boolean {
    return this.#socket.isPaused();
  }

  async startTls(): Promise<void> {
    const socket = this.#socket.removeAllListeners('data').removeAllListeners('close');
    this.#socket = this.#adopt(connectTls({ ...this.#tlsOptions(), socket }));
    await once(this.#socket, 'secureConnect');
    this.secure = true;
  }

  write(text: string, done?: (error?: Error | null) => void): void {
    this.#socket.write(text, done);
  }

  /** Stops reading until `resumed` resolves. */
  pauseUntil(resumed: Promise<void>): void {
    if (this.paused) return;
    this.#socket.pause();
    void resumed.then(() => this.#socket.resume());
  }

  /** Sends `last` and waits for the server to close its side, which shows that it has read everything. */
  async end(last: string, patience: number): Promise<void> {
    const socket = this.#socket;
    if (socket.destroyed) return;
    const timer = setTimeout(() => socket.destroy(), patience);
    await new Promise((resolve) => socket.once('close', resolve).resume().end(last));
    clearTimeout(timer);
  }

  destroy(): void {
    this.#socket.destroy();
  }

  #tlsOptions(): ConnectionOptions {
    // The certificate is for the XMPP domain, whichever host serves it (RFC 6120, section 13.7.2.1).
    const { jid, tls } = this.#account;
    return { host: jid.domain, ...(isIP(jid.domain) ? {} : { servername: jid.domain }), ...tls };
  }

  #adopt(socket: Socket): Socket {
    // The decoder is given the bytes here, as a socket with an encoding cannot be upgraded.
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    return socket
      .on('data', (chunk: Buffer) => this.#receive(decoder.decode(chunk, { stream: true })))
      .on('error', this.#lost)
      .on('close', () => this.#lost(new Error('the server closed the connection')));
  }
}
