// A reader's offsets count bytes, and a string's count code units. Text beyond ASCII shows where the two are mixed up.
import { addressing, data, defineService, mtom } from '@anywire/core';
import { loadWsdl } from '@anywire/wsdl';
import { expect, it } from 'vitest';
import { connect, echoWsdl, element, many, sequence } from './fixtures.ts';

const wide = 'é世🌍';
const content = sequence(
  element('größe'),
  element('file', 'xs:base64Binary'),
  `<xs:any namespace="##other" processContents="lax" ${many}/>`,
);
const text = `<!-- ${wide} -->${echoWsdl(content)}`;
const value = { größe: wide, file: new Uint8Array(3000).fill(7), $any: [`<ü:x xmlns:ü="urn:ü">${wide}</ü:x>`] };

it.each([[{}], [{ packaging: mtom() }], [{ pretty: true }]])(
  'a call with headers arrives whole: %j',
  async (options) => {
    const contract = await loadWsdl(text);
    const seen = [];
    const Echo = (input, call) => seen.push(call.header('naïve').value, call.header('raw').mustUnderstand) && input;
    const understands = ['{urn:h}*'];
    const { client } = await connect(
      contract,
      { services: [defineService(contract, { Echo })], interceptors: [addressing()], understands },
      { interceptors: [addressing()], ...options },
    );
    const headers = [
      { name: 'naïve', namespace: 'urn:h', value: wide },
      { name: 'raw', mustUnderstand: true, value: data.xml(`<!--${wide}--><é:raw xmlns:é="urn:h"/>`) },
    ];
    const { result } = await client.request('Echo', [value], { headers });
    expect({ ...result, file: [...result.file] }).toEqual({ ...value, file: [...value.file] });
    expect(seen).toEqual([wide, true]);
  },
);

it('a published WSDL has its address in the right place', async () => {
  const published = (await loadWsdl(text)).document('wsdl', 'http://here.test/');
  expect(published).toBe(`<?xml version="1.0" encoding="UTF-8"?>\n${text.replace('example.test', 'here.test')}`);
});

it('a contract does not depend on the bytes that it was loaded from', async () => {
  const bytes = Buffer.from(text);
  const contract = await loadWsdl(bytes);
  bytes.fill(0);
  const { client } = await connect(contract, { services: [defineService(contract, { Echo: (input) => input })] });
  expect((await client.call('Echo', value)).größe).toBe(wide);
});

it('a copy of an envelope has its text, and an interceptor can replace that', async () => {
  const contract = await loadWsdl(text);
  const change = (from, to) => ({
    aroundEnvelope: (next) => (request, exchange) => {
      const copy = { ...request };
      return next({ ...copy, text: copy.text.replace(from, to) }, exchange);
    },
  });
  const { client } = await connect(
    contract,
    { services: [defineService(contract, { Echo: (input) => input })], interceptors: [change('世', '界')] },
    { interceptors: [change('é', 'è')] },
  );
  const { result, envelope } = await client.request('Echo', [value]);
  expect(result.größe).toBe('è界🌍');
  expect(JSON.parse(JSON.stringify(envelope)).text).toContain('è界🌍');
});
