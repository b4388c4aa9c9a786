import { escapeText } from '@anywire/xml';
import type { Fault } from '../../fault.ts';
import { printable, quote, suggest } from '../../text.ts';
import { toBase64 } from '../../values/binary.ts';
import { describeValue, scalars } from '../../values/scalars.ts';
import { toNumbered } from '../rpc/faults.ts';
import { cannotWrite, type Simple, TreeWriter } from '../rpc/tree-writer.ts';
import type { FormatSettings } from '../settings.ts';
import { builtInName, simpleText } from '../soap/type-names.ts';
import { readDate, writeDate } from './dates.ts';

export const apacheExtensions = 'http://ws.apache.org/xmlrpc/namespaces/extensions';

/** What XML cannot carry, which must not keep a fault from being told. */
const unwritable = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The specification has no exponent, and some peers tell a double by its point. */
function writeDouble(value: Simple): string {
  const digits = Object.is(value, -0) ? '-0' : simpleText(value, 'decimal');
  return digits.includes('.') ? digits : `${digits}.0`;
}

function dateOf(value: Simple): Date {
  const date = typeof value === 'string' ? readDate(value) : value;
  return date instanceof Date ? date : cannotWrite(`${describeValue(value)} is not a Date`);
}

type Spelling = readonly [element: string, write: (value: Simple) => string];

const checkedAs = (element: string, schemaType: string): Spelling => [
  element,
  (value) => simpleText(value, schemaType),
];

/** What `data(…).type(…)` can name. `ex:` stands for Apache's namespace. */
const spellings = new Map<string, Spelling>([
  ['string', ['string', (value) => escapeText(simpleText(value, undefined))]],
  ['int', checkedAs('int', 'int')],
  ['i4', checkedAs('i4', 'int')],
  ['i8', checkedAs('i8', 'long')],
  ['double', ['double', writeDouble]],
  ['float', ['double', writeDouble]],
  ['boolean', ['boolean', (value) => (simpleText(value, 'boolean') === 'true' ? '1' : '0')]],
  ['base64', checkedAs('base64', 'base64Binary')],
  ['dateTime', ['dateTime.iso8601', (value) => writeDate(dateOf(value))]],
  ['dateTime.iso8601', ['dateTime.iso8601', (value) => writeDate(new Date(Math.floor(+dateOf(value) / 1000) * 1000))]],
  ['ex:i1', checkedAs('ex:i1', 'byte')],
  ['ex:i2', checkedAs('ex:i2', 'short')],
  ['ex:i8', checkedAs('ex:i8', 'long')],
  ['ex:float', ['ex:float', writeDouble]],
  ['ex:biginteger', checkedAs('ex:biginteger', 'integer')],
  ['ex:bigdecimal', checkedAs('ex:bigdecimal', 'decimal')],
  ['ex:dateTime', checkedAs('ex:dateTime', 'dateTime')],
]);

export const listOf = (items: string[]): string => `<value><array><data>${items.join('')}</data></array></value>`;
export const memberOf = (name: string, value: string): string =>
  `<member><name>${escapeText(name)}</name>${value}</member>`;
export const structOf = (members: string[]): string => `<value><struct>${members.join('')}</struct></value>`;

/** Writes `value` elements. */
export class XmlRpcWriter extends TreeWriter {
  protected readonly list = listOf;
  protected readonly member = memberOf;
  protected readonly struct = structOf;
  /** Whether `nil` and `i8` go in Apache's namespace, which is where alone its library knows them. */
  readonly #forApache: boolean;

  constructor(settings: FormatSettings, typed: boolean, forApache = false) {
    super(settings, typed);
    this.#forApache = forApache || settings.prefixes.has(apacheExtensions);
  }

  /** The specification names only the first two members; a fault that has more to say adds the others. */
  fault(fault: Fault): string {
    const { number, detail, rest } = toNumbered(fault);
    const faultCode = number === (number | 0) ? number + 0 : BigInt(number);
    return this.write(
      { faultCode, faultString: fault.message.replace(unwritable, printable), detail, fault: rest },
      'fault',
    );
  }

  protected simple(value: Simple, type: string | undefined): string {
    if (value === null) return this.#element('nil', '');
    if (type !== undefined) return this.#overridden(value, builtInName(type));
    if (typeof value === 'string') return `<value><string>${escapeText(value)}</string></value>`;
    if (typeof value === 'boolean') return `<value><boolean>${value ? 1 : 0}</boolean></value>`;
    if (typeof value === 'number') {
      if (Object.is(value | 0, value)) return `<value><int>${value}</int></value>`;
      return `<value><double>${writeDouble(value)}</double></value>`;
    }
    if (typeof value === 'bigint')
      return this.#element(BigInt.asIntN(64, value) === value ? 'i8' : 'ex:biginteger', `${value}`);
    return value instanceof Date
      ? this.#element('dateTime.iso8601', writeDate(value))
      : this.#element('base64', toBase64(value));
  }

  #overridden(value: Simple, type: string): string {
    const spelling = spellings.get(type);
    if (spelling) return this.#element(spelling[0], spelling[1](value));
    const scalar = scalars.get(type);
    // A value that is typed for SOAP goes as what that type is read as.
    if (scalar) return this.write(scalar.read(scalar.write(value), { ...this.settings, longAs: 'bigint' }), type);
    const advice = suggest(type, spellings.keys()) || ` It has ${[...spellings.keys()].join(', ')}.`;
    return cannotWrite(`${quote(type)} is not a type of XML-RPC.${advice}`);
  }

  #element(name: string, text: string): string {
    const tag = this.#forApache && (name === 'nil' || name === 'i8') ? `ex:${name}` : name;
    const start = tag.startsWith('ex:') ? `${tag} xmlns:ex="${apacheExtensions}"` : tag;
    return name === 'nil' ? `<value><${start}/></value>` : `<value><${start}>${text}</${tag}></value>`;
  }
}
