import type { ClientOptions } from '../client/options.ts';

/** An address that replies may go to, where reaching it takes more than the address says. */
export interface ReplyAddress {
  /** What a request's ReplyTo or FaultTo says. */
  address: string;
  /** The endpoint that the reply is sent to, with its login and keys; by default the address. */
  url?: string;
  /** For the client that sends it, which otherwise shares the server's `transports` and `limits`. */
  options?: ClientOptions;
}

/** The options of {@link addressing}. */
export interface AddressingOptions {
  /** Client: the To header, by default its URL without the login. Server: the only To that it accepts. */
  to?: string;
  /** Client: where the reply is to go, instead of back to the caller. Send such a call with `notify`. */
  replyTo?: string;
  /** Client: where a fault is to go; by default where the reply goes. */
  faultTo?: string;
  /** Client: address only the operations whose contract asks for it. */
  onlyWhereDeclared?: boolean;
  /** Server: refuse a SOAP request that is not addressed. By default, where its contract says so. */
  required?: boolean;
  /** Server: the addresses that a request may name in ReplyTo or FaultTo, each matched whole. None by default. */
  allowReplyTo?: readonly (string | ReplyAddress)[];
}
