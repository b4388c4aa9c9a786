import { randomBytes } from 'node:crypto';
import { AnywireError, type ClientContext } from '@anywire/core';
import { Link } from '@anywire/core/kit';
import { answerTo, namespaces, stanzaError, tag } from '../stanzas.ts';
import type { Account } from './account.ts';
import { childNamed, declaredNamespace, type Element } from './element.ts';
import { logIn, type Stream } from './login.ts';

const defaultStanzaSize = 256 * 1024;

/** What the owner of a link does with each of its sessions. */
export interface SessionHandlers {
  opened?(session: Session): void;
  /** Returns whether it has dealt with the stanza. A request that nobody has is refused. */
  stanza(stanza: Element, session: Session): boolean;
  closed?(reason: AnywireError): void;
}

/** One logged-in connection. It answers pings, sends its own, and keeps to the server's limits. */
export class Session {
  readonly #account: Account;
  readonly #stream: Stream;
  readonly #pings = new Map<string, (answered: boolean) => void>();
  readonly #idPrefix = randomBytes(9).toString('base64url');
  readonly #watchdog: NodeJS.Timeout | undefined;
  #ids = 0;
  #pinged = false;
  #open = true;

  constructor(account: Account, stream: Stream, lost: (cause: unknown) => void) {
    this.#account = account;
    this.#stream = stream;
    const { pingInterval } = account;
    if (!(pingInterval > 0 && pingInterval < 2 ** 31)) return;
    this.#watchdog = setInterval(() => {
      if (stream.channel.paused) this.#pinged = false;
      else if (this.#pinged) lost(new Error(`it did not answer a ping in ${pingInterval} ms`));
      else {
        this.#pinged = true;
        void this.flush();
      }
    }, pingInterval);
  }

  get jid(): string {
    return this.#stream.jid;
  }

  /** A stanza id that nobody else can guess. */
  nextId(): string {
    return `${this.#idPrefix}${++this.#ids}`;
  }

  heard(): void {
    this.#pinged = false;
    this.#watchdog?.refresh();
  }

  /** Throws a `limit` error, and sends nothing, where the server would close the connection over the stanza. */
  send(stanza: string): void {
    const { stanzaSize = this.#stream.stanzaSize ?? defaultStanzaSize, stanzaElements } = this.#account;
    const size = Buffer.byteLength(stanza);
    if (size > stanzaSize) throw tooLarge(`${size} bytes`, stanzaSize, 'stanzaSize');
    const elements = size > 4 * stanzaElements ? (stanza.match(/<[^/!]/g)?.length ?? 0) : 0;
    if (elements > stanzaElements) throw tooLarge(`${elements} elements`, stanzaElements, 'stanzaElements');
    if (this.#open) this.#stream.channel.write(stanza);
  }

  /** Sends a small stanza. One that a peer's long id has made too large is dropped. */
  trySend(stanza: string): void {
    try {
      this.send(stanza);
    } catch (error) {
      if (!(error instanceof AnywireError)) throw error;
    }
  }

  /** Pings the server, which works in order: true shows that it has dealt with all that was sent before. */
  flush(): Promise<boolean> {
    if (!this.#open) return Promise.resolve(false);
    const id = this.nextId();
    const ping = tag('ping', { xmlns: namespaces.ping });
    this.#stream.channel.write(tag('iq', { type: 'get', id, to: this.#account.jid.domain }, ping));
    return new Promise((resolve) => this.#pings.set(id, resolve));
  }

  pauseUntil(resumed: Promise<void>): void {
    this.#stream.channel.pauseUntil(resumed);
  }

  receive(stanza: Element, handlers: SessionHandlers): void {
    const { type, id = '' } = stanza.attrs;
    const isRequest = stanza.name === 'iq' && (type === 'get' || type === 'set');
    const pinger = stanza.name === 'iq' && !isRequest ? this.#pings.get(id) : undefined;
    if (pinger) {
      // An error serves as well: a server that knows no pings has still answered in turn.
      this.#pings.delete(id);
      pinger(true);
    } else if (!handlers.stanza(stanza, this) && isRequest) {
      const ping = childNamed(stanza, 'ping');
      const known = type === 'get' && ping && declaredNamespace(ping) === namespaces.ping;
      this.trySend(answerTo(stanza, '', known ? '' : stanzaError('service-unavailable')));
    }
  }

  async close(orderly: boolean): Promise<void> {
    this.#open = false;
    clearInterval(this.#watchdog);
    for (const pinger of this.#pings.values()) pinger(false);
    if (orderly) await this.#stream.channel.end('</stream:stream>', 1000);
    else this.#stream.channel.destroy();
  }
}

function tooLarge(amount: string, limit: number, key: string): AnywireError {
  const message =
    `A stanza of ${amount} exceeds the limit of ${limit}; send less at once, ` +
    `or raise the limit of the XMPP server and then ${key}`;
  return new AnywireError('limit', message, { mayHaveBeenDelivered: false });
}

/** A link that keeps an account logged in. */
export function sessionLink(account: Account, context: ClientContext, handlers: SessionHandlers): Link<Session> {
  return new Link(account.url, context, {
    reconnect: 'always',
    async open(lost, signal) {
      let session: Session | undefined;
      const early: Element[] = [];
      const stream = await logIn(
        account,
        context.limits,
        {
          stanza: (stanza) => (session ? session.receive(stanza, handlers) : early.push(stanza)),
          heard: () => session?.heard(),
          lost,
        },
        signal,
      );
      session = new Session(account, stream, lost);
      handlers.opened?.(session);
      for (const stanza of early) session.receive(stanza, handlers);
      return session;
    },
    close(session, reason) {
      handlers.closed?.(reason);
      return session.close(reason.code === 'closed');
    },
  });
}
