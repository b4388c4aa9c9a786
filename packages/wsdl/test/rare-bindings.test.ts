import { attachment, defineService, Fault } from '@anywire/core';
import { loadWsdl } from '@anywire/wsdl';
import { describe, expect, it } from 'vitest';
import { connect, definitions, element, schema } from './fixtures.ts';

const message = (name, ...parts) =>
  `<wsdl:message name="${name}">${parts.map((part) => `<wsdl:part ${part}/>`).join('')}</wsdl:message>`;
const service = (abstract, style, bound) =>
  `<wsdl:portType name="Type">${abstract}</wsdl:portType><wsdl:binding name="Binding" type="t:Type"><soap:binding style="${style}"/>${bound}</wsdl:binding>`;

describe.each(['literal', 'encoded'])('overloaded operations, %s', (use) => {
  const abstract = (input) =>
    `<wsdl:operation name="find"><wsdl:input name="${input}" message="t:${input}"/><wsdl:output message="t:found"/></wsdl:operation>`;
  const bound = (input, action) =>
    `<wsdl:operation name="find"><soap:operation soapAction="${action}"/><wsdl:input name="${input}"><soap:body use="${use}"/></wsdl:input><wsdl:output><soap:body use="${use}"/></wsdl:output></wsdl:operation>`;

  it.each([
    ['their actions', 'urn:id', 'urn:name'],
    ['their parameters', '', ''],
  ])('are told apart by %s', async (_, first, second) => {
    const contract = await loadWsdl(
      definitions(
        message('byId', 'name="id" type="xs:int"') +
          message('byName', 'name="first" type="xs:string"', 'name="last" type="xs:string"') +
          message('found', 'name="text" type="xs:string"') +
          service(abstract('byName') + abstract('byId'), 'rpc', bound('byId', first) + bound('byName', second)),
      ),
    );
    const handlers = { find: ({ id }) => ({ text: `#${id}` }), find_2: ({ last }) => ({ text: last }) };
    const { client, bare } = await connect(contract, { services: [defineService(contract, handlers)] });
    expect(await client.call('find', { id: 7 })).toEqual({ text: '#7' });
    expect(await client.call('find_2', { first: 'Ann', last: 'Lee' })).toEqual({ text: 'Lee' });
    expect(bare()).toMatch(/^<find[ >]/);
  });
});

it('gives an overload no name that another operation has', async () => {
  const operations = [
    ['find', 'a'],
    ['find', 'b'],
    ['find_2', 'c'],
  ];
  const each = (write) => operations.map(([name, part]) => write(name, part)).join('');
  const contract = await loadWsdl(
    definitions(
      each((_, part) => message(part, `name="${part}" type="xs:int"`)) +
        service(
          each(
            (name, part) =>
              `<wsdl:operation name="${name}"><wsdl:input message="t:${part}"/><wsdl:output message="t:${part}"/></wsdl:operation>`,
          ),
          'rpc',
          each(
            (name) =>
              `<wsdl:operation name="${name}"><wsdl:input><soap:body/></wsdl:input><wsdl:output><soap:body/></wsdl:output></wsdl:operation>`,
          ),
        ),
    ),
  );
  const handlers = { find: () => ({ a: 1 }), find_3: () => ({ b: 2 }), find_2: () => ({ c: 3 }) };
  const { client } = await connect(contract, { services: [defineService(contract, handlers)] });
  expect(await client.call('find', { a: 0 })).toEqual({ a: 1 });
  expect(await client.call('find_3', { b: 0 })).toEqual({ b: 2 });
  expect(await client.call('find_2', { c: 0 })).toEqual({ c: 3 });
});

it('leaves MIME-bound parts out of the value, to travel as attachments', async () => {
  const related = `<mime:multipartRelated xmlns:mime="http://schemas.xmlsoap.org/wsdl/mime/">
    <mime:part><soap:body use="literal"/></mime:part><mime:part><mime:content part="photo" type="image/png"/></mime:part></mime:multipartRelated>`;
  const contract = await loadWsdl(
    definitions(
      message('claim', 'name="title" type="xs:string"', 'name="photo" type="xs:base64Binary"') +
        service(
          '<wsdl:operation name="file"><wsdl:input message="t:claim"/><wsdl:output message="t:claim"/></wsdl:operation>',
          'rpc',
          `<wsdl:operation name="file"><wsdl:input>${related}</wsdl:input><wsdl:output>${related}</wsdl:output></wsdl:operation>`,
        ),
    ),
  );
  const photo = (bytes) => attachment(bytes, { id: 'photo=1@example.com', contentType: 'image/png' });
  const file = async ({ title }, call) => {
    for await (const part of call.parts) call.reply.parts.add(photo((await part.bytes()).toReversed()));
    return { title };
  };
  const { client, bare } = await connect(contract, { services: [defineService(contract, { file })] });
  const { result, parts } = await client.request('file', [{ title: 'dent' }], {
    parts: [photo(new Uint8Array([1, 2]))],
  });
  const received = [];
  for await (const part of parts) received.push([part.id, ...(await part.bytes())]);
  expect([bare(), result, received]).toEqual([
    '<file><title>dent</title></file>',
    { title: 'dent' },
    [['photo=1@example.com', 2, 1]],
  ]);
});

it('types the header of a soap:headerfault', async () => {
  const header = `<soap:header message="t:auth" part="token" use="literal"><soap:headerfault message="t:auth" part="expired" use="literal"/></soap:header>`;
  const contract = await loadWsdl(
    definitions(
      `<wsdl:types>${schema(element('Token') + element('Expired', 'xs:dateTime'))}</wsdl:types>` +
        message('auth', 'name="token" element="t:Token"', 'name="expired" element="t:Expired"') +
        message('empty') +
        service(
          '<wsdl:operation name="ping"><wsdl:input message="t:empty"/><wsdl:output message="t:empty"/></wsdl:operation>',
          'rpc',
          `<wsdl:operation name="ping"><wsdl:input><soap:body use="literal"/>${header}</wsdl:input></wsdl:operation>`,
        ),
    ),
  );
  const ping = () => {
    throw new Fault('Sender', 'expired', { headers: [{ name: 'Expired', value: new Date(0) }] });
  };
  const { client } = await connect(contract, { services: [defineService(contract, { ping })] });
  await expect(client.call('ping')).rejects.toMatchObject({
    headers: [{ name: 'Expired', namespace: 'urn:t', value: new Date(0) }],
  });
});
