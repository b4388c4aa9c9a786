import type { QName, Utf8Builder, XmlReader } from '@anywire/xml';
import type { Fault } from '../fault.ts';
import type { Parts } from '../packagers/parts.ts';
import type { ScalarSettings } from '../values/scalars.ts';
import type { Call } from './call.ts';
import type { Header } from './header.ts';
import type { InterceptorLayers } from './interceptor.ts';

/** What a codec is told about the message that it reads or writes. */
export interface CodecContext extends ScalarSettings {
  readonly format: 'soap11' | 'soap12';
  readonly side: 'client' | 'server';
  /** The message's attachments: those received, or those to be sent, which a writer may add to. */
  readonly parts: Parts;
}

/**
 * Reads and writes one direction of one operation. What it writes declares every prefix that it uses, and can count on
 * there being no default namespace. It refuses with an `AnywireError` that gives the path.
 */
export interface MessageCodec {
  /** Adds the content of the Body to `output`. */
  write(value: unknown, context: CodecContext, output: Utf8Builder): void;
  /** The reader is on the Body's first child, or if `empty` past the Body's end tag, which is where it must end. */
  read(reader: XmlReader, empty: boolean, context: CodecContext): unknown;
  /** A value that came as JSON or XML-RPC, checked and converted to what `read` gives. */
  convert(value: unknown, context: CodecContext): unknown;
  /** The codec of a declared header. Without a namespace, the name alone decides. */
  header(name: string, namespace: string | undefined): ElementCodec | undefined;
}

/** Reads and writes one declared element: a header block, or a fault's detail. */
export interface ElementCodec {
  readonly name: QName;
  /** The whole element. Core adds `mustUnderstand` and its kin to the start tag. */
  write(value: Header['value'], context: CodecContext): string;
  /** From its start tag through its end tag. Attributes in the envelope's namespace are core's. */
  read(reader: XmlReader, context: CodecContext): unknown;
}

/** One operation of a {@link Contract}. Its codecs may be compiled on first use. */
export interface ContractOperation {
  readonly name: string;
  /** The SOAP action; may be `''`. */
  readonly action: string;
  readonly input: MessageCodec;
  /** Absent on a one-way operation. */
  readonly output: MessageCodec | undefined;
  /** Set where the contract's policy asks for MTOM, or offers it. */
  readonly mtom?: { readonly required: boolean };
  /** Likewise for WS-Addressing, with the namespace of its headers. */
  readonly addressing?: { readonly namespace: string; readonly required: boolean };
  /** The WS-Addressing actions, declared or by default. A fault's is under its name. */
  readonly actions?: {
    readonly input: string;
    readonly output: string | undefined;
    readonly faults: ReadonlyMap<string, string>;
  };
  /** The declared faults' details, by the name that stands in {@link Fault.type}. */
  readonly faults: ReadonlyMap<string, ElementCodec>;
}

/** A service's description, such as a WSDL port. `Api` maps operation names to functions, and types clients and handlers. */
export interface Contract<Api = UntypedApi> {
  /** Never set: it only carries the type. */
  readonly api?: Api;
  readonly namespace: string;
  /** The SOAP version that a client uses by default. A server answers either in kind. */
  readonly format: 'soap11' | 'soap12';
  readonly operationNames: readonly string[];
  /** What the contract's policy asks of both sides, such as WS-Addressing. */
  readonly interceptors?: readonly InterceptorLayers[];
  operation(name: string): ContractOperation | undefined;
  /**
   * The operation whose request, or reply, has this first element in its Body. The action settles a tie, or else the
   * names of the element's children.
   */
  match(
    direction: 'input' | 'output',
    element: QName | undefined,
    action: string | undefined,
    parameters?: () => readonly string[],
  ): ContractOperation | undefined;
  /** Wraps a service's handler, to check what the codecs cannot. */
  guard?(operation: string, handler: (call: Call) => unknown): (call: Call) => unknown;
  /** The document that a query such as `wsdl` names, with the service's address set to `address`. */
  document?(query: string, address: string): string | undefined;
}

/** The operations of a service that has no types. */
export type UntypedApi = Record<string, (...args: unknown[]) => unknown>;
