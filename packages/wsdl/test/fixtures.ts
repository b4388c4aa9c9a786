import { createClient, createServer, data, defineService } from '@anywire/core';
import { utf8 } from '@anywire/core/kit';
import { loadWsdl } from '@anywire/wsdl';
import { onTestFinished } from 'vitest';

export const namespaces = `xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
  xmlns:soap12="http://schemas.xmlsoap.org/wsdl/soap12/" xmlns:soapenc="http://schemas.xmlsoap.org/soap/encoding/"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" xmlns:o="urn:o"`;

export const definitions = (content) =>
  `<wsdl:definitions targetNamespace="urn:t" ${namespaces}>${content}</wsdl:definitions>`;

export const schema = (content, attributes = 'targetNamespace="urn:t" elementFormDefault="qualified"') =>
  `<xs:schema ${namespaces} ${attributes}>${content}</xs:schema>`;

export const element = (name, type = 'xs:string', more = '') => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const sequence = (...particles) => `<xs:sequence>${particles.join('')}</xs:sequence>`;
export const complex = (name, content, more = '') =>
  `<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`;
export const extension = (name, base, content) =>
  complex(name, `<xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent>`);
export const many = 'minOccurs="0" maxOccurs="unbounded"';
export const optional = 'minOccurs="0"';

/** A document/literal WSDL whose operations each take and give the element of their own name. */
export function wsdlOf(
  schemas,
  { operations = ['Echo'], inBinding = '', before = '', address = 'http://example.test/' } = {},
) {
  const each = (write) => operations.map(write).join('');
  const body = '<soap:body use="literal"/>';
  return definitions(`${before}<wsdl:types>${schemas}</wsdl:types>
    ${each((name) => `<wsdl:message name="${name}"><wsdl:part name="parameters" element="t:${name}"/></wsdl:message>`)}
    <wsdl:portType name="Type">
    ${each((name) => `<wsdl:operation name="${name}"><wsdl:input message="t:${name}"/><wsdl:output message="t:${name}"/></wsdl:operation>`)}
    </wsdl:portType>
    <wsdl:binding name="Binding" type="t:Type"><soap:binding style="document"/>${inBinding}
    ${each((name) => `<wsdl:operation name="${name}"><wsdl:input>${body}</wsdl:input><wsdl:output>${body}</wsdl:output></wsdl:operation>`)}
    </wsdl:binding>
    <wsdl:service name="Service"><wsdl:port name="Port" binding="t:Binding"><soap:address location="${address}"/></wsdl:port></wsdl:service>`);
}

/** A WSDL whose one operation, Echo, has this content. */
export const echoWsdl = (content, declarations = '', otherSchemas = '') =>
  wsdlOf(
    schema(
      `${element('Echo', 't:EchoType')}${content.startsWith('<xs:complexType') ? content : complex('EchoType', content)}${declarations}`,
    ) + otherSchemas,
  );

export const envelope = (body, header = '') =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${namespaces}>${header && `<s:Header>${header}</s:Header>`}<s:Body>${body}</s:Body></s:Envelope>`;

let endpoints = 0;

export async function connect(contract, serverOptions, clientOptions = {}) {
  const url = `local:wsdl-${endpoints++}`;
  const server = createServer(url, serverOptions);
  await server.listen();
  const sent = [];
  const record = {
    aroundEnvelope: (next) => (request, exchange) => sent.push(request.text) && next(request, exchange),
  };
  const client = createClient(url, { contract, interceptors: [record], ...clientOptions });
  onTestFinished(async () => {
    await client.close();
    await server.close();
  });
  /** The content of the last request's Body. */
  const body = () => /<\w+:Body>(.*)<\/\w+:Body>/s.exec(sent.at(-1))[1];
  /** The same with no prefixes on elements and no declarations. */
  const bare = () =>
    body()
      .replace(/ xmlns:\w+="[^"]*"/g, '')
      .replace(/(<\/?)\w+:/g, '$1');
  /** Posts a Body as it is, and gives the reply's text. */
  const post = async (xml) =>
    new TextDecoder().decode((await client.send({ body: envelope(xml), contentType: 'text/xml' })).body);
  return { client, sent, body, bare, post };
}

/** A client of a server that answers each request with its own input. */
export async function echoing(wsdl, options = {}, clientOptions = {}) {
  const contract = await loadWsdl(wsdl, options);
  const handlers = Object.fromEntries(contract.operationNames.map((name) => [name, (input) => input]));
  const connection = await connect(contract, { services: [defineService(contract, handlers)] }, clientOptions);
  return { ...connection, contract, echo: (value) => connection.client.call('Echo', value) };
}

/** Calls an operation of a server that answers with this Body, whatever it is asked. */
export async function replied(wsdl, xml, { operation = 'Echo', input, header, limits, ...options } = {}) {
  const contract = await loadWsdl(wsdl, options);
  const dispatch = async ({ id }) => ({ id, contentType: 'text/xml', headers: {}, body: utf8(envelope(xml, header)) });
  const { client } = await connect(contract, { dispatch }, { limits });
  return client.request(operation, [input ?? data.xml('<t:Echo xmlns:t="urn:t"/>')]);
}

/** What a client makes of an Echo reply with this content. */
export const read = async (wsdl, content, options) =>
  (await replied(wsdl, `<Echo xmlns="urn:t">${content}</Echo>`, options)).result;
