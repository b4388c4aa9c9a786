import { ExpectedTag, type Utf8Text, XmlReader } from '@anywire/xml';
import { type Envelope, Utf8Envelope } from '../../call/envelope.ts';
import { AnywireError } from '../../errors.ts';
import type { Fault } from '../../fault.ts';
import { limitError } from '../../limits.ts';
import { quote } from '../../text.ts';
import { isRecord, setKey } from '../../values/names.ts';
import { scalars } from '../../values/scalars.ts';
import { fromNumbered } from '../rpc/faults.ts';
import type { IncomingCall } from '../rpc/serving.ts';
import type { FormatSettings } from '../settings.ts';
import { readDate } from './dates.ts';

const tag = (local: string): ExpectedTag => new ExpectedTag('', local);
const [VALUE, MEMBER, NAME, DATA, PARAM] = [tag('value'), tag('member'), tag('name'), tag('data'), tag('param')];

type ReadText = (text: string, settings: FormatSettings) => unknown;

const asSchemaType = (name: string): ReadText => scalars.get(name)?.read ?? String;
const readInteger = asSchemaType('integer');

/** 64-bit PHP and Perl put any integer in an `int`. */
const readInt: ReadText = (text, settings) => {
  if (/^\s*[+-]?\d{1,15}\s*$/.test(text)) return Number(text) + 0;
  const value = readInteger(text, settings);
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
};

/** By local name alone: peers use Apache's extensions with and without their namespace. */
const simpleTypes = new Map<string, ReadText>([
  ['int', readInt],
  ['i4', readInt],
  ['i1', readInt],
  ['i2', readInt],
  ['i8', readInteger],
  ['biginteger', readInteger],
  ['double', asSchemaType('double')],
  ['float', asSchemaType('double')],
  ['bigdecimal', asSchemaType('decimal')],
  ['boolean', asSchemaType('boolean')],
  ['dateTime.iso8601', readDate],
  ['dateTime', readDate],
  ['base64', asSchemaType('base64Binary')],
  ['Base64', asSchemaType('base64Binary')],
  ['serializable', asSchemaType('base64Binary')],
  ['nil', () => null],
]);

/** The fault in a `fault` element, or in one entry of a multicall's result. */
export function faultOf(struct: unknown): Fault {
  if (!isRecord(struct) || !('faultCode' in struct || 'faultString' in struct))
    throw new AnywireError('malformed', 'a fault must be a struct with faultCode and faultString');
  const { faultCode, faultString, detail, fault } = struct;
  return fromNumbered({ number: faultCode, message: faultString, detail, rest: fault });
}

/** What a document holds. A response's `outcome` is its result or its `Fault`. */
export type Document = { readonly call: IncomingCall } | { readonly call?: undefined; readonly outcome: unknown };

/** Reads one XML-RPC document in a single pass. Its elements may be in any namespace, as they are in XEP-0009. */
class DocumentReader {
  readonly #xml: XmlReader;
  readonly #settings: FormatSettings;
  #nodes = 0;

  constructor(text: Utf8Text, settings: FormatSettings) {
    // XML-RPC spends up to four elements on a value, so its values and keys are counted in their place.
    this.#xml = new XmlReader(text, { limits: { ...settings.limits, nodes: 4 * settings.limits.nodes } });
    this.#settings = settings;
  }

  read(): Document {
    const xml = this.#xml;
    try {
      xml.nextChild();
      const document = xml.local === 'methodCall' ? { call: this.#call() } : { outcome: this.#outcome() };
      xml.finish();
      return document;
    } catch (error) {
      if (!(error instanceof AnywireError)) throw error;
      const { line, column } = xml.position();
      throw new AnywireError(error.code, `${error.message} (line ${line}, column ${column})`, { limit: error.limit });
    }
  }

  #call(): IncomingCall {
    const xml = this.#xml;
    let method: string | undefined;
    let params: unknown[] | undefined;
    while (xml.nextChild()) {
      if (xml.local === 'methodName' && method === undefined) method = xml.readText().trim();
      else if (xml.local === 'params' && !params) params = this.#params();
      else this.#unexpected('one <methodName> and one <params>');
    }
    if (!method) throw new AnywireError('malformed', 'the call has no methodName');
    return { method, params: params ?? [] };
  }

  #outcome(): unknown {
    const xml = this.#xml;
    const { local: root } = xml;
    if (root !== 'methodResponse') this.#unexpected('<methodCall> or <methodResponse>');
    if (!xml.nextChild()) return undefined;
    if (xml.local !== 'params' && xml.local !== 'fault') this.#unexpected('<params> or <fault>');
    const values = xml.local === 'params' ? this.#params() : [faultOf(this.#onlyValue())];
    this.#end();
    // XMLRPC::Lite answers with a parameter for each value of a list.
    return values.length > 1 ? values : values[0];
  }

  #params(): unknown[] {
    const params: unknown[] = [];
    while (this.#enter(PARAM)) params.push(this.#onlyValue());
    return params;
  }

  #onlyValue(): unknown {
    if (!this.#enter(VALUE)) throw new AnywireError('malformed', 'a <value> is missing');
    const value = this.#value();
    this.#end();
    return value;
  }

  #value(): unknown {
    const xml = this.#xml;
    const { limits } = this.#settings;
    if (++this.#nodes > limits.nodes) throw limitError('The number of values and keys', 'nodes', limits);
    const untyped = xml.readTextOrChild();
    if (untyped !== undefined) return untyped;
    if (xml.value !== '' && xml.value.trim() !== '') this.#unexpected('text or a type, but not both');
    const value = this.#typed(xml.local);
    this.#end();
    return value;
  }

  #typed(type: string): unknown {
    const xml = this.#xml;
    if (type === 'string') return xml.readText();
    if (type === 'struct') return this.#struct();
    if (type === 'array') return this.#array();
    const read = simpleTypes.get(type);
    if (read) return read(xml.readText(), this.#settings);
    if (type !== 'dom') throw new AnywireError('malformed', `${quote(type)} is not a type of XML-RPC`);
    const start = xml.offset;
    xml.skip();
    return xml.source.slice(start, xml.tagStart).trim();
  }

  #struct(): Record<string, unknown> {
    const struct: Record<string, unknown> = {};
    while (this.#enter(MEMBER)) {
      if (!this.#enter(NAME)) throw new AnywireError('malformed', 'a <member> has no <name>');
      const name = this.#xml.readText();
      this.#nodes++;
      setKey(struct, name, this.#onlyValue());
    }
    return struct;
  }

  #array(): unknown[] {
    const items: unknown[] = [];
    while (this.#enter(DATA)) while (this.#enter(VALUE)) items.push(this.#value());
    return items;
  }

  /** Moves to the next child, which must have this name, or past the end tag. */
  #enter(expected: ExpectedTag): boolean {
    const xml = this.#xml;
    if (xml.tryChild(expected)) return true;
    return xml.nextChild() && (xml.local === expected.local || this.#unexpected(`<${expected.local}>`));
  }

  #end(): void {
    if (this.#xml.nextChild()) this.#unexpected('an end tag');
  }

  #unexpected(expected: string): never {
    throw new AnywireError('malformed', `expected ${expected}, but found the element ${quote(this.#xml.local)}`);
  }
}

export function readDocument(envelope: Envelope, settings: FormatSettings): Document {
  return new DocumentReader(Utf8Envelope.contentOf(envelope), settings).read();
}
