import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClient, createServer, defineService } from '@anywire/core';
import '@anywire/http';
import { loadWsdl } from '@anywire/wsdl';
import { describe, expect, it, onTestFinished } from 'vitest';
import { certificates } from '../../../test/support/certificates.ts';
import {
  complex,
  definitions,
  echoing,
  echoWsdl,
  element,
  extension,
  optional,
  schema,
  sequence,
  wsdlOf,
} from './fixtures.ts';

function folder(files) {
  const root = mkdtempSync(join(tmpdir(), 'wsdl é '));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return (name) => join(root, name);
}

async function site(pages) {
  const logins = {};
  const server = createHttpServer((request, response) => {
    logins[request.url] = request.headers.authorization;
    const page = pages[request.url];
    if (typeof page === 'function') page(response);
    else response.writeHead(page ? 200 : 404).end(page);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { logins, url: `http://127.0.0.1:${server.address().port}` };
}

const other = (content) => schema(content, 'targetNamespace="urn:o"');
const code = other('<xs:simpleType name="Code"><xs:restriction base="xs:int"/></xs:simpleType>');
const importing = (location) =>
  echoWsdl(
    sequence(element('v', 'o:Code')),
    `<xs:import namespace="urn:o" ${location ? `schemaLocation="${location}"` : ''}/>`,
  );
const expectCode = async (wsdl, options) =>
  expect(await (await echoing(wsdl, options)).echo({ v: '7' })).toEqual({ v: 7 });

const split = {
  'main.wsdl': wsdlOf('', { before: '<wsdl:import namespace="urn:t" location="sub dir/types.wsdl"/>' }),
  'sub dir/types.wsdl': definitions(
    `<wsdl:import namespace="urn:t" location="../main.wsdl"/><wsdl:types>${schema('<xs:include schemaLocation="chameleon.xsd"/>')}</wsdl:types>`,
  ),
  'sub dir/chameleon.xsd': schema(
    `<xs:import namespace="urn:o" schemaLocation='../o.xsd'/>${element('Echo', 'T')}${complex('T', sequence(element('v', 'o:Code')))}`,
    '',
  ),
  'o.xsd': code.replace(
    '<xs:simpleType',
    '<xs:import namespace="urn:t" schemaLocation="sub%20dir/chameleon.xsd"/><xs:simpleType',
  ),
};

describe('loading', () => {
  it('follows relative, circular and chameleon links', async () => {
    const path = folder(split)('main.wsdl');
    await expectCode(path);
    await expectCode(pathToFileURL(path));
    await expectCode(split['main.wsdl'], { location: path });
  });

  it('applies a redefinition', async () => {
    const redefine = `<xs:redefine schemaLocation="base.xsd">${extension('T', 't:T', sequence(element('b')))}</xs:redefine>`;
    const path = folder({
      'a.wsdl': wsdlOf(schema(redefine)),
      'base.xsd': schema(element('Echo', 't:T') + complex('T', sequence(element('a')))),
    });
    expect(await (await echoing(path('a.wsdl'))).echo({ a: '1', b: '2' })).toEqual({ a: '1', b: '2' });
  });

  const accented = echoWsdl(sequence(element('é')));
  it.each([
    ['a UTF-8 mark', Buffer.from(`\ufeff${accented}`)],
    ['UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?>${accented}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(accented, 'utf16le').swap16()],
    ['ISO-8859-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${accented}`, 'latin1')],
    [
      'a false utf-16 after blank lines',
      Buffer.from(`\r\n\r\n<?xml version="1.0" encoding="utf-16"?>${accented.replaceAll('\n', '\r\n')}`),
    ],
  ])('reads a file saved with %s, and serves it as UTF-8', async (_, bytes) => {
    const { echo, contract } = await echoing(folder({ 'a.wsdl': bytes })('a.wsdl'));
    expect(await echo({ é: 'x' })).toEqual({ é: 'x' });
    expect(contract.document('wsdl', 'http://host/')).toMatch(
      /^<\?xml version="1.0" encoding="UTF-8"\?>\n<wsdl:definitions/,
    );
  });

  it('knows the well-known schemas offline', async () => {
    const wsdl = echoWsdl(
      sequence(
        '<xs:element xmlns:w="http://www.w3.org/2005/08/addressing" ref="w:ReplyTo"/>',
        '<xs:element xmlns:m="http://www.w3.org/2005/05/xmlmime" name="file" type="m:base64Binary"/>',
      ),
      '<xs:import namespace="http://www.w3.org/2005/08/addressing" schemaLocation="http://www.w3.org/2006/03/addressing/ws-addr.xsd"/>',
    );
    const fetch = () => Promise.reject(new Error('fetched'));
    const value = {
      ReplyTo: { Address: { $value: 'urn:me' } },
      file: { contentType: 'image/png', $value: new Uint8Array(3) },
    };
    expect(await (await echoing(wsdl, { http: { fetch } })).echo(value)).toEqual(value);
  });

  it('asks the resolver, also for an import with no location', async () => {
    await expectCode(importing(), { resolve: ({ namespace }) => (namespace === 'urn:o' ? code : undefined) });
    const mirror = pathToFileURL(folder({ 'o.xsd': code })('o.xsd'));
    await expectCode(importing('o.xsd'), {
      resolve: async ({ location }) => (location === 'o.xsd' ? mirror : undefined),
    });
    await expect(loadWsdl(importing('o.xsd'))).rejects.toThrow('set the location option');
  });

  it('limits imports and their size', async () => {
    const resolve = ({ location }) => other(`<xs:include schemaLocation="${location}x"/>`);
    await expect(loadWsdl(importing('x'), { resolve, limits: { imports: 5 } })).rejects.toThrow(
      'limit of 5; raise limits.imports',
    );
    await expect(loadWsdl(folder(split)('main.wsdl'), { limits: { messageSize: 100 } })).rejects.toThrow(
      'limits.messageSize',
    );
  });

  it.each([
    [
      'is not well formed',
      '<wsdl:definitions xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/">\n<a></b>',
      /bad\.wsdl: Expected <\/a>.*line 2/,
    ],
    ['is a web page', '<html><body/></html>', /bad\.wsdl: .*a web page/],
    [
      'lacks its port type',
      echoWsdl('').replace('type="t:Type"', 'type="t:Gone"'),
      /bad\.wsdl: the binding "Binding" .*Gone/,
    ],
    [
      'lacks its messages',
      echoWsdl('').replace('message name="Echo"', 'message name="X"'),
      /bad\.wsdl, line \d+: the operation "Echo" .*message/,
    ],
    [
      'lacks its binding',
      echoWsdl('').replace(/<wsdl:binding.*<\/wsdl:binding>/s, ''),
      /bad\.wsdl: the port "Port" .*Binding/,
    ],
    ['imports a missing file', importing('gone.xsd'), /gone\.xsd, which .*bad\.wsdl imports: there is no such file/],
  ])('rejects a WSDL that %s, naming the file and the component', async (_, text, message) => {
    await expect(loadWsdl(folder({ 'bad.wsdl': text })('bad.wsdl'))).rejects.toMatchObject({
      code: 'invalid-contract',
      message: expect.stringMatching(message),
    });
  });

  it.each([
    [
      'an unknown type',
      complex('Flawed', sequence(element('x', 't:Finne', optional))),
      /complexType "Flawed" refers to the type "{urn:t}Finne".*Did you mean "{urn:t}Fine"/,
    ],
    ['a circular derivation', extension('Flawed', 't:Flawed', ''), /"Flawed" is defined in terms of itself/],
    ['a name that is none', complex('Flawed', sequence(element('a b'))), /"Flawed" has <element> named "a b"/],
  ])('fails only the operations that use a type with %s', async (_, flawed, message) => {
    const types = schema(element('Good', 't:Fine') + element('Bad', 't:Flawed') + complex('Fine', '') + flawed);
    const { client, sent } = await echoing(wsdlOf(types, { operations: ['Bad', 'Good'] }));
    await expect(client.call('Bad', {})).rejects.toThrow(message);
    expect(sent).toEqual([]);
    expect(await client.call('Good', {})).toEqual({});
  });
});

describe('what vendors get wrong', () => {
  it('fails only the operation whose message is missing', async () => {
    const wsdl = wsdlOf(schema('<xs:element name="Good"/>'), { operations: ['Bad', 'Good'] });
    const { client } = await echoing(wsdl.replace('message name="Bad"', 'message name="X"'));
    await expect(client.call('Bad')).rejects.toThrow('refers to the message "t:Bad"');
    expect(await client.call('Good')).toEqual({});
  });

  it('uses the binding that a port misnames', async () => {
    expect(await loadWsdl(echoWsdl('').replace('binding="t:Binding"', 'binding="t:Typo"'))).toMatchObject({
      ports: ['Binding'],
      operationNames: ['Echo'],
    });
  });

  it('reads a WSDL whose own elements are in no namespace', async () => {
    expect((await loadWsdl(echoWsdl('').replace(/(<\/?)wsdl:/g, '$1'))).operationNames).toEqual(['Echo']);
  });
});

describe('ports', () => {
  const wsdl = echoWsdl('').replace(
    '<wsdl:service',
    `<wsdl:binding name="Get" type="t:Type"><h:binding xmlns:h="http://schemas.xmlsoap.org/wsdl/http/" verb="GET"/></wsdl:binding>
     <wsdl:binding name="B12" type="t:Type"><soap12:binding/><wsdl:operation name="Echo"/></wsdl:binding>
     <wsdl:service name="First"><wsdl:port name="GetPort" binding="t:Get"/>
     <wsdl:port name="Port12" binding="t:B12"><soap12:address location="https://example.test/12"/></wsdl:port></wsdl:service><wsdl:service`,
  );

  it('takes the first SOAP port, or the one asked for', async () => {
    expect(await loadWsdl(wsdl)).toMatchObject({
      port: 'Port12',
      format: 'soap12',
      ports: ['Port12', 'Port'],
      address: 'https://example.test/12',
    });
    expect(await loadWsdl(wsdl, { service: 'Service' })).toMatchObject({ port: 'Port', format: 'soap11' });
    await expect(loadWsdl(wsdl, { port: 'Prot' })).rejects.toThrow('Did you mean "Port"?');
  });

  it.each(['exec:true', 'file:///spool/', 'mailto:a@example.test?sendmail=true', 'stdio:'])(
    'does not offer the address %s',
    async (address) => {
      expect((await loadWsdl(wsdlOf('', { address }))).address).toBeUndefined();
    },
  );
});

describe('over HTTP', () => {
  it("gives credentials to the WSDL's origin and to no other", async () => {
    const far = await site({ '/far.xsd': code });
    const near = await site({
      '/a.wsdl': importing('near.xsd'),
      '/near.xsd': other(`<xs:include schemaLocation="${far.url}/far.xsd"/>`),
    });
    await expectCode(`${near.url.replace('//', '//ann:p%40ss@')}/a.wsdl`);
    const login = `Basic ${btoa('ann:p@ss')}`;
    expect(near.logins).toEqual({ '/a.wsdl': login, '/near.xsd': login });
    await expectCode(`${near.url}/a.wsdl`, { http: { token: 'abc' } });
    expect(near.logins['/near.xsd']).toBe('Bearer abc');
    expect(far.logins).toStrictEqual({ '/far.xsd': undefined });
  });

  it('resolves imports against where a redirect led', async () => {
    const { url } = await site({
      '/old': (response) => response.writeHead(302, { location: '/new/a' }).end(),
      '/new/a': importing('o.xsd'),
      '/new/o.xsd': code,
    });
    await expectCode(`${url}/old`);
  });

  it('lets neither a remote document nor bare text import a file', async () => {
    const wsdl = importing(pathToFileURL(folder({ 'o.xsd': code })('o.xsd')).href);
    await expect(loadWsdl(`${(await site({ '/a': wsdl })).url}/a`)).rejects.toThrow('may not import');
    await expect(loadWsdl(wsdl)).rejects.toThrow('may not import');
  });

  it('says why a download failed, without the password', async () => {
    const { url } = await site({ '/locked': (response) => response.writeHead(401).end(), '/slow': () => {} });
    const error = await loadWsdl(`${url.replace('//', '//ann:hunter2@')}/locked`).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'unauthorized', status: 401 });
    expect(error.message).not.toContain('hunter2');
    await expect(loadWsdl(`${url}/slow`, { timeout: 20 })).rejects.toMatchObject({ code: 'timeout' });
  });

  it('takes TLS settings', async () => {
    const { ca, server: identity, client } = certificates();
    const tls = { ca, cert: identity.cert, key: identity.key, requestCert: true };
    const server = createServer('https://127.0.0.1:0/', {
      tls,
      services: [defineService(await loadWsdl(echoWsdl('')), {})],
    });
    await server.listen();
    onTestFinished(() => server.close());
    await expect(loadWsdl(`${server.url}?wsdl`)).rejects.toMatchObject({
      code: 'unreachable',
      message: expect.stringMatching(/certificate/),
    });
    const contract = await loadWsdl(`${server.url}?wsdl`, { tls: { ca, cert: client.cert, key: client.key } });
    expect(contract.operationNames).toEqual(['Echo']);
  });

  it('goes through the proxy', async () => {
    const origin = await site({});
    const proxy = await site({ [`${origin.url}/a`]: echoWsdl('') });
    expect((await loadWsdl(`${origin.url}/a`, { http: { proxy: proxy.url } })).operationNames).toEqual(['Echo']);
  });

  it('hosts a contract with its imports, from which a client can call', async () => {
    const hosted = await loadWsdl(folder(split)('main.wsdl'));
    const server = createServer('http://127.0.0.1:0/shop', {
      services: [defineService(hosted, { Echo: (input) => input })],
    });
    await server.listen();
    onTestFinished(() => server.close());
    const contract = await loadWsdl(`${server.url}?wsdl`);
    expect(contract.address).toBe(server.url);
    const client = createClient(contract.address, { contract });
    onTestFinished(() => client.close());
    expect(await client.call('Echo', { v: '7' })).toEqual({ v: 7 });
    expect((await fetch(`${server.url}?xsd=99`)).ok).toBe(false);
  });
});
