import { escapeText } from '@anywire/xml';
import type { Header } from '../call/header.ts';
import { Fault } from '../fault.ts';
import { data } from '../values/data.ts';
import { formatName } from '../values/names.ts';

/** What differs between WS-Addressing 1.0 and the draft of August 2004, which cameras and older .NET services speak. */
export interface Vocabulary {
  readonly namespace: string;
  readonly anonymous: string;
  readonly soapFaultAction: string;
  readonly invalid: string;
  readonly missing: string;
}

const w3c = 'http://www.w3.org/2005/08/addressing';
const draft = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';

export const standard: Vocabulary = {
  namespace: w3c,
  anonymous: `${w3c}/anonymous`,
  soapFaultAction: `${w3c}/soap/fault`,
  invalid: 'InvalidAddressingHeader',
  missing: 'MessageAddressingHeaderRequired',
};

export const vocabularies: readonly Vocabulary[] = [
  standard,
  {
    namespace: draft,
    anonymous: `${draft}/role/anonymous`,
    soapFaultAction: `${draft}/fault`,
    invalid: 'InvalidMessageInformationHeader',
    missing: 'MessageInformationHeaderRequired',
  },
];

export const vocabularyOf = (namespace: string | undefined): Vocabulary | undefined =>
  vocabularies.find((known) => known.namespace === namespace);

/** The address that discards what is sent to it. */
export const nowhere = `${w3c}/none`;
export const replyRelationship = `${w3c}/reply`;

/** The headers that hold an address inside an endpoint reference. */
const references = ['ReplyTo', 'FaultTo', 'From'];

/** The headers that a message has at most once. */
export const singleHeaders: readonly string[] = ['Action', 'To', 'MessageID', ...references];

export function block({ namespace }: Vocabulary, name: string, text: string): string {
  const content = references.includes(name) ? `<wsa:Address>${escapeText(text)}</wsa:Address>` : escapeText(text);
  return `<wsa:${name} xmlns:wsa="${namespace}">${content}</wsa:${name}>`;
}

export function header(vocabulary: Vocabulary, name: string, text: string): Header {
  return { name, namespace: vocabulary.namespace, value: data.xml(block(vocabulary, name, text)) };
}

/** A fault of WS-Addressing's SOAP binding, section 6.4, about the header `name`. */
export function addressingFault(vocabulary: Vocabulary, codes: string[], name: string, message: string): Fault {
  const { namespace } = vocabulary;
  const problem = block(vocabulary, 'ProblemHeaderQName', `wsa:${name}`);
  return new Fault('Sender', message, {
    subcodes: codes.map((code) => formatName(namespace, code)),
    detail: vocabulary === standard ? data.xml(problem) : undefined,
  });
}

const uuid = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const ownScheme = 'urn:anywire:id:';

/** A MessageID must be a URI, which an id need not be. */
export function toMessageId(id: string): string {
  if (uuid.test(id)) return `urn:uuid:${id}`;
  return /^[a-z][a-z0-9+.-]*:[!-~]+$/i.test(id) ? id : ownScheme + encodeURIComponent(id);
}

/** The reverse of {@link toMessageId}. */
export function fromMessageId(uri: string): string {
  if (uri.startsWith('urn:uuid:') && uuid.test(uri.slice(9))) return uri.slice(9);
  try {
    return (uri.startsWith(ownScheme) && decodeURIComponent(uri.slice(ownScheme.length))) || uri;
  } catch {
    return uri;
  }
}
