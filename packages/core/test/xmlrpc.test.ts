import { data, decodeMessage, ExactDate } from '@anywire/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { connect, echo, failureOf } from './harness.ts';

const apache = 'http://ws.apache.org/xmlrpc/namespaces/extensions';
const call = (value, root = '') =>
  `<methodCall${root}><methodName>echo</methodName><params><param><value>${value}</value></param></params></methodCall>`;
const read = async (value) => (await decodeMessage(call(value, ` xmlns:ex="${apache}"`))).value[0];

async function written(value, options) {
  const sent = [];
  const keep = { aroundEnvelope: (next) => (request, exchange) => sent.push(request.text) && next(request, exchange) };
  const { client } = await connect(echo, { client: { format: 'xmlrpc', interceptors: [keep], ...options } });
  await client.call('echo', value);
  return /<param><value>(.*)<\/value><\/param>/s.exec(sent[0])[1].replace(` xmlns:ex="${apache}"`, '');
}

it.each([
  ['  007 ', '  007 '],
  ['', ''],
  ['<string/>', ''],
  ['a<![CDATA[<]]><!-- c -->b', 'a<b'],
  ['\n <i4> +7 </i4>\n', 7],
  ['<int>-0</int>', 0],
  ['<int>4294967296</int>', 2 ** 32],
  ['<int>9223372036854775807</int>', 2n ** 63n - 1n],
  ['<i8>7</i8>', 7n],
  ['<ex:i8>-7</ex:i8>', -7n],
  ['<ex:i1>1</ex:i1>', 1],
  ['<ex:i2>2</ex:i2>', 2],
  ['<ex:float>1.5</ex:float>', 1.5],
  ['<double>1e3</double>', 1000],
  ['<double>-inf</double>', -Infinity],
  ['<ex:bigdecimal>0.10</ex:bigdecimal>', '0.10'],
  ['<ex:biginteger>100000000000000000000</ex:biginteger>', 10n ** 20n],
  ['<ex:dateTime>2026-06-06T12:00:00.250Z</ex:dateTime>', new Date('2026-06-06T12:00:00.250Z')],
  ['<ex:dom><a b="1"/></ex:dom>', expect.stringMatching(/^<a .*b="1".*\/>$/)],
  ['<ex:serializable>AQI=</ex:serializable>', new Uint8Array([1, 2])],
  ['<nil/>', null],
  ['<ex:nil/>', null],
  ['<boolean>0</boolean>', false],
  ['<Base64>AQ\nI=</Base64>', new Uint8Array([1, 2])],
  ['<array/>', []],
  ['<struct/>', {}],
  ['<dateTime.iso8601>00000000T00:00:00Z</dateTime.iso8601>', null],
])('reads %j', async (xml, value) => expect(await read(xml)).toEqual(value));

it.each([
  ['20260606T12:00:00', '2026-06-06T12:00:00'],
  ['20260606T120000', '2026-06-06T12:00:00'],
  ['2026-06-06 12:00:00', '2026-06-06T12:00:00'],
  ['20260606', '2026-06-06T00:00:00'],
  ['2026-06-06T12:00:00Z', '2026-06-06T12:00:00.000Z'],
  ['20260606T12:00:00+0530', '2026-06-06T12:00:00+05:30'],
  ['20260606T120000,123456-03', '2026-06-06T12:00:00.123456-03:00'],
])('reads the date %s', async (text, json) => {
  expect((await read(`<dateTime.iso8601>${text}</dateTime.iso8601>`)).toJSON()).toBe(json);
});

it.each([
  [20, '<int>20</int>'],
  [data(20).type('double'), '<double>20.0</double>'],
  [2 ** 31, '<double>2147483648.0</double>'],
  [1e-7, '<double>0.0000001</double>'],
  [5n, '<i8>5</i8>'],
  [data(2 ** 40).type('i8'), '<i8>1099511627776</i8>'],
  [data('5').type('xsd:long'), '<i8>5</i8>'],
  [data(5).type('string'), '<string>5</string>'],
  [data('0.10').type('decimal'), '<string>0.10</string>'],
  [data('0.10').type('ex:bigdecimal'), '<ex:bigdecimal>0.10</ex:bigdecimal>'],
  [new Date('2026-06-06T12:00:00Z'), '<dateTime.iso8601>20260606T12:00:00</dateTime.iso8601>'],
  [new Date('2026-06-06T12:00:00.5Z'), '<dateTime.iso8601>20260606T12:00:00.500Z</dateTime.iso8601>'],
  [
    data(new Date('2026-06-06T12:00:00.5Z')).type('dateTime.iso8601'),
    '<dateTime.iso8601>20260606T12:00:00</dateTime.iso8601>',
  ],
  [data('20260606T12:00:00+02:00').type('dateTime.iso8601'), '<dateTime.iso8601>20260606T10:00:00</dateTime.iso8601>'],
  [new ExactDate('2026-06-06T12:00:00+02:00'), '<dateTime.iso8601>20260606T12:00:00+02:00</dateTime.iso8601>'],
])('writes case %# as $1', async (value, xml) => expect(await written(value)).toBe(xml));

it('keeps the instant of any date', async () => {
  const { client } = await connect(echo, { client: { format: 'xmlrpc' } });
  await fc.assert(
    fc.asyncProperty(fc.date({ noInvalidDate: true }), async (date) => {
      expect(+(await client.call('echo', date))).toBe(+date);
    }),
  );
});

it("uses Apache's namespace when asked to, and in answer to it", async () => {
  expect(await written(null, { prefixes: { [apache]: 'ex' } })).toBe('<ex:nil/>');
  const { post } = await connect(echo);
  expect((await post(call('<ex:i8>1</ex:i8>', ` xmlns:ex="${apache}"`))).text).toContain('>1</ex:i8>');
});

it('reads a call in the namespace of Jabber-RPC', async () => {
  expect(
    (await decodeMessage(call('<array><data><value>a</value></data></array>', ' xmlns="jabber:iq:rpc"'))).value,
  ).toEqual([['a']]);
});

it.each([
  [call('<int>x</int>'), -32700, /"x" is not an integer \(line 1, column \d+\)/],
  [call('<money>1</money>'), -32700, /"money" is not a type/],
  [call('a<int>1</int>'), -32700, /text or a type/],
  [call('<int>1</int><int>2</int>'), -32700, /expected an end tag/],
  [call('<struct><member><name>a</name></member></struct>'), -32700, /<value> is missing/],
  [call('<dateTime.iso8601>20260230T00:00:00</dateTime.iso8601>'), -32700, /not a dateTime/],
  [call('').slice(0, -5), -32700, /line 1/],
  ['<methodCall/>', -32700, /no methodName/],
  ['<methodResponse/>', -32600, /not a methodCall/],
])('refuses %s in kind', async (body, number, message) => {
  const { post } = await connect(echo);
  const reply = await post(body);
  expect(reply.fault.refused).toBeDefined();
  expect(await decodeMessage(reply.text)).toMatchObject({
    format: 'xmlrpc',
    value: { number, message: expect.stringMatching(message) },
  });
});

it('answers each bad entry of a multicall with a fault of its own', async () => {
  const { client } = await connect(echo, { client: { format: 'xmlrpc' } });
  const entries = [1, { methodName: 'system.multicall', params: [[]] }, { methodName: 'echo', params: [1] }];
  const refused = { faultCode: -32600, faultString: expect.any(String) };
  expect(await client.call('system.multicall', entries)).toEqual([refused, refused, [1]]);
  expect(await failureOf(client.call('system.multicall', 1))).toMatchObject({ number: -32602 });
});

it('refuses a character that XML cannot carry', async () => {
  await expect(written('\0')).rejects.toMatchObject({ code: 'invalid-value' });
});
