import { data, decodeMessage, defaultLimits, redactUrl, toJsonValue } from '@anywire/core';
import { fromBase64 } from '@anywire/core/kit';
import { describe, expect, it } from 'vitest';
import { connect, echo, envelope, failureOf, SOAP11, SOAP12 } from './harness.ts';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

describe('references', () => {
  it('refuses a long chain whose links come last to first', async () => {
    const links = times(50_000, (at) => (at === 0 ? '<m id="0">x</m>' : `<m id="${at}" href="#${at - 1}"/>`));
    const { post, errors } = await connect(echo);
    const { text } = await post(envelope(`<t:echo><v>${links}</v></t:echo>`));
    expect([text, errors]).toEqual([expect.stringMatching(/Client.*limits\.depth/), []]);
  });

  it('counts the nesting inside each link of a chain', async () => {
    const link = (at) => `<m id="${at}">${'<a>'.repeat(200)}<b href="#${at + 1}"/>${'</a>'.repeat(200)}</m>`;
    const message = envelope(`<t:echo><v href="#0"/></t:echo>${times(100, link)}<m id="100"/>`);
    await expect(decodeMessage(message)).rejects.toThrow('limits.depth');
  });

  it('bounds what a web of cycles becomes as JSON', async () => {
    const node = (at) => `<m id="${at}">${times(12, (to) => `<n${to} href="#${to}"/>`)}</m>`;
    const { value } = await decodeMessage(envelope(`<t:echo><v href="#0"/></t:echo>${times(12, node)}`));
    expect(() => toJsonValue(value, { ...defaultLimits, expansion: 100_000 })).toThrow('limits.expansion');
  });
});

describe('attributes', () => {
  const instance = 'http://www.w3.org/2001/XMLSchema-instance';

  it.each([
    [data({ '@a': 1, b: 2 }).attributes({ a: '2' }), 'the attribute a would be written twice'],
    [data(data(1).attributes({ a: '1' })).attributes({ a: '2' }), 'the attribute a would be written twice'],
    [data(1).attributes({ [`{${instance}}type`]: 'xsd:int' }), 'data(value).type('],
    [data(1).attributes({ '{http://www.w3.org/2000/xmlns/}a': 'urn:a' }), 'cannot name an attribute'],
    [new Error('lost'), 'cannot be sent'],
  ])('refuses what would be malformed or lost (%#)', async (value, message) => {
    const { client } = await connect(echo);
    const error = await failureOf(client.call('echo', value));
    expect([error.code, error.message]).toEqual(['invalid-value', expect.stringContaining(message)]);
  });

  it.each([
    { '@xmlns': 'urn:Other', a: 'x' },
    { $value: 'x', xmlns: 'urn:Other' },
  ])('never takes a key for a namespace declaration: %j', async (value) => {
    const { client } = await connect(echo);
    expect(await client.call('echo', value)).toEqual(value);
  });

  it.each([
    `<h xmlns="urn:h" xmlns:env="${SOAP11}" env:mustUnderstand="1"/>`,
    '<!-- <not-this> --><soap:h xmlns:soap="urn:h"/>',
  ])('marks the raw header %s mustUnderstand once', async (xml) => {
    const { client } = await connect(echo);
    const headers = [{ name: 'h', namespace: 'urn:h', value: data.xml(xml), mustUnderstand: true }];
    expect(await failureOf(client.request('echo', [1], { headers }))).toMatchObject({ code: 'MustUnderstand' });
  });
});

describe('secrets', () => {
  it.each([
    envelope('<t:echo><v t:password="hunter2"/></t:echo>'),
    envelope('<t:echo><v id="1">hunter2</v><password href="#1"/></t:echo>'),
    envelope('<t:echo><password e:ref="1"/><v e:id="1">hunter2</v></t:echo>', { version: SOAP12 }),
  ])('stay out of the trace of a request (%#)', async (message) => {
    const { server, post } = await connect(echo);
    const texts = [];
    server.subscribe('transport', ({ text }) => texts.push(text));
    await post(message);
    expect(texts[0]).toContain('***');
    expect(texts[0]).not.toContain('hunter2');
  });

  it.each(['http:me:hunter2@host/', 'http:/me:hunter2@host/', 'http:///me:hunter2@host/'])('stay out of %s', (url) => {
    expect(redactUrl(url)).not.toContain('hunter2');
  });
});

it('reads base64 with blanks anywhere, and nothing after its padding', () => {
  expect(fromBase64(' AQ\r\nID BA = =\n')).toEqual(Uint8Array.of(1, 2, 3, 4));
  for (const text of ['AQ==AQ==', 'AQ===', 'A', 'A Q I D B']) expect(() => fromBase64(text)).toThrow('not base64');
});

describe('JSON', () => {
  it('keeps a long integer beside a string of millions of escapes', async () => {
    const text = `"${'\n'.repeat(5_000_000)}\\`;
    const { value } = await decodeMessage(
      `{"jsonrpc":"2.0","id":1,"result":[${JSON.stringify(text)},12345678901234567890]}`,
    );
    expect([value[0] === text, value[1]]).toEqual([true, 12345678901234567890n]);
  });

  it("names Python's NaN as the mistake", async () => {
    await expect(decodeMessage('{"jsonrpc": "2.0", "id": 1, "result": NaN}')).rejects.toThrow('no NaN or Infinity');
  });
});
