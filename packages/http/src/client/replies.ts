import { AnywireError, type ErrorCode, type Message, redactUrl } from '@anywire/core';
import { parseMediaType, quote } from '@anywire/core/kit';
import { isStreamed, readMetadata, undeliveredHeader } from '../headers.ts';
import type { HttpResponse } from './hop.ts';

/** The start of a body, good enough to recognise markup in any of the usual charsets. */
export function openingOf(body: Uint8Array, length: number): string {
  return new TextDecoder().decode(body.subarray(0, length)).replace(/^\ufffd+|\0/g, '');
}

const prolog = /<\?[^>]*>|<!--.*?-->/gs;

function kindOf(body: Uint8Array): 'envelope' | 'page' | 'markup' | 'text' {
  const opening = openingOf(body, 4096).replace(prolog, '').trimStart();
  if (/^<(?:[^\s:>]+:)?(?:Envelope|methodResponse)[\s>/]/.test(opening)) return 'envelope';
  if (/^<(?:!doctype\s+html|html|head|body|title|h1|br|center)\b/i.test(opening)) return 'page';
  if (!/^[[{]/.test(opening)) return opening.startsWith('<') ? 'markup' : 'text';
  return `${opening}${openingOf(body.subarray(-256), 256)}`.includes('"jsonrpc"') ? 'envelope' : 'markup';
}

/** The words that a page begins with. */
function gist({ body, headers }: HttpResponse): string {
  if (!(body instanceof Uint8Array)) return '';
  const charset = parseMediaType(headers['content-type'] ?? '').parameters.get('charset') ?? '';
  const latin = /^(?:iso-8859-1|windows-1252)$/i.test(charset);
  const text = latin ? new TextDecoder(charset).decode(body.subarray(0, 16_384)) : openingOf(body, 16_384);
  return text
    .replace(/<(style|script)\b.*?(?:<\/\1>|$)|<[^<>]*>/gis, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

function adviceOn({ status, headers }: HttpResponse): string {
  if (status === 407) return ". Put the proxy's login in its URL";
  if (status !== 401) return '';
  const challenge = (headers['www-authenticate'] ?? '').replace(/"[^"]*"/g, '');
  const schemes = challenge.match(/\b(?:Basic|Bearer|Digest|NTLM|Negotiate)\b/gi) ?? [];
  const wanted = schemes.length > 0 ? `It asks for ${[...new Set(schemes)].join(' or ')}: check` : 'Check';
  return `. ${wanted} the login and http.auth, or http.token`;
}

function codeOf({ status, headers }: HttpResponse): ErrorCode {
  if (status === 401 || status === 403 || status === 407) return 'unauthorized';
  if (status === 503 && headers[undeliveredHeader]) return 'unreachable';
  return status >= 300 && status < 500 ? 'rejected' : 'transport';
}

/** The error for a response that is no reply: its status, and the start of its text. */
function statusError(response: HttpResponse): AnywireError {
  const { url, status } = response;
  const text = gist(response);
  const what = status < 300 ? `HTTP ${status} with a page that is not a reply` : `HTTP ${status}`;
  const message = `${redactUrl(url)} answered ${what}${text && `: ${quote(text, 300)}`}${adviceOn(response)}`;
  return new AnywireError(codeOf(response), message, { status, mayHaveBeenDelivered: response.served });
}

function isReply(request: Message, status: number, contentType: string, body: Uint8Array): boolean {
  // Servers send faults under any status, and envelopes under any content type.
  if (status >= 300) return isStreamed(contentType) || kindOf(body) === 'envelope';
  if (/^(?:text\/xml|application\/(?:soap\+xml|json))/.test(contentType)) return true;
  const kind = kindOf(body);
  return kind !== 'page' && (kind !== 'text' || request.format === undefined);
}

/** The reply that a response holds, or nothing for an empty one. Throws for an error page. */
export function replyOf(request: Message, response: HttpResponse): Message | undefined {
  const { status, headers, body } = response;
  const contentType = headers['content-type'] ?? '';
  if (body instanceof Uint8Array) {
    if (body.length === 0 && status < 300) return undefined;
    if (!isReply(request, status, contentType, body)) throw statusError(response);
  }
  return { id: request.id, contentType, headers: readMetadata(headers), body };
}
