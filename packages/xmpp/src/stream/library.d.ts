// @xmpp/client ships no types. These are the members that login.ts uses.
declare module '@xmpp/client' {
  import type { EventEmitter } from 'node:events';

  interface Entity extends EventEmitter {
    timeout: number;
    status: string;
    readonly jid: { toString(): string } | null;
    readonly transports: { prototype: { Parser: unknown; socketParameters(service: string): unknown } }[];
    Transport: unknown;
    Parser: unknown;
    socket: { readonly secure: boolean; write(text: string, done: (error?: Error | null) => void): void };
    readonly parser: { root: { children: unknown[] } | null; write(text: string): void } | null;
    readonly reconnect: { stop(): void };
    readonly iqCaller: { handlers: Map<string, { reject(reason: unknown): void }> };
    open(options: { domain: string }): Promise<unknown>;
    restart(): Promise<unknown>;
    disconnect(): Promise<unknown>;
  }

  type Authenticate = (login: { username: string; password: string }, mechanism: string) => Promise<void>;

  function client(options: {
    domain: string;
    resource: string | undefined;
    credentials(authenticate: Authenticate, mechanisms: string[]): Promise<void>;
  }): Entity;
}
