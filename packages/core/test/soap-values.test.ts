import { data, decodeMessage, ExactDate, valueAt, valuesAt, withCall } from '@anywire/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connect, echo, envelope, failureOf, SOAP12 } from './harness.ts';

const read = async (xml, { after = '', limits, longAs, ...options } = {}) =>
  (await decodeMessage(envelope(`<t:echo>${xml}</t:echo>${after}`, options), { limits, longAs })).value.v;

describe.each(['soap11', 'soap12'])('values over %s', (format) => {
  const open = (options = {}) => connect(echo, { server: options, client: { format, ...options } });

  it('returns generated values unchanged', async () => {
    const { client } = await open();
    const text = fc.string({
      unit: fc.oneof(fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }), fc.constantFrom(...' \r\n\t<&"\']')),
    });
    const key = fc.oneof(
      fc.constantFrom('a', 'item', '__proto__', 'constructor', 'two words', ''),
      text.filter((name) => !/^[$@]/.test(name)),
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(
          text,
          fc.double(),
          fc.integer(),
          fc.bigInt(),
          fc.boolean(),
          fc.constant(null),
          fc.uint8Array(),
          fc.date({ noInvalidDate: true }),
        ),
        fc.array(tie('value'), { maxLength: 4 }),
        fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
      ),
    }));
    await fc.assert(
      fc.asyncProperty(value, async (sent) => void expect(await client.call('echo', sent)).toEqual(sent)),
      { seed: 7, numRuns: 400 },
    );
  });

  it('keeps shared and cyclic values', async () => {
    const { client } = await open();
    const shared = [1, 2];
    const ring = { left: shared, right: shared, 'odd key': new Map([[1, shared]]) };
    ring.self = ring;
    const back = await client.call('echo', ring);
    expect(back.self).toBe(back);
    expect(back.left).toEqual([1, 2]);
    expect(back.right).toBe(back.left);
    expect(back['odd key'].get(1)).toBe(back.left);
  });

  it('maps registered types, also when they are shared or hold references', async () => {
    class Money {
      constructor(amount, tags) {
        Object.assign(this, { amount, tagCount: tags.length, tags });
      }
    }
    const money = {
      type: '{urn:bank}Money',
      matches: (value) => value instanceof Money,
      write: ({ amount, tags }) => ({ amount: data(amount).type('decimal'), tags }),
      read: ({ amount, tags }) => new Money(amount, tags),
    };
    const { client } = await open({ types: [money] });
    const tags = ['a', 'b'];
    const price = new Money('0.10', tags);
    const back = await client.call('echo', [price, price, tags]);
    expect(back[0]).toStrictEqual(price);
    expect(back[1]).toBe(back[0]);
    expect(back[0].tags).toBe(back[2]);
  });

  it('carries out parameters, with or without a result', async () => {
    const split = withCall((call, text) => {
      call.reply.out.rest = text.slice(1);
      return text[0];
    });
    const { client } = await connect({ split }, { client: { format } });
    expect(await client.request('split', ['abc'])).toMatchObject({ result: 'a', out: { rest: 'bc' } });
    expect(await client.request('split', [''])).toMatchObject({ result: null, out: { rest: '' } });
  });

  it('writes literal XML, and is answered in kind', async () => {
    const { client } = await open({ use: 'literal' });
    const { result, envelope: reply } = await client.request('echo', [
      { id: 7, tag: ['a', 'b'], price: { $value: 5, currency: 'EUR' } },
    ]);
    expect(result).toEqual({ id: '7', tag: ['a', 'b'], price: { $value: '5', currency: 'EUR' } });
    expect(reply.text).toContain(
      '<echoResponse xmlns="urn:Test"><echoResult><id>7</id><tag>a</tag><tag>b</tag><price currency="EUR">5</price>',
    );
  });

  it('keeps blank text when it indents', async () => {
    const { client } = await open({ pretty: true });
    const { result, envelope: reply } = await client.request('echo', [{ a: '  ', b: [' x\r\n'] }]);
    expect(result).toEqual({ a: '  ', b: [' x\r\n'] });
    expect(reply.text).toMatch(/\n {2}<soap:Body>\n {4}</);
  });
});

describe('reading encoded values', () => {
  it.each([
    ['<v xsi:type="xsd:long">9223372036854775807</v>', 9223372036854775807n],
    ['<v xsi:type="xsd:decimal"> 0.10 </v>', '0.10'],
    ['<v xsi:type="xsd:int"> +1 </v>', 1],
    ['<v xsi:type="xsd:double">1E3</v>', 1000],
    ['<v xsi:type="xsd:float">-INF</v>', Number.NEGATIVE_INFINITY],
    ['<v xsi:type="xsd:boolean">1</v>', true],
    ['<v xsi:type="xsd:hexBinary">00fF</v>', new Uint8Array([0, 255])],
    ['<v xsi:type="e:base64">AP\n8=</v>', new Uint8Array([0, 255])],
    ['<v xsi:type="xsd:date">2026-06-06</v>', '2026-06-06'],
    ['<v>  007  </v>', '  007  '],
    ['<v><![CDATA[<a>]]>&#233;<!-- c -->!</v>', '<a>é!'],
    ['<v/>', ''],
    ['<v xsi:nil="true"/>', null],
    ['<v a="1"><a>2</a><b>3</b><b>4</b></v>', { '@a': '1', a: '2', b: ['3', '4'] }],
    ['<v xsi:type="t:Point"><x>1</x></v>', { $type: '{urn:Test}Point', x: '1' }],
    ['<v>one <b>two</b> three</v>', { $value: 'one  three', b: 'two' }],
    ['<v e:arrayType="xsd:int[9]"><i>1</i><i>2</i></v>', [1, 2]],
    ['<v e:arrayType="xsd:anyType[2]"><e:int>1</e:int><e:string>2</e:string></v>', [1, '2']],
    [
      '<v e:arrayType="xsd:int[2,2]"><i>1</i><i>2</i><i>3</i><i>4</i></v>',
      [
        [1, 2],
        [3, 4],
      ],
    ],
    [
      '<v e:arrayType="xsd:int[][2]"><i e:arrayType="xsd:int[1]"><i>1</i></i><i e:arrayType="xsd:int[0]"/></v>',
      [[1], []],
    ],
    ['<v e:arrayType="xsd:int[5]" e:offset="[2]"><i>3</i><i>4</i></v>', [null, null, 3, 4, null]],
    [
      '<v e:arrayType="xsd:int[2,2]"><i e:position="[1,0]">3</i><i e:position="[0,1]">2</i></v>',
      [
        [null, 2],
        [3, null],
      ],
    ],
  ])('reads %s', async (xml, expected) => {
    expect(await read(xml)).toEqual(expected);
  });

  it('reads the arrays and references of SOAP 1.2', async () => {
    const xml = '<v e:itemType="xsd:int" e:arraySize="* 2"><i e:ref="x"/><i>2</i><i e:id="x">3</i><i>4</i></v>';
    expect(await read(xml, { version: SOAP12 })).toEqual([
      [3, 2],
      [3, 4],
    ]);
  });

  it('resolves array items and map keys that are references', async () => {
    const after =
      '<m id="a" xsi:type="xsd:int">1</m><m id="b" xmlns:p="http://xml.apache.org/xml-soap" xsi:type="p:Map"><item><key href="#k"/><value href="#a"/></item></m><m id="k">name</m>';
    expect(await read('<v xsi:type="e:Array"><i href="#a"/><i href="#b"/></v>', { after })).toEqual([1, { name: 1 }]);
  });

  it('keeps a dateTime that a Date would change', async () => {
    for (const text of ['2026-06-06T12:00:00', '2026-06-06T14:00:00+02:00', '2026-06-06T12:00:00.0001Z']) {
      const date = await read(`<v xsi:type="xsd:dateTime">${text}</v>`);
      expect(date).toBeInstanceOf(ExactDate);
      expect([date.getTime(), JSON.stringify(date)]).toEqual([Date.UTC(2026, 5, 6, 12), `"${text}"`]);
      const { client } = await connect(echo);
      expect((await client.request('echo', [date])).envelope.text).toContain(`>${text}<`);
    }
  });

  it('answers the 1999 schema in kind', async () => {
    const { post } = await connect({ echo: (...args) => args });
    const { text } = await post(
      envelope('<t:echo><a xsi:type="xsd:int">1</a><b xsi:null="1"/></t:echo>', { year: 1999 }),
    );
    expect(text).toContain('"http://www.w3.org/1999/XMLSchema-instance"');
    expect(text).toContain('<item xsi:type="xsd:int">1</item><item xsi:null="1"/>');
  });

  it('reads long as the option says, and never rounds it', async () => {
    expect(await read('<v xsi:type="xsd:long">5</v>', { longAs: 'number' })).toBe(5);
    expect(await read('<v xsi:type="xsd:long">9007199254740993</v>', { longAs: 'string' })).toBe('9007199254740993');
    await expect(read('<v xsi:type="xsd:long">9007199254740993</v>', { longAs: 'number' })).rejects.toThrow(
      /not exact/,
    );
  });

  const doubling = Array.from(
    { length: 40 },
    (_, n) => `<m id="n${n}"><a href="#n${n + 1}"/><b href="#n${n + 1}"/></m>`,
  ).join('');
  it.each([
    ['<v xsi:type="xsd:int">1.5</v>', '', /In <v> at line 1, column \d+: "1.5" is not an integer/],
    ['<v xsi:type="xsd:dateTime">2026-02-30T00:00:00Z</v>', '', /not a dateTime/],
    ['<v xsi:type="xsd:base64Binary">a*b</v>', '', /not base64/],
    ['<v href="#gone"/>', '', /"gone", which no element has/],
    ['<v href="#a"/>', '<m id="a" href="#a"/>', /leads back to itself/],
    ['<v e:arrayType="xsd:int[2]"><i>1</i><i e:position="[0]">2</i></v>', '', /have one position/],
    [
      `<v xmlns:p="http://xml.apache.org/xml-soap" xsi:type="p:Map">${'<item><key>a</key><value/></item>'.repeat(2)}</v>`,
      '',
      /the same key/,
    ],
    ['<v id="a"/><w id="a"/>', '', /Two elements have the id/],
    ['<v e:arrayType="xsd:int[2]"><i e:position="[2]">1</i></v>', '', /not a valid position/],
    ['<v e:arrayType="xsd:int[99999,99999]"/>', '', /limits\.arraySize/],
    [`<v xsi:type="xsd:integer">${'9'.repeat(1001)}</v>`, '', /limits\.digits/],
    ['<v href="#n0"/>', `${doubling}<m id="n40">x</m>`, /limits\.expansion/],
  ])('refuses case %#', async (xml, after, message) => {
    await expect(read(xml, { after })).rejects.toThrow(message);
  });
});

describe('writing', () => {
  const sent = async (args, options = {}) => {
    const { client } = await connect({ show: withCall((call) => call.envelope.text) }, { client: options });
    return client.call('show', ...args);
  };

  it('follows data()', async () => {
    const price = data(0.0000001)
      .name('price')
      .type('xsd:decimal')
      .namespace('urn:p')
      .prefix('p')
      .attributes({ unit: 'a"b', 'xml:lang': 'de' });
    const text = await sent([price, data.xml('<?xml version="1.0"?><raw xmlns="urn:r">&amp;</raw>')]);
    expect(text).toContain('xmlns:p="urn:p"');
    expect(text).toContain(
      '<p:price unit="a&quot;b" xml:lang="de" xsi:type="xsd:decimal">0.0000001</p:price><raw xmlns="urn:r">&amp;</raw>',
    );
  });

  it('uses the chosen prefixes', async () => {
    const text = await sent([1], {
      prefixes: { 'http://schemas.xmlsoap.org/soap/envelope/': 'SOAP-ENV', 'urn:Test': 'xsd' },
    });
    expect(text).toMatch(/<SOAP-ENV:Body><xsd:show><arg0 xsi:type="ns1:int">/);
  });

  it.each(['<a>', '<p:a/>', '</x><x>', '<!DOCTYPE a><a/>'])('refuses the raw XML %s', (xml) => {
    expect(() => data.xml(xml)).toThrow(/not well formed/);
  });

  it.each([
    [{ orders: [{ note: 'a\u0000' }] }, /Cannot write arg0\.orders\[0\]\.note: .*U\+0000/],
    [{ run() {} }, /arg0\.run: a function cannot be sent/],
    [{ late: Promise.resolve() }, /arg0\.late: a Promise cannot be sent/],
    [new Date(Number.NaN), /Invalid Date/],
    [data(300).type('byte'), /300 is not an integer from -128 to 127/],
    [data(1).type('xsd:intt'), /Did you mean "int"/],
  ])('refuses case %# before sending, with its path', async (value, message) => {
    expect(await failureOf(sent([value]))).toMatchObject({
      code: 'invalid-value',
      mayHaveBeenDelivered: false,
      message: expect.stringMatching(message),
    });
  });

  it('bounds what literal XML would make of shared values', async () => {
    let doubled = { leaf: 'x' };
    for (let level = 0; level < 40; level++) doubled = { a: doubled, b: doubled };
    await expect(sent([doubled], { use: 'literal', limits: { expansion: 10_000 } })).rejects.toThrow(
      /limits\.expansion/,
    );
    const ring = {};
    ring.self = ring;
    await expect(sent([ring], { use: 'literal' })).rejects.toThrow(/contains itself/);
  });
});

describe('path look-up', () => {
  const text = envelope(
    '<t:echo><whatToEcho xsi:type="xsd:int">7</whatToEcho><more href="#m"/></t:echo><m id="m"><n>a</n><n>b</n></m>',
  );

  it.each([
    ['//echo/whatToEcho', [7]],
    ['whatToEcho', [7]],
    ['/Envelope/Body/[1]/[1]', [7]],
    ['//{urn:Test}echo/more/n', ['a', 'b']],
    ['//more/*[2]', ['b']],
    ['//more', [{ n: ['a', 'b'] }]],
    ['//{urn:Other}echo', []],
  ])('finds %s', (path, values) => {
    expect(valuesAt(text, path)).toEqual(values);
  });

  it('works on a reply, and names a bad path', async () => {
    const { client } = await connect(echo);
    expect(valueAt((await client.request('echo', [{ a: { b: true } }])).envelope, '//a/b')).toBe(true);
    expect(() => valueAt(text, '//a[x]')).toThrow(/is not a path/);
  });
});
