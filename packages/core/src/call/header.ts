/** A SOAP header block. */
export interface Header {
  name: string;
  /** May be left out of a header that the contract declares. */
  namespace?: string;
  /** Any value, `data(…)` included. With `data.xml(…)` it is the whole block, sent as it is. */
  value: unknown;
  mustUnderstand?: boolean;
  /** Whom it is for: SOAP 1.2's `role`, SOAP 1.1's `actor`. */
  role?: string;
  /** SOAP 1.2: an intermediary that does not process it passes it on. */
  relay?: boolean;
}
