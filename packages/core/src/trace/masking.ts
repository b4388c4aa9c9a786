import { type XmlAttribute, XmlError, XmlReader } from '@anywire/xml';
import { AnywireError } from '../errors.ts';
import { defaultLimits, type Limits } from '../limits.ts';
import { isSecretName, mask } from '../secrets.ts';
import { Data } from '../values/data.ts';
import { checkJsonNodes, parseJson } from '../values/json.ts';
import { isRecord } from '../values/names.ts';

/** A plain copy of a value, for showing: secrets masked, bytes counted, and shared values only once. */
export function maskValue(value: unknown, seen: Set<object> = new Set(), depth = 0): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (value instanceof Uint8Array) return `(${value.length} bytes)`;
  if (seen.has(value) || depth > 100) return '(…)';
  seen.add(value);
  const inner = (member: unknown): unknown => maskValue(member, seen, depth + 1);
  if (value instanceof Data) {
    const { name = '', raw } = value.overrides;
    return isSecretName(name) ? mask : raw ? maskText(`<xml>${value.value}</xml>`, false) : inner(value.value);
  }
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, inner);
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  // A header, or a map's entry, is a value whose name stands beside it.
  const named = entries.some(
    ([key, member]) => (key === 'name' || key === 'key') && typeof member === 'string' && isSecretName(member),
  );
  const shown = ([key, member]: [unknown, unknown]): [string, unknown] => {
    const name = String(key);
    return [name, isSecretName(name) || (named && name === 'value') ? mask : inner(member)];
  };
  return Object.fromEntries(entries.map(shown));
}

/** Elements whose text names what follows them: a struct member, a map's key, an XML-RPC method. */
const labels = new Set(['name', 'key', 'methodName']);

/** The methods that an XML-RPC request calls, itself or in a multicall, wherever they stand among their parameters. */
const methodNames = /methodName\s*>([^<]+)|methodName<\/name>\s*<value>\s*(?:<string>)?([^<]*)/g;

const isReference = ({ local }: XmlAttribute): boolean => local === 'href' || local === 'ref';

function maskXml(text: string, everything: boolean, limits: Limits): string {
  const reader = new XmlReader(text, { limits });
  const open: { local: string; secret: boolean }[] = [];
  let shown = '';
  let from = 0;
  const hideAll =
    everything || [...text.matchAll(methodNames)].some(([, own, listed]) => isSecretName(own ?? listed ?? ''));
  for (let token = reader.next(); token !== 'eof'; token = reader.next()) {
    const piece = reader.source.slice(from, reader.offset);
    const [parent, element] = [open.at(-2), open.at(-1)];
    from = reader.offset;
    if (token === 'start') {
      const secret = (element?.secret ?? false) || (!labels.has(reader.local) && isSecretName(reader.local));
      // Once a secret is a reference, there is no telling which element holds it.
      if (secret && !hideAll && reader.attributes().some(isReference)) return maskXml(text, true, limits);
      open.push({ local: reader.local, secret });
      const hidden = (name: string): boolean =>
        !/^xmlns(?::|$)/.test(name) &&
        (name.includes(':') ? isSecretName(name.slice(name.indexOf(':') + 1)) : secret || isSecretName(name));
      shown += piece.replace(/(?<=\s)([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g, (whole, name: string) =>
        hidden(name) ? `${name}="${mask}"` : whole,
      );
    } else if (token === 'end') {
      open.pop();
      shown += piece;
    } else if (element && labels.has(element.local) && !element.secret) {
      if (parent && isSecretName(reader.value)) parent.secret = true;
      shown += piece;
    } else shown += element && (hideAll || element.secret) && piece.trim() ? mask : piece;
  }
  return shown;
}

const callsSecret = (call: unknown): boolean =>
  isRecord(call) && typeof call.method === 'string' && isSecretName(call.method);

function maskJson(text: string, everything: boolean, limits: Limits): string {
  checkJsonNodes(text, limits);
  // A long integer is shown as text, rather than rounded.
  const parsed = parseJson(text, String);
  const secretCall = everything || [parsed].flat().some(callsSecret);
  return JSON.stringify(maskValue(parsed), (key, value: unknown) =>
    secretCall && (key === 'params' || key === 'result' || key === 'data') ? mask : value,
  );
}

/** An envelope's text with its secrets masked, or with all its values masked. What cannot be parsed cannot be masked, and is not shown. */
export function maskText(text: string, everything: boolean, limits: Limits = defaultLimits): string {
  try {
    return /^\s*[{[]/.test(text) ? maskJson(text, everything, limits) : maskXml(text, everything, limits);
  } catch (error) {
    if ((error instanceof XmlError || error instanceof AnywireError) && error.code === 'limit')
      return `(${text.length} characters that are beyond a limit)`;
    if (error instanceof XmlError || error instanceof SyntaxError || error instanceof RangeError)
      return `(${text.length} characters that are not well formed)`;
    throw error;
  }
}
