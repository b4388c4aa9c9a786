import { Data, data, type Header } from '@anywire/core';
import { isRecord, messageOf, parseJson, quote, setKey } from '@anywire/core/kit';
import { decodeText, decodeXml, XmlError } from '@anywire/xml';
import { UsageError } from './failure.ts';
import { readInput } from './files.ts';

function fromJson(text: string, what: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    throw new UsageError(`${what} is not valid JSON: ${messageOf(error)}`);
  }
}

function fromFile(path: string): unknown {
  const bytes = readInput(path);
  try {
    if (/\.xml$/i.test(path)) return data.xml(decodeXml(bytes));
    const text = decodeText(bytes);
    return /\.json$/i.test(path) || /^\s*[{[]/.test(text) ? fromJson(text, path) : text;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    if (/\.(?:xml|json|txt)$/i.test(path)) throw new UsageError(`Cannot read ${path}: ${error.message}`);
    return bytes;
  }
}

/** With a contract, the schema says what a word is, so `007` and `0.10` stay as they were typed. */
function valueFrom(text: string, typed: boolean): unknown {
  if (text.startsWith('@') && text.length > 1) return fromFile(text.slice(1));
  if (/^\s*[{["]/.test(text) || text === 'null') return fromJson(text, `The argument ${quote(text, 40)}`);
  const isJsonWord = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/.test(text);
  return isJsonWord && !typed ? parseJson(text) : text;
}

function split(argument: string): [name: string | undefined, text: string] {
  const [, name, text = argument] = /^([\p{L}_$][\p{L}\p{N}_.$-]*)=(.*)$/su.exec(argument) ?? [];
  return [name, text];
}

/** The arguments of a call with no contract, in order. */
export function positionalArguments(words: readonly string[]): unknown[] {
  return words.map(split).map(([name, text]) => {
    const value = valueFrom(text, false);
    return name === undefined || value instanceof Data ? value : data(value).name(name);
  });
}

function assign(target: Record<string, unknown>, [key = '', ...rest]: string[], value: unknown): void {
  const earlier = Object.hasOwn(target, key) ? target[key] : undefined;
  if (rest.length === 0) setKey(target, key, earlier === undefined ? value : [earlier, value].flat());
  else {
    const inner = isRecord(earlier) ? earlier : {};
    setKey(target, key, inner);
    assign(inner, rest, value);
  }
}

/** The one input of a contract's operation: a JSON object, fields as `name=value` or `outer.inner=value`, or both. */
export function contractInput(words: readonly string[]): unknown {
  const input: Record<string, unknown> = {};
  for (const [name, text] of words.map(split)) {
    const value = valueFrom(text, true);
    if (name !== undefined) assign(input, name.split('.'), value);
    else if (words.length === 1) return value;
    else if (isRecord(value)) for (const [key, member] of Object.entries(value)) setKey(input, key, member);
    else throw new UsageError(`With --wsdl, give ${quote(text, 40)} a name, as in name=value`);
  }
  return input;
}

/** A SOAP header from `name=value` or `{namespace}name=value`. */
export function soapHeader(word: string, typed: boolean): Header {
  const [, namespace, rest = word] = /^\{([^}]*)\}(.*)$/s.exec(word) ?? [];
  const [name, text] = split(rest);
  if (name === undefined) throw new UsageError('Write --soap-header as name=value, or {namespace}name=value');
  return { name, namespace, value: valueFrom(text, typed) };
}
