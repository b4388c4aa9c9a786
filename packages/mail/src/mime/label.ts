/** What one Anywire end tells the other beside the body. It travels in the `X-Anywire` field, which relays leave alone. */
export interface Label {
  readonly kind: 'request' | 'one-way' | 'reply';
  /** Names one sending of a request, and is repeated in its reply. */
  readonly exchange: string;
  readonly id: string;
  readonly contentType: string;
  readonly action?: string;
  readonly deadline?: number;
  readonly headers: Record<string, string>;
}

const version = '1';
const headerPrefix = 'h.';

/** A label as a query string, which holds no white space and so can be folded anywhere. */
export function writeLabel({ kind, exchange, id, contentType, action, deadline, headers }: Label): string {
  const query = new URLSearchParams({ v: version, kind, exchange, id, type: contentType });
  if (action !== undefined) query.set('action', action);
  if (Number.isFinite(deadline)) query.set('deadline', String(deadline));
  for (const [name, value] of Object.entries(headers)) query.set(headerPrefix + name, value);
  return query.toString();
}

/** `newer` stands for a label in a version that this one cannot read. */
export function readLabel(field: string | undefined): Label | 'newer' | undefined {
  const query = new URLSearchParams(field?.replace(/\s+/g, ''));
  if (!query.has('v')) return undefined;
  const kind = (['request', 'one-way', 'reply'] as const).find((known) => known === query.get('kind'));
  if (query.get('v') !== version || !kind) return 'newer';
  const headers = [...query].filter(([name]) => name.startsWith(headerPrefix));
  return {
    kind,
    exchange: query.get('exchange') ?? '',
    id: query.get('id') ?? '',
    contentType: query.get('type') ?? '',
    action: query.get('action') ?? undefined,
    deadline: Number(query.get('deadline')) || undefined,
    headers: Object.fromEntries(headers.map(([name, value]) => [name.slice(headerPrefix.length), value])),
  };
}

/**
 * The content type under which a body travels as one part. MIME forbids base64 around a multipart or a message, so they
 * go as plain bytes, as does a type that a header cannot hold. The label has the real one.
 */
export function travellingType(contentType: string): string {
  const fit = /^(?!multipart\/|message\/)[\w.+-]+\/[\w.+-]+(?: *;[ -~]*)?$/i.test(contentType);
  return fit && contentType.length < 900 ? contentType : 'application/octet-stream';
}
