import type { Capabilities, ClientOptions, ServerOptions, Transport } from '@anywire/core';

/** One URL for both sides, or one for each. Without `client`, it calls the server's real URL, so port 0 works. */
export type Endpoints = string | { server: string; client?: string | ((serverUrl: string) => string) };

/** The fields of a message besides its body. */
export type Metadata = 'id' | 'contentType' | 'action' | 'headers';

/** The transport under test, and how to reach it. */
export interface ConformanceSetup {
  /** Where the two sides are different transports, the client's capabilities count. */
  transport: Transport | { client: Transport; server: Transport };
  /** Called once a case. Must give a queue, folder or mailbox that holds nothing from an earlier case. */
  endpoints(): Endpoints | Promise<Endpoints>;
  /** For both sides, such as `tls` or the transport's own options. A function is called once for each. */
  options?: Given<ClientOptions & ServerOptions>;
  clientOptions?: Given<ClientOptions>;
  serverOptions?: Given<ServerOptions>;
  /** Where these endpoints can do less or more than the transport declares. */
  capabilities?: Partial<Capabilities>;
  /** What the wire has room for: by default everything, less `contentType` if it is `xmlOnly`. `[]` is a bare wire. */
  carries?: readonly Metadata[];
  /** Multiplies every wait, for a slow wire. 1 by default. */
  timeScale?: number;
  /** How many calls are made at once. 200 by default. */
  calls?: number;
}

/** A value, or a function for one that is not known until the tests run. */
type Given<T> = T | (() => T);

export function given<T extends object>(value: Given<T> | undefined): T | undefined {
  return typeof value === 'function' ? value() : value;
}

/** What decides which cases apply. */
export interface Traits extends Capabilities {
  carries(field: Metadata): boolean;
}

export function sidesOf({ transport }: ConformanceSetup): { client: Transport; server: Transport } {
  return 'schemes' in transport ? { client: transport, server: transport } : transport;
}

export function traitsOf(setup: ConformanceSetup): Traits {
  const capabilities = { ...sidesOf(setup).client.capabilities, ...setup.capabilities };
  return {
    ...capabilities,
    carries: (field) => setup.carries?.includes(field) ?? !(field === 'contentType' && capabilities.xmlOnly),
  };
}
