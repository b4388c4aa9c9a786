import { writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { join } from 'node:path';
import { createClient, createServer, decodeMessage, defineService } from '@anywire/core';
import '@anywire/http';
import '@anywire/io';
import '@anywire/tcp';
import '@anywire/ws';
import { loadWsdl } from '@anywire/wsdl';
import { describeWsdl } from '@anywire/wsdl/generate';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { anywire } from '../../packages/cli/test/anywire.ts';
import { tempDir } from '../support/temp.ts';
import { encoded, jsonrpc, xmlrpc } from './messages.ts';
import { anyFormat, slot, xmlOnly } from './saved-forms.ts';

const fields = [
  ['text', 'string', slot],
  ['count', 'int', ' +1 '],
  ['size', 'double', '\n1E3\n'],
  ['most', 'double', 'INF'],
  ['sure', 'boolean', ' 1'],
  ['when', 'dateTime', ' 2026-06-06T12:00:00Z '],
];
const each = (write) => fields.map(write).join('');
const value = { count: 1, size: 1000, most: Infinity, sure: true, when: new Date('2026-06-06T12:00:00Z') };

const wsdl = `<w:definitions targetNamespace="urn:Typed" xmlns:w="http://schemas.xmlsoap.org/wsdl/" xmlns:t="urn:Typed"
 xmlns:b="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:d="http://www.w3.org/2001/XMLSchema"><w:types>
<d:schema targetNamespace="urn:Typed" elementFormDefault="qualified"><d:element name="Take"><d:complexType><d:sequence>
${each(([name, type]) => `<d:element name="${name}" type="d:${type}"/>`)}</d:sequence></d:complexType></d:element></d:schema>
</w:types><w:message name="Take"><w:part name="parameters" element="t:Take"/></w:message><w:message name="None"/>
<w:portType name="Port"><w:operation name="Take"><w:documentation>${slot}</w:documentation><w:input message="t:Take"/>
<w:output message="t:None"/></w:operation></w:portType><w:binding name="Binding" type="t:Port"><b:binding style="document"/>
<w:operation name="Take"><w:input><b:body use="literal"/></w:input><w:output><b:body use="literal"/></w:output></w:operation>
</w:binding></w:definitions>`;

const soap11 = encoded(`<v>${each(([name, type, text]) => `<${name} i:type="d:${type}">${text}</${name}>`)}</v>`);
const rpcType = (type) => (type === 'dateTime' ? 'dateTime.iso8601' : type);
const member = ([name, type, text]) =>
  `<member><name>${name}</name><value><${rpcType(type)}>${text}</${rpcType(type)}></value></member>`;
const contract = await loadWsdl(wsdl);
const xml = [...anyFormat, ...xmlOnly];

const documents = [
  { name: 'SOAP 1.1', document: soap11, type: 'text/xml', pick: ({ v }) => v },
  {
    name: 'SOAP 1.2',
    document: soap11
      .replace('http://schemas.xmlsoap.org/soap/envelope/', 'http://www.w3.org/2003/05/soap-envelope')
      .replace(/ s:encodingStyle="[^"]*"/, ''),
    type: 'application/soap+xml',
    pick: ({ v }) => v,
  },
  {
    name: 'SOAP with a WSDL',
    document: `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><t:Take xmlns:t="urn:Typed">${each(
      ([name, , text]) => `<t:${name}>${text}</t:${name}>`,
    )}</t:Take></s:Body></s:Envelope>`,
    type: 'text/xml',
    options: { contract },
    pick: (input) => input,
  },
  { name: 'XML-RPC', document: xmlrpc(`<struct>${each(member)}</struct>`), type: 'text/xml', pick: ([v]) => v },
  {
    name: 'JSON-RPC',
    document: jsonrpc(`{\r\n\t"text": "${slot}",\r\n\t"size" : 1E3\r\n}`),
    type: 'application/json',
    pick: ([v]) => v,
    forms: anyFormat,
    rest: { size: 1000 },
  },
];

const taken = [];
const take = (input) => void taken.push(input);
const spool = `file://${encodeURI(tempDir())}/`;
const server = createServer(['http://127.0.0.1:0/', 'ws://127.0.0.1:0/', 'tcp://127.0.0.1:0', spool], {
  services: [defineService('urn:Test', { echo: take }), defineService(contract, { Take: take })],
  pollInterval: 5,
});
let clients = [];

beforeAll(async () => {
  await server.listen();
  clients = server.urls.map((url) => createClient(url));
});
afterAll(() => Promise.all([...clients, server].map((each) => each.close())));

async function received(client, body, contentType) {
  taken.length = 0;
  const reply = await client.send({ body, contentType });
  return taken[0] ?? new TextDecoder().decode(reply.body);
}

describe.each(documents)('$name', ({ document, type, options, pick, forms = xml, rest = value }) => {
  it.each(forms)('is read with $name', async ({ save, text, charset }) => {
    const [body, expected] = [save(document), { ...rest, text }];
    const types = charset ? [`${type};${charset}`] : [type, '', 'text/plain', 'application/x-www-form-urlencoded'];
    const [http, ws, tcp] = clients;
    for (const contentType of types) {
      expect(pick((await decodeMessage(body, { ...options, contentType })).value)).toEqual(expected);
      expect(await received(http, body, contentType)).toEqual(expected);
    }
    // Plain TCP has no place for a content type.
    for (const client of charset ? [ws] : [ws, tcp]) expect(await received(client, body, types[0])).toEqual(expected);
  });

  it('is read from a spool folder in UTF-16', async () => {
    const { save, text } = anyFormat[2];
    expect(await received(clients[3], save(document), '')).toEqual({ ...rest, text });
  });

  it('is read under the content type of another format', async () => {
    const { save, text } = anyFormat[0];
    for (const wrong of ['text/xml', 'application/json', 'application/soap+xml', 'text/html; charset=utf-8'])
      expect(await received(clients[0], save(document), wrong)).toEqual({ ...rest, text });
  });

  it('names the cause where legacy bytes come with no charset', async () => {
    const body = Buffer.from(document.replace(slot, 'M\xFCller'), 'latin1');
    await expect(decodeMessage(body, options)).rejects.toThrow(
      /not valid utf-8 near byte \d+; name their real charset/,
    );
    expect(await received(clients[0], body, type)).toContain('not valid utf-8');
  });
});

describe('a WSDL', () => {
  const folder = tempDir({ 'Mes données #1/.keep': '' });
  let served = { body: '', headers: {} };
  const site = createHttpServer((_, response) => response.writeHead(200, served.headers).end(served.body));
  beforeAll(() => new Promise((resolve) => site.listen(0, '127.0.0.1', resolve)));
  afterAll(() => void site.close().closeAllConnections());

  it.each(xml)('is read with $name', async ({ save, text, charset }) => {
    const body = save(wsdl);
    const path = join(folder, 'Mes données #1', 'à 100%.wsdl');
    writeFileSync(path, body);
    served = { body, headers: { 'content-type': charset ? `text/xml; ${charset}` : 'application/octet-stream' } };
    const url = `http://127.0.0.1:${site.address().port}/?wsdl`;
    for (const source of charset ? [url] : [url, path, body]) {
      const loaded = await loadWsdl(source);
      expect(describeWsdl(loaded)[0].operations[0].documentation).toBe(text);
      expect((await decodeMessage(documents[2].document, { contract: loaded })).value).toEqual({
        ...value,
        text: slot,
      });
    }
  });
});

it('gives the same values in any locale and time zone', async () => {
  const cwd = tempDir({ 'à part/Ünï 1.xml': soap11.replace('12:00:00Z', '12:00:00') });
  const env = { TZ: 'Asia/Kathmandu', LC_ALL: 'tr_TR.UTF-8' };
  const { stdout } = await anywire(['decode', 'à part/Ünï 1.xml'], { cwd, env });
  expect(JSON.parse(stdout).value.v).toEqual({ ...value, text: slot, most: 'INF', when: '2026-06-06T12:00:00' });
});
