import { defaultLimits } from '@anywire/core';
import { encoded, envelope, jsonrpc, literal, times, typed, xmlrpc } from './messages.ts';

const nodes = defaultLimits.nodes - 100;
const size = defaultLimits.messageSize - 4096;
const filled = (piece) => piece.repeat(size / Buffer.byteLength(piece));
const name = (index) => `n${index.toString(36)}`;
const long = ` xmlns:n="urn:${'n'.repeat(1000)}"`;
const array = (items) => `<v e:arrayType="d:anyType[]">${items}</v>`;
const withPart = (encoding, content) =>
  `--b\r\nContent-Type: text/xml\r\n\r\n${literal('<v/>')}\r\n--b\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n${content}\r\n--b--\r\n`;
const ignored = (message) => message.replace(/echo/g, 'ignore');

/** Messages just within the default limits, each of the shape that costs some reader or writer most. */
export const served = {
  'one text': () => literal(`<v>${filled('x')}</v>`),
  'one text of two-byte characters': () => literal(`<v>${'x'.repeat(size)}€</v>`),
  'text of references': () => literal(`<v>${filled('&lt;')}</v>`),
  'text of line ends': () => literal(`<v>${filled('x\r')}</v>`),
  'CDATA of line ends': () => literal(`<v><![CDATA[${filled('x\r')}]]></v>`),
  'text between comments': () => literal(`<v>${'some text<!---->'.repeat(nodes)}</v>`),
  'base64 with blanks': () => encoded(`<v i:type="d:base64Binary">${filled('AA AA ')}</v>`),
  'tiny binary values': () => encoded(`<v e:arrayType="d:base64Binary[]">${'<a>AA</a>'.repeat(nodes)}</v>`),
  'empty elements': () => literal(`<v>${'<a/>'.repeat(nodes)}</v>`),
  'encoded items': () => encoded(array('<a>0123456789abcdefghijklmno</a>'.repeat(nodes))),
  'small structs': () => encoded(array('<a><b/></a>'.repeat(nodes / 2))),
  'arrays of no items': () => encoded(`<v e:arrayType="e:Array[]">${'<a/>'.repeat(nodes)}</v>`),
  'distinct names': () => literal(`<v>${times(nodes, (index) => `<${name(index)}/>`)}</v>`),
  'structs of distinct names': () => literal(`<v>${times(nodes / 2, (index) => `<a><${name(index)}/></a>`)}</v>`),
  attributes: () => literal(`<v>${`<a${times(999, (index) => ` ${name(index)}=""`)}/>`.repeat(nodes / 1000)}</v>`),
  namespaces: () => literal(`<v>${times(nodes / 2, (index) => `<a xmlns:${name(index)}="urn:${index}"/>`)}</v>`),
  'deep branches': () => literal(`<v>${`${'<a>'.repeat(250)}${'</a>'.repeat(250)}`.repeat(nodes / 250)}</v>`),
  'one type of a long namespace': () => encoded(`<v${long}>${'<a i:type="n:T"><b/></a>'.repeat(nodes / 3)}</v>`),
  headers: () => literal('<v/>', '<t:h/>'.repeat(defaultLimits.headerNodes - 100)),
  'a sparse array': () => encoded(`<v e:arrayType="d:int[${defaultLimits.arraySize / 2},1]"/>`),
  references: () =>
    encoded(
      array(times(nodes / 4, (index) => `<a href="#${index}"/>`)),
      times(nodes / 4, (index) => `<m id="${index}"/>`),
    ),
  ids: () => encoded(array(times(nodes / 2, (index) => `<a id="${index}"/>`))),
  'typed items': () => typed('<text>0123456789abcdefg</text>'.repeat(nodes)),
  'typed tiny binary values': () => typed('<bytes>AA</bytes>'.repeat(nodes)),
  'a typed token': () => typed(`<token>${filled('x\t')}</token>`),
  'typed words': () => typed(`<words>${'word '.repeat(nodes)}</words>`),
  'untyped names': () => typed(`<free>${times(nodes / 4, (index) => `<${name(index)}/>`)}</free>`),
  'untyped structs': () => typed(`<free>${'<a><b/></a>'.repeat(nodes / 2)}</free>`),
  wildcards: () => typed('<t:a/>'.repeat(nodes / 2)),
  'XML-RPC values': () => xmlrpc(`<array><data>${'<value/>'.repeat(nodes)}</data></array>`),
  'XML-RPC structs': () => xmlrpc(`<array><data>${'<value><struct/></value>'.repeat(nodes / 2)}</data></array>`),
  'an XML-RPC dom': () => xmlrpc(`<dom${long}>${'<a><b/></a>'.repeat(nodes / 2)}</dom>`),
  'a part in base64 with blanks': () => withPart('base64', filled('A A A A ')),
  'a part in quoted-printable': () => withPart('quoted-printable', filled('=41=\r\n')),
  'JSON objects': () => jsonrpc(`[${'{},'.repeat(nodes / 2)}0]`),
  'JSON keys': () => jsonrpc(`{${times(nodes / 2, (index) => `"${name(index)}":0,`)}"":0}`),
  'long JSON integers': () => jsonrpc(`[${'12345678901234567890,'.repeat(nodes)}0]`),
  'JSON escapes': () => jsonrpc(`["${filled('\\n')}",12345678901234567890]`),
  'text that grows when escaped': () => ignored(literal(`<v>${filled('>')}</v>`)),
  'some text that grows when escaped': () => literal(`<v>${'>'.repeat(size / 4)}</v>`),
};

/** Messages within `limits.messageSize` that must be refused, and what the refusal says. */
export const refused = {
  'empty elements': [() => literal(`<v>${filled('<a/>')}</v>`), 'limits.nodes'],
  arguments: [() => literal('<a/>'.repeat(nodes)), 'send them as one list'],
  'XML-RPC values': [() => xmlrpc(`<array><data>${filled('<value/>')}</data></array>`), 'limits.nodes'],
  comments: [() => literal(`<v>${filled('x<!---->')}</v>`), 'limits.nodes'],
  headers: [() => literal('', filled('<a/>')), 'limits.headerNodes'],
  'one deep header': [() => literal('', `<t:h>${'<a><b/></a>'.repeat(nodes / 2)}</t:h>`), 'limits.headerNodes'],
  'JSON objects': [() => jsonrpc(`[${filled('{},')}0]`), 'limits.nodes'],
  'JSON brackets': [() => jsonrpc('['.repeat(size / 2) + ']'.repeat(size / 2)), 'limits.nodes'],
  'untyped names': [() => typed(`<free>${times(nodes, (index) => `<${name(index)}/>`)}</free>`), 'limits.nodes'],
  'untyped attributes of a long namespace': [
    () => typed(`<free${long}>${times(nodes / 2, (index) => `<a n:${name(index)}=""/>`)}</free>`),
    'limits.expansion',
  ],
  'a typed list': [() => typed(`<numbers>${filled('1 ')}</numbers>`), 'limits.nodes'],
  'typed lists': [() => typed(`<numbers>${'1 '.repeat(1000)}</numbers>`.repeat(15_000)), 'limits.nodes'],
  dimensions: [() => encoded(`<v e:arrayType="d:int[${filled('1,')}1]"/>`), 'limits.nameLength'],
  'dimensions in SOAP 1.2': [() => encoded(`<v e:arraySize="${filled('1 ')}"/>`), 'limits.nameLength'],
  'a position': [() => encoded(`<v e:arrayType="d:int[1]" e:offset="[${filled('0,')}0]"/>`), 'limits.nameLength'],
  'a type of colons': [() => encoded(`<v i:type="${filled('a:')}"><b/></v>`), 'limits.nameLength'],
  'types of a long namespace': [
    () => encoded(`<v${long}>${times(nodes / 3, (index) => `<a i:type="n:${name(index)}"><b/></a>`)}</v>`),
    'limits.expansion',
  ],
  'untyped names of a long namespace': [
    () => typed(`<free${long}>${times(nodes, (index) => `<n:${name(index)}/>`)}</free>`),
    'limits.expansion',
  ],
  'wildcards of a long namespace': [() => typed('<n:a/>'.repeat(nodes), long), 'limits.expansion'],
  'a fault': [() => envelope(`<s:Fault>${'<a/>'.repeat(nodes)}</s:Fault>`), 'not a request'],
  'a method name': [() => xmlrpc('').replace('echo', filled('a.')), 'limits.nameLength'],
  'a JSON method name': [() => jsonrpc('').replace('echo', filled('a.')), 'limits.nameLength'],
};
