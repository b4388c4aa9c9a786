/** A parsed `Content-Type`. The type and the parameters' names are in lower case. */
export interface MediaType {
  readonly type: string;
  readonly parameters: ReadonlyMap<string, string>;
}

const parameter = /[;,]\s*([^\s=;,]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

/** What the formats write, and with them most other programs. */
const usual = ['text/xml', 'application/soap+xml', 'application/json'].flatMap((type) => [
  { text: `${type}; charset=utf-8`, parsed: { type, parameters: new Map([['charset', 'utf-8']]) } },
  { text: type, parsed: { type, parameters: new Map<string, string>() } },
]);

/** Reads a `Content-Type` as leniently as peers write it. */
export function parseMediaType(contentType: string): MediaType {
  for (const { text, parsed } of usual) if (text === contentType) return parsed;
  const end = contentType.search(/[;,]/);
  const parameters = new Map<string, string>();
  if (end < 0) return { type: contentType.trim().toLowerCase(), parameters };
  parameter.lastIndex = end;
  for (let match = parameter.exec(contentType); match; match = parameter.exec(contentType)) {
    const [, name = '', quoted, bare = ''] = match;
    parameters.set(name.toLowerCase(), quoted === undefined ? bare.trim() : quoted.replace(/\\(.)/g, '$1'));
  }
  return { type: contentType.slice(0, end).trim().toLowerCase(), parameters };
}

/** A quoted string for a header. What a header cannot carry is percent-encoded, as in a URI. */
export function quoteParameter(value: string): string {
  const ascii = value.replace(/[^ -~]+/g, (run) => encodeURIComponent(run.replace(/\p{Cs}/gu, '?')));
  return `"${ascii.replace(/["\\]/g, '\\$&')}"`;
}
