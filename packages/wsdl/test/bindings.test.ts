import { decodeMessage, defaultLimits, defineService, Fault } from '@anywire/core';
import { readBody } from '@anywire/core/kit';
import { loadWsdl } from '@anywire/wsdl';
import { describe, expect, it } from 'vitest';
import {
  complex,
  connect,
  definitions,
  echoing,
  element,
  envelope,
  replied,
  schema,
  sequence,
  wsdlOf,
} from './fixtures.ts';

const message = (name, parts) =>
  `<wsdl:message name="${name}">${Object.entries(parts)
    .map(([part, how]) => `<wsdl:part name="${part}" ${how}/>`)
    .join('')}</wsdl:message>`;
const binding = (style, operations, soap = 'soap') =>
  `<wsdl:binding name="${soap}Binding" type="t:Type"><${soap}:binding style="${style}"/>${operations.replaceAll('<soap:', `<${soap}:`)}</wsdl:binding>`;
const wrapper = (name, ...fields) =>
  `<xs:element name="${name}"><xs:complexType>${sequence(...fields)}</xs:complexType></xs:element>`;

describe('document/literal', () => {
  const bound = `
    <wsdl:operation name="Buy"><soap:operation soapAction="urn:buy"/>
      <wsdl:input><soap:body use="literal"/><soap:header message="t:BuyIn" part="auth" use="literal"/></wsdl:input>
      <wsdl:output><soap:body use="literal"/><soap:header message="t:Quota" part="quota" use="literal"/></wsdl:output>
      <wsdl:fault name="SoldOut"><soap:fault name="SoldOut" use="literal"/></wsdl:fault></wsdl:operation>
    <wsdl:operation name="Log"><soap:operation soapAction="urn:log"/></wsdl:operation>
    <wsdl:operation name="Audit"><soap:operation soapAction="urn:audit"/></wsdl:operation>
    <wsdl:operation name="Pair"/><wsdl:operation name="Ping"/>`;
  const wsdl = definitions(`<wsdl:types>${schema(
    wrapper('Order', element('count', 'xs:long')) +
      wrapper('Receipt', element('at', 'xs:dateTime')) +
      wrapper('Login', element('user')) +
      wrapper('Stock', element('left', 'xs:int')) +
      element('Quota', 'xs:int') +
      element('Line'),
  )}</wsdl:types>
    ${message('BuyIn', { body: 'element="t:Order"', auth: 'element="t:Login"' })}${message('BuyOut', { body: 'element="t:Receipt"' })}
    ${message('Quota', { quota: 'element="t:Quota"' })}${message('Stock', { detail: 'element="t:Stock"' })}
    ${message('Line', { text: 'element="t:Line"' })}${message('Pair', { stock: 'element="t:Stock"', text: 'element="t:Line"' })}${message('Empty', {})}
    <wsdl:portType name="Type">
      <wsdl:operation name="Buy"><wsdl:input message="t:BuyIn"/><wsdl:output message="t:BuyOut"/><wsdl:fault name="SoldOut" message="t:Stock"/></wsdl:operation>
      <wsdl:operation name="Log"><wsdl:input message="t:Line"/></wsdl:operation>
      <wsdl:operation name="Audit"><wsdl:input message="t:Line" xmlns:w="http://www.w3.org/2007/05/addressing/metadata" w:Action="urn:declared"/></wsdl:operation>
      <wsdl:operation name="Pair"><wsdl:input message="t:Pair"/><wsdl:output message="t:Pair"/></wsdl:operation>
      <wsdl:operation name="Ping"><wsdl:input message="t:Empty"/><wsdl:output message="t:Empty"/></wsdl:operation>
    </wsdl:portType>${binding('document', bound)}${binding('document', bound, 'soap12')}`);

  async function shop(options, clientOptions) {
    const contract = await loadWsdl(wsdl, options);
    const seen = [];
    const service = defineService(contract, {
      Buy({ count }, call) {
        seen.push(call.header('Login')?.value);
        if (count > 3n) throw new Fault('Sender', 'sold out', { type: 'SoldOut', detail: { left: 3 } });
        call.reply.headers.push({ name: 'Quota', value: 9 });
        return { at: new Date(Number(count)) };
      },
      Log: ({ text }) => void seen.push(`log ${text}`),
      Audit: ({ text }) => void seen.push(`audit ${text}`),
      Pair: (input) => input,
      Ping: () => {},
    });
    return { seen, contract, ...(await connect(contract, { services: [service] }, clientOptions)) };
  }

  it.each(['soapBinding', 'soap12Binding'])('carries declared headers and typed faults on %s', async (port) => {
    const { client, seen, sent } = await shop({ port });
    const reply = await client.request('Buy', [{ count: 1 }], {
      headers: [{ name: 'auth', value: { user: 'ann' }, mustUnderstand: true }],
    });
    expect(seen).toEqual([{ user: 'ann' }]);
    expect(reply).toMatchObject({
      result: { at: new Date(1) },
      headers: [{ name: 'Quota', namespace: 'urn:t', value: 9 }],
    });
    expect(sent[0]).toContain(port === 'soapBinding' ? 'schemas.xmlsoap.org/soap/envelope' : '2003/05/soap-envelope');
    await expect(client.call('Buy', { count: 4 })).rejects.toMatchObject({
      code: 'Sender',
      type: 'SoldOut',
      detail: { left: 3 },
    });
    await expect(client.request('Buy', [{ count: 1 }], { headers: [{ name: 'Login', value: {} }] })).rejects.toThrow(
      'header Login.user: is required',
    );
  });

  it('tells one-way operations of one element apart by their action', async () => {
    const { client, seen } = await shop();
    expect(await client.call('Audit', { text: 'a' })).toBeUndefined();
    await client.call('Log', { text: 'b' });
    await expect.poll(() => seen).toEqual(['audit a', 'log b']);
  });

  it('takes bare parts by name, or none at all', async () => {
    const { client, bare } = await shop();
    expect(await client.call('Pair', { text: 'x', stock: { left: 1 } })).toEqual({ text: 'x', stock: { left: 1 } });
    expect(bare()).toBe('<Stock><left>1</left></Stock><Line>x</Line>');
    await expect(client.call('Pair', { text: 'x' })).rejects.toThrow('Pair.stock: is required');
    expect(await client.call('Ping')).toEqual({});
    expect(bare()).toBe('');
  });

  it('refuses a reply with another element', async () => {
    await expect(replied(wsdl, '<t:Stock/>', { operation: 'Buy' })).rejects.toThrow(
      'expected the element "{urn:t}Receipt"',
    );
  });

  it('decodes a saved message', async () => {
    const contract = await loadWsdl(wsdl);
    expect(await decodeMessage(envelope('<t:Order><t:count>2</t:count></t:Order>'), { contract })).toMatchObject({
      operation: 'Buy',
      value: { count: 2n },
    });
  });

  it('converts a value that came as JSON', async () => {
    const contract = await loadWsdl(wsdl);
    const service = defineService(contract, {
      Buy: ({ count }) => ({ at: new Date(typeof count === 'bigint' ? 5 : 0) }),
    });
    const { client } = await connect(contract, { services: [service] }, { format: 'jsonrpc' });
    expect(await client.call('Buy', { count: 2n })).toEqual({ at: new Date(5) });
  });

  it('knows the WS-Addressing actions, declared or by default', async () => {
    const contract = await loadWsdl(wsdl);
    expect(contract.operation('Buy').actions).toEqual({
      input: 'urn:buy',
      output: 'urn:t:Type:BuyResponse',
      faults: new Map([['SoldOut', 'urn:t:Type:Buy:Fault:SoldOut']]),
    });
    expect(contract.operation('Audit').actions.input).toBe('urn:declared');
    expect(contract.operation('Pair').actions.input).toBe('urn:t:Type:PairRequest');
  });
});

it('finds the operation that an element and its action both name', async () => {
  const wsdl = wsdlOf(schema(wrapper('A') + wrapper('B')), { operations: ['A', 'B'] });
  const contract = await loadWsdl(wsdl.replaceAll('<wsdl:input><', '<soap:operation soapAction="go"/><wsdl:input><'));
  expect(contract.match('input', { namespace: 'urn:t', local: 'B' }, 'go').name).toBe('B');
  expect(contract.match('input', { namespace: 'urn:o', local: 'B' }, 'go')).toBeUndefined();
});

describe('rpc', () => {
  const array = (name, type) =>
    complex(
      name,
      `<xs:complexContent><xs:restriction base="soapenc:Array"><xs:attribute ref="soapenc:arrayType" wsdl:arrayType="${type}"/></xs:restriction></xs:complexContent>`,
    );
  const types = schema(
    complex(
      'Node',
      sequence(
        element('name'),
        element('left', 't:Node', 'nillable="true"'),
        element('right', 't:Node', 'nillable="true"'),
      ),
    ) +
      array('Nodes', 't:Node[]') +
      array('Ints', 'xs:int[]') +
      array('Grid', 'xs:int[,]') +
      array('Jagged', 'xs:string[][]'),
    'targetNamespace="urn:t"',
  );
  function rpc(use, type, soap = 'soap') {
    const body = `<soap:body use="${use}" namespace="urn:rpc"/>`;
    return definitions(`<wsdl:types>${types}</wsdl:types>${message('M', { v: `type="${type}"` })}
      <wsdl:portType name="Type"><wsdl:operation name="Echo"><wsdl:input message="t:M"/><wsdl:output message="t:M"/></wsdl:operation></wsdl:portType>
      ${binding('rpc', `<wsdl:operation name="Echo"><wsdl:input>${body}</wsdl:input><wsdl:output>${body}</wsdl:output></wsdl:operation>`, soap)}`);
  }
  const decode = async (type, accessor, independent = '', options = {}) =>
    (
      await replied(
        rpc('encoded', type),
        `<r:Whatever xmlns:r="urn:rpc">${accessor}</r:Whatever>${independent}`,
        options,
      )
    ).result.v;

  it('literal: wraps unqualified parts, with no types', async () => {
    const { echo, body, post } = await echoing(rpc('literal', 'xs:int'), { strict: true });
    expect(await echo({ v: 1 })).toEqual({ v: 1 });
    expect(body()).toMatch(/^<(\w+):Echo xmlns:\1="urn:rpc"><v>1<\/v><\/\1:Echo>$/);
    expect(await post('<r:Echo xmlns:r="urn:rpc"><v>1</v></r:Echo>')).toContain(':EchoResponse');
  });

  it.each([
    ['t:Nodes', [{ name: 'a', left: null, right: { name: 'b' } }, null], 'soapenc:arrayType="a:Node[2]"'],
    ['t:Ints', [], 'soapenc:arrayType="xsd:int[0]"'],
    [
      't:Grid',
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      'xsd:int[2,3]',
    ],
    ['t:Jagged', [['a'], ['b', 'c']], 'xsd:string[][2]'],
    ['soapenc:string', 'x', 'xsi:type="soapenc:string"'],
    ['soapenc:Array', ['x', 1, { k: [true] }], 'xsd:anyType[3]'],
  ])('encoded: carries %s in both versions', async (type, v, written) => {
    const { echo, body } = await echoing(rpc('encoded', type));
    expect(await echo({ v })).toEqual({ v });
    expect(body()).toContain(written);
    expect(body()).toContain(':encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"');
    expect(await (await echoing(rpc('encoded', type, 'soap12'))).echo({ v })).toEqual({ v });
  });

  it('takes parameters and results by position where their names are made up', async () => {
    expect(await decode('xs:int', '<return xsi:type="xs:string">4</return>')).toBe(4);
    const { post } = await echoing(rpc('encoded', 'xs:int'));
    expect(await post('<Echo xmlns="urn:rpc"><c-gensym3>4</c-gensym3></Echo>')).toContain('>4</v>');
  });

  it('resolves an array of references, keeping what is shared', async () => {
    const nodes = await decode(
      't:Nodes',
      '<v href="#list"/>',
      `<multiRef id="n" soapenc:root="0" xsi:type="t:Node"><name href="#s"/></multiRef><multiRef id="s">x</multiRef>
       <multiRef id="list" xsi:type="soapenc:Array" soapenc:arrayType="t:Node[2]"><item href="#n"/><item href="#n"/></multiRef>`,
    );
    expect(nodes).toEqual([{ name: 'x' }, { name: 'x' }]);
    expect(nodes[0]).toBe(nodes[1]);
  });

  it('resolves a cycle, and refuses a reference that leads nowhere', async () => {
    const node = await decode('t:Node', '<v href="#n"/>', '<m id="n"><name>x</name><left href="#n"/></m>');
    expect(node.left).toBe(node);
    await expect(decode('t:Node', '<v href="#n"/>', '<m id="n" href="#n"/>')).rejects.toThrow('leads back to itself');
    await expect(decode('t:Node', '<v href="#gone"/>')).rejects.toThrow('no element has that id');
  });

  it('fills the gaps of partial and sparse arrays with null', async () => {
    expect(
      await decode('t:Ints', '<v soapenc:arrayType="xs:int[4]" soapenc:offset="[1]"><i>1</i><i>2</i></v>'),
    ).toEqual([null, 1, 2, null]);
    expect(await decode('t:Grid', '<v soapenc:arrayType="xs:int[2,2]"><i soapenc:position="[1,0]">1</i></v>')).toEqual([
      [null, null],
      [1, null],
    ]);
  });

  it('limits expansion, chains of references and declared sizes', async () => {
    const targets = (count, links) =>
      Array.from(
        { length: count },
        (_, at) => `<m id="n${at}">${at + 1 < count ? links(`href="#n${at + 1}"`) : ''}</m>`,
      ).join('');
    await expect(
      decode(
        't:Node',
        '<v href="#n0"/>',
        targets(40, (href) => `<left ${href}/><right ${href}/>`),
      ),
    ).rejects.toThrow('limits.expansion');
    await expect(
      decode(
        't:Node',
        '<v href="#n0"/>',
        targets(5000, (href) => `<left ${href}/>`),
      ),
    ).rejects.toThrow('limits.depth');
    await expect(decode('t:Ints', '<v soapenc:arrayType="xs:int[2000000000]"/>')).rejects.toThrow('limits.arraySize');
    await expect(
      decode('t:Ints', '<v><i soapenc:position="[11]">1</i></v>', '', { limits: { arraySize: 10 } }),
    ).rejects.toThrow('limits.arraySize');
  });
});

describe('policy', () => {
  const policyOf = (assertions, ...fields) => {
    const before = `<p:Policy xmlns:p="http://www.w3.org/ns/ws-policy" xmlns:sp="urn:sp" xmlns:am="http://www.w3.org/2007/05/addressing/metadata" xml:id="P">${assertions}</p:Policy>`;
    return wsdlOf(schema(wrapper('Echo', ...fields)), {
      before,
      inBinding: '<p:PolicyReference xmlns:p="http://www.w3.org/ns/ws-policy" URI="#P"/>',
    });
  };

  it('says whether WS-Addressing and MTOM are asked for', async () => {
    const contract = await loadWsdl(
      policyOf('<am:Addressing><p:Policy/></am:Addressing><o:OptimizedMimeSerialization p:Optional="true"/>'),
    );
    expect(contract.policy).toEqual({
      addressing: { namespace: 'http://www.w3.org/2005/08/addressing', required: true },
      mtom: { required: false },
      unsupported: [],
    });
    expect(contract.operation('Echo').mtom).toEqual({ required: false });
  });

  it('sends binary fields by MTOM where that is asked for', async () => {
    const contract = await loadWsdl(policyOf('<o:OptimizedMimeSerialization/>', element('file', 'xs:base64Binary')));
    const file = new Uint8Array(5000).fill(65);
    let request = '';
    async function dispatch(received) {
      const body = await readBody(received.body, defaultLimits);
      request = new TextDecoder().decode(body);
      return { ...received, body };
    }
    const { client } = await connect(contract, { dispatch });
    expect(await client.call('Echo', { file })).toEqual({ file });
    expect(request).toMatch(/<a:file><xop:Include .*A{5000}/s);
  });

  it('names what is unsupported before sending, unless told to ignore it', async () => {
    const wsdl = policyOf(
      '<sp:SymmetricBinding/><sp:SupportingTokens><p:Policy><sp:KerberosToken/></p:Policy></sp:SupportingTokens>',
    );
    const { echo, sent } = await echoing(wsdl);
    await expect(echo({})).rejects.toMatchObject({
      code: 'unsupported',
      message: expect.stringContaining('{urn:sp}SymmetricBinding and {urn:sp}KerberosToken'),
    });
    expect(sent).toEqual([]);
    expect(
      await (await echoing(wsdl, { ignorePolicy: ['SymmetricBinding', '{urn:sp}KerberosToken'] })).echo({}),
    ).toEqual({});
  });

  it('takes an alternative that can be met', async () => {
    const contract = await loadWsdl(
      policyOf(
        '<p:ExactlyOne><sp:SymmetricBinding/><p:All><sp:TransportBinding/><o:Odd p:Optional="true"/></p:All></p:ExactlyOne>',
      ),
    );
    expect(contract.policy.unsupported).toEqual([]);
  });
});
