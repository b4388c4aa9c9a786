import type { QName } from '@anywire/xml';
import type { Call, CallFields, Reply } from '../call/call.ts';
import type { Contract, ContractOperation } from '../call/contract.ts';
import type { Envelope } from '../call/envelope.ts';
import type { Header } from '../call/header.ts';
import type { Target } from '../call/service.ts';
import type { Fault } from '../fault.ts';
import type { FormatName } from '../transport/contract.ts';
import type { FormatSettings } from './settings.ts';

/** What a request is routed by. */
export interface RouteRequest {
  /** The name as it was sent; `''` for an empty SOAP Body. */
  readonly operation: string;
  readonly namespace: string;
  readonly action: string | undefined;
  readonly format: FormatName;
  /** In SOAP, the local names of the operation's child elements. Asking reads the envelope a second time. */
  parameters?(): string[];
}

/** What a format may ask of the server while it serves one message. */
export interface Host {
  readonly settings: FormatSettings;
  /** The handler for a request, or the Sender fault that says why there is none. */
  route(request: RouteRequest): Target | Fault;
  /** Runs the interceptors and the handler, which add to `draft`. A failure is thrown or rejects. */
  invoke(target: Target, fields: CallFields, draft: Reply): Reply | Promise<Reply>;
  /** What to tell the caller about something thrown. Throws where the message must not be answered at all. */
  toFault(thrown: unknown): Fault;
  /** Whether the wire takes no reply to this message. */
  readonly oneWay: boolean;
  /** Tells the server's error hook of a failure that no caller will hear of. */
  report(error: unknown): void;
  /** A name for each operation, by which a request with no namespace reaches it. */
  methodNames(): string[];
}

/** One call that a client makes, alone or in a batch. */
export interface OutgoingCall {
  readonly operation: string;
  readonly args: readonly unknown[];
  readonly declared: ContractOperation | undefined;
}

/** Carries several calls in one message. `batch` is the call that stands for them all. */
export interface Batches {
  write(batch: Call, calls: readonly OutgoingCall[], settings: FormatSettings): Envelope;
  /** The outcomes in the order of the calls. Throws a `Fault` that answers the batch as a whole. */
  read(
    envelope: Envelope,
    batch: Call,
    calls: readonly OutgoingCall[],
    settings: FormatSettings,
  ): PromiseSettledResult<unknown>[];
}

/** A saved message, read with no client or server. */
export interface DecodedMessage {
  format: FormatName;
  kind: 'request' | 'response' | 'fault';
  operation: string | undefined;
  namespace: string | undefined;
  headers: Header[];
  /** The content of the wrapper element, the parameters, the result, or the `Fault`. */
  value: unknown;
}

/** How an envelope begins, which is enough to tell its format. */
export interface Opening {
  /** In lower case, without parameters; may be `''`, or wrong. */
  readonly mediaType: string;
  /** The first character that is not blank. */
  readonly first: string;
  /** The root element, if the text begins as XML. */
  readonly root: QName | undefined;
}

/** Turns calls into envelopes and back. It knows nothing of transports. */
export interface Format {
  readonly name: FormatName;
  /** `certain` goes by the text, and wins over `likely`, which goes by the media type. */
  recognises(opening: Opening): 'certain' | 'likely' | undefined;
  contentType(action: string | undefined): string;
  writeRequest(call: Call, settings: FormatSettings, operation: ContractOperation | undefined): Envelope;
  /** Throws the `Fault` that the envelope holds. */
  readReply(envelope: Envelope, call: Call, settings: FormatSettings, operation: ContractOperation | undefined): Reply;
  readonly batches?: Batches;
  /** Reads a request, has the host run each call in it, and writes the reply if one is due. */
  serve(envelope: Envelope, host: Host): Promise<Envelope | undefined>;
  writeFault(fault: Fault, settings: FormatSettings): Envelope;
  decode(envelope: Envelope, settings: FormatSettings, contract: Contract<unknown> | undefined): DecodedMessage;
}
