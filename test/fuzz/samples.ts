// Well-formed inputs that use as much of each grammar as they can.
import { encoded, envelope, jsonrpc, literal, xmlrpc } from '../robustness/messages.ts';

export const xml = [
  `<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE a [<!ELEMENT a ANY>]><!--c--><a xmlns="urn:a" xmlns:b="urn:b" b:c='1 &amp; 2'>
  t\xE9xt&#x41;<b:d/><![CDATA[<]]><?pi x?><e xml:lang="en" xmlns="">&lt;</e></a>`,
];

const values = `<a href="#1"/><b e:arrayType="d:int[2,2]" e:offset="[0,1]"><i>1</i><i e:position="[1,1]" href="#2"/></b>
<c xmlns:m="http://xml.apache.org/xml-soap" i:type="m:Map"><item><key href="#2"/><value href="#1"/></item></c>
<f i:type="d:dateTime">2026-06-06T12:00:00+01:00</f><g i:type="e:base64">AQI=</g><h i:nil="true"/><j i:type="d:decimal" k="v">0.10</j>`;
const in12 = (message: string): string =>
  message.replace('http://schemas.xmlsoap.org/soap/envelope/', 'http://www.w3.org/2003/05/soap-envelope');

export const soap = [
  encoded(
    `<v>${values}</v>`,
    '<m id="1" i:type="t:T"><self href="#1"/><n>x</n><n>y</n></m><m id="2" i:type="d:long">7</m>',
  ),
  in12(
    literal(
      '<v e:itemType="d:int" e:arraySize="* 2"><i e:id="1">1</i><i e:ref="1"/></v>',
      '<t:h s:role="urn:r" s:relay="true"/>',
    ),
  ),
  literal(
    '<v a="1">text<b>x</b><b/></v>',
    '<w:MessageID xmlns:w="http://www.w3.org/2005/08/addressing">urn:1</w:MessageID><t:h s:mustUnderstand="0">x</t:h>',
  ),
  envelope(
    '<s:Fault><faultcode>s:Client.A</faultcode><faultstring>no</faultstring><detail><a>1</a></detail></s:Fault>',
  ),
  in12(
    envelope(`<s:Fault><s:Code><s:Value>s:Sender</s:Value><s:Subcode><s:Value>t:A</s:Value></s:Subcode></s:Code>
<s:Reason><s:Text xml:lang="en">no</s:Text></s:Reason><s:Detail><a>1</a></s:Detail></s:Fault>`),
  ),
];

const member = (name: string, value: string): string => `<member><name>${name}</name><value>${value}</value></member>`;
const list = (...items: string[]): string =>
  `<array><data>${items.map((item) => `<value>${item}</value>`).join('')}</data></array>`;
const scalars = ['<i4>1</i4>', '<i8>9</i8>', '<double>1.5</double>', '<boolean>1</boolean>', '<base64>AQI=</base64>'];

export const xmlRpc = [
  xmlrpc(
    `<struct>${member('a', list(...scalars, '<dateTime.iso8601>20260606T12:00:00</dateTime.iso8601>', '<nil/>'))}</struct>`,
  ),
  xmlrpc(list(`<struct>${member('methodName', 'echo')}${member('params', list('x'))}</struct>`)).replace(
    'echo',
    'system.multicall',
  ),
  `<methodResponse><fault><value><struct>${member('faultCode', '<int>4</int>')}${member('faultString', 'no')}</struct></value></fault></methodResponse>`,
];

export const jsonRpc = [
  jsonrpc('{"a":[1,-0.0,12345678901234567890,"\\u00e9",null,true],"b":{"c":"d"}}'),
  `[${jsonrpc('"x"')},{"jsonrpc":"2.0","method":"echo","params":{"value":"y"}},{"jsonrpc":"2.0","id":"2","method":"system.listMethods"}]`,
  '{"jsonrpc":"2.0","id":"1","error":{"code":-32000,"message":"no","data":{"a":"b"},"fault":{"code":"Sender","subcodes":["x"]}}}',
];

const include =
  '<v i:type="d:base64Binary"><x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="cid:p"/></v>';
const multipart = (type: string, root: string, part: string): string =>
  `--b\r\nContent-Type: ${type}\r\nContent-ID: <root>\r\n\r\n${root}\r\n--b\r\nContent-ID:\r\n <p>\r\n${part}\r\n--b--\r\n`;

export const mime = [
  multipart('text/xml; charset="utf-8"', encoded('<v href="cid:p"/>'), 'Content-Transfer-Encoding: base64\r\n\r\nAQID'),
  multipart('application/xop+xml; type="text/xml"', encoded(include), 'Content-Type: a/b\r\n\r\n\x01\x02'),
  multipart(
    'text/xml',
    literal('<v/>'),
    `Content-Disposition: attachment; filename*=utf-8''%C3%A9.txt\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\na=3D=\r\nb`,
  ),
];

export const pop = ['+OK 2 messages\r\n1 abc\r\n..dot\r\n\r\n.\r\n', '-ERR [AUTH] no\r\n', '+ Y2hhbGxlbmdl\r\n'];

export const endpoints = [
  'http://me:pw@127.0.0.1:8080/a%20b?wsdl',
  'tcp://[::1]:9000?multiplex=true',
  'wss://localhost/path',
  'amqp://me:p%40w@localhost/vhost?queue=a',
  'mqtt://localhost/a/b?replyTopic=c',
  'xmpp://me:pw@localhost/you@localhost/desk',
  'mailto:a@localhost?from=b@localhost&smtp=localhost:25',
  'imap://me:pw@localhost/INBOX',
  'pop://me:pw@localhost',
  'ftps://me:pw@localhost/in/?implicit=true',
  'file:///spool/in/',
  'exec:program?arg=a',
  'fcgi://127.0.0.1:9000',
  'local:name',
];
