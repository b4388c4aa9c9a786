export const XSD = 'http://www.w3.org/2001/XMLSchema';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
export const XML = 'http://www.w3.org/XML/1998/namespace';
export const ENCODING_11 = 'http://schemas.xmlsoap.org/soap/encoding/';
export const ENCODING_12 = 'http://www.w3.org/2003/05/soap-encoding';
export const ENVELOPE_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const ENVELOPE_12 = 'http://www.w3.org/2003/05/soap-envelope';
export const ADDRESSING = 'http://www.w3.org/2005/08/addressing';
export const ADDRESSING_2004 = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

const drafts = ['http://www.w3.org/1999/XMLSchema', 'http://www.w3.org/2000/10/XMLSchema'];
const draftInstances = drafts.map((namespace) => `${namespace}-instance`);

/** XML Schema's namespace, or that of a draft which old services still use. */
export function isSchemaNamespace(namespace: string): boolean {
  return namespace === XSD || drafts.includes(namespace);
}

export function isInstanceNamespace(namespace: string): boolean {
  return namespace === XSI || draftInstances.includes(namespace);
}

export function isEncodingNamespace(namespace: string): boolean {
  return namespace === ENCODING_11 || namespace === ENCODING_12;
}
