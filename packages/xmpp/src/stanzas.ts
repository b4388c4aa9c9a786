import { AnywireError, type ErrorCode } from '@anywire/core';
import { printable, quote } from '@anywire/core/kit';
import { escapeAttribute, escapeText } from '@anywire/xml';
import { childNamed, declaredNamespace, type Element, elementsIn, localName, textIn } from './stream/element.ts';

export const namespaces = {
  soap: 'http://jabber.org/protocol/soap',
  soapFault: 'http://jabber.org/protocol/soap#fault',
  rpc: 'jabber:iq:rpc',
  soapLite: 'http://namespaces.soaplite.com/transport/jabber',
  disco: 'http://jabber.org/protocol/disco#info',
  ping: 'urn:xmpp:ping',
  errors: 'urn:ietf:params:xml:ns:xmpp-stanzas',
  anywire: 'urn:anywire:xmpp:1',
} as const;

/** An element as text. `content` is markup. */
export function tag(name: string, attributes: Record<string, string | undefined>, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeAttribute(value)}"`,
  );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** The stanza that answers `request`: a result, or with `error` an error. */
export function answerTo(request: Element, content: string, error = ''): string {
  const { from: to, id } = request.attrs;
  const success = request.name === 'iq' ? 'result' : undefined;
  return tag(request.name, { to, id, type: error ? 'error' : success }, content + error);
}

const conditions = {
  forbidden: { type: 'auth', code: '403' },
  'bad-request': { type: 'modify', code: '400' },
  'item-not-found': { type: 'cancel', code: '404' },
  'service-unavailable': { type: 'cancel', code: '503' },
  'internal-server-error': { type: 'cancel', code: '500' },
  'undefined-condition': { type: 'modify', code: '500' },
};

/** An `<error>`. `detail` is the markup of an application's own condition. */
export function stanzaError(condition: keyof typeof conditions, text = '', detail = ''): string {
  const xmlns = namespaces.errors;
  const explanation = text && tag('text', { xmlns }, escapeText(printable(text)));
  return tag('error', conditions[condition], tag(condition, { xmlns }) + explanation + detail);
}

/** Marks an error which says that the request was served, or read, and something was too large. */
export const overLimit = (name = ''): string => tag('limit', { xmlns: namespaces.anywire }, escapeText(name));

const soapFaultCodes = ['Sender', 'Receiver', 'MustUnderstand', 'VersionMismatch', 'DataEncodingUnknown'];

/** The `<error>` that goes beside a fault (XEP-0072, section 6). */
export function faultError(code: string): string {
  const name = soapFaultCodes.includes(code) ? code : 'Receiver';
  return stanzaError('undefined-condition', '', tag(name, { xmlns: namespaces.soapFault }));
}

const absent = 'Check that the service is online under this address, or call its bare address to leave a message';

/** For each condition that says what became of a request: its code, and advice. */
const refusals = new Map<string, [ErrorCode, string?]>([
  ['service-unavailable', ['unreachable', absent]],
  // Stream management (XEP-0198) answers so for a callee that got the stanza, and went before it said so.
  ['recipient-unavailable', ['connection-lost']],
  ['item-not-found', ['unreachable', absent]],
  ['remote-server-not-found', ['unreachable', 'Check the domain of the address']],
  ['resource-constraint', ['unreachable']],
  ['forbidden', ['unauthorized']],
  ['not-authorized', ['unauthorized']],
  ['subscription-required', ['unauthorized']],
  ['not-allowed', ['rejected']],
  ['not-acceptable', ['rejected']],
  ['bad-request', ['rejected']],
  ['jid-malformed', ['rejected']],
  ['policy-violation', ['rejected']],
  ['feature-not-implemented', ['rejected']],
]);

/** The failure that a stanza's `<error>` reports. */
export function failureOf(error: Element | undefined, callee: string): AnywireError {
  const standard = elementsIn(error).filter((child) => declaredNamespace(child) === namespaces.errors);
  const condition = standard.map(localName).find((name) => name !== 'text') ?? 'an error';
  const text = textIn(childNamed(error, 'text'));
  const said = `${callee} answered ${printable(condition)}${text && `: ${quote(text, 400)}`}`;
  const status = Number(error?.attrs.code) || undefined;
  const passed = elementsIn(error).find((child) => declaredNamespace(child) === namespaces.anywire);
  if (passed) return new AnywireError('limit', said, { status, limit: textIn(passed) || undefined });
  const [code, advice] = refusals.get(condition) ?? ['transport'];
  return new AnywireError(code, advice ? `${said}. ${advice}` : said, { status });
}

/** Where SOAP::Lite's server listens, and its client calls, if the URL names no resource. */
export const soapLiteResource = 'soapliteServer';
