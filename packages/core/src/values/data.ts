import { isNcName, XmlReader } from '@anywire/xml';
import { AnywireError, messageOf } from '../errors.ts';
import { quote } from '../text.ts';

/** What a {@link Data} overrides. */
export interface DataOverrides {
  readonly name?: string;
  readonly type?: string;
  readonly namespace?: string;
  readonly prefix?: string;
  readonly attributes?: Readonly<Record<string, string>>;
  /** The value is well-formed XML, sent in place of the element. */
  readonly raw?: boolean;
  readonly bare?: boolean;
}

const brand = Symbol.for('anywire.data');

function checkedName(name: string): string {
  if (isNcName(name)) return name;
  throw new AnywireError('invalid-value', `${quote(name)} is not an XML name`);
}

/** A value with instructions on how to write it. Each method returns a new one. */
export class Data<Value = unknown> {
  readonly value: Value;
  readonly overrides: DataOverrides;

  constructor(value: Value, overrides: DataOverrides) {
    this.value = value;
    this.overrides = overrides;
    Object.defineProperty(this, brand, { value: true });
  }

  /** The element's name; in JSON-RPC, the parameter's. */
  name(name: string): Data<Value> {
    return this.#with({ name: checkedName(name) });
  }

  /** The type: one of XML Schema's, such as `decimal` or `xsd:long`, or `{namespace}name`. */
  type(type: string): Data<Value> {
    return this.#with({ type });
  }

  namespace(namespace: string): Data<Value> {
    return this.#with({ namespace });
  }

  /** The prefix for the element's namespace; `''` makes it the default namespace. */
  prefix(prefix: string): Data<Value> {
    return this.#with({ prefix: prefix && checkedName(prefix) });
  }

  /** Attributes, each named `name` or `{namespace}name`. */
  attributes(attributes: Readonly<Record<string, string>>): Data<Value> {
    return this.#with({ attributes: { ...this.overrides.attributes, ...attributes } });
  }

  /** As the only argument or as the result: stands in the SOAP Body itself, with no wrapper element. */
  bare(): Data<Value> {
    return this.#with({ bare: true });
  }

  #with(changes: DataOverrides): Data<Value> {
    return new Data(this.value, { ...this.overrides, ...changes });
  }

  static [Symbol.hasInstance](value: unknown): value is Data {
    return typeof value === 'object' && value !== null && brand in value;
  }
}

/** Starts overriding how a value is written: `data('0.10').name('price').type('decimal')`. */
export function data<Value>(value: Value): Data<Value> {
  return new Data(value, {});
}

/** XML to send as it is. It must be well formed, and declare the prefixes that it uses. */
data.xml = (xml: string): Data<string> => {
  const content = xml.replace(/^\uFEFF?\s*<\?xml\s[^>]*\?>/, '');
  try {
    new XmlReader(`<x>${content}</x>`).finish();
  } catch (cause) {
    throw new AnywireError('invalid-value', `The raw XML is not well formed: ${messageOf(cause)}`, { cause });
  }
  return new Data(content, { raw: true });
};
