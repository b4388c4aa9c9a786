import type { Header } from './call/header.ts';

/** SOAP 1.2's fault codes, which every format maps to. Any other string is a code of the service's own. */
export type FaultCode =
  'Sender' | 'Receiver' | 'MustUnderstand' | 'VersionMismatch' | 'DataEncodingUnknown' | (string & {});

/** The optional fields of a {@link Fault}. */
export interface FaultOptions {
  /** From general to specific, each `{namespace}name` or a bare name. */
  subcodes?: readonly string[];
  detail?: unknown;
  /** The name under which the contract declares this fault, which gives `detail` its type. */
  type?: string;
  /** SOAP 1.1's `faultactor`, SOAP 1.2's `Role`. */
  actor?: string;
  /** SOAP 1.2's `Node`. */
  node?: string;
  /** The language of the message. */
  lang?: string;
  /** The numeric code of XML-RPC and JSON-RPC. */
  number?: number;
  /** Header blocks that travel with the fault. */
  headers?: readonly Header[];
}

const brand = Symbol.for('anywire.fault');

/** A refusal that crosses the wire: a handler throws it, and the caller's promise rejects with it. */
export class Fault extends Error {
  override readonly name: string = 'Fault';
  readonly code: FaultCode;
  readonly subcodes: readonly string[];
  readonly headers: readonly Header[];
  declare readonly detail?: unknown;
  declare readonly type?: string;
  declare readonly actor?: string;
  declare readonly node?: string;
  declare readonly lang?: string;
  declare readonly number?: number;

  constructor(code: FaultCode, message: string, options: FaultOptions = {}) {
    super(message);
    this.code = code === 'Client' ? 'Sender' : code === 'Server' ? 'Receiver' : code;
    this.subcodes = options.subcodes ?? [];
    this.headers = options.headers ?? [];
    for (const key of ['detail', 'type', 'actor', 'node', 'lang', 'number'] as const) {
      if (options[key] !== undefined) Object.assign(this, { [key]: options[key] });
    }
    Object.defineProperty(this, brand, { value: true });
  }

  /** A copy with some fields replaced. */
  with(changes: FaultOptions): Fault {
    return new Fault(this.code, this.message, { ...this, ...changes });
  }

  toJSON(): Omit<FaultOptions, 'headers' | 'lang'> & { code: FaultCode; message: string } {
    const { code, subcodes, message, actor, node, number, type, detail } = this;
    return { code, subcodes, message, actor, node, number, type, detail };
  }

  /** Holds across duplicate installs; a subclass keeps the ordinary test. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the class on the right of `instanceof`
    if (this !== Fault) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && brand in value;
  }
}
