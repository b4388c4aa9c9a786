import { readFileSync } from 'node:fs';
import { loadWsdl } from '@anywire/wsdl';
import { generateTypes } from '@anywire/wsdl/generate';
import { beforeAll, expect, it } from 'vitest';
import { complex, echoWsdl, element, extension, many, optional, sequence } from '../../packages/wsdl/test/fixtures.ts';
import { compile } from './judges.ts';
import { peer } from './shop.ts';

const note = (text) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
const listing = (name, ...values) =>
  `<xs:simpleType name="${name}"><xs:restriction base="xs:string">${values.map((value) => `<xs:enumeration value="${value}">${note(value)}</xs:enumeration>`).join('')}</xs:restriction></xs:simpleType>`;

const drawing = echoWsdl(
  `${sequence(
    `<xs:element name="id" type="xs:long">${note('Given by the shop.')}</xs:element>`,
    element('colour', 't:Colour', optional),
    element('shape', 't:Shape', many),
    element('scan', 'xs:base64Binary', optional),
    element('price', 't:Price', `${optional} nillable="true"`),
    `<xs:choice>${element('card')}${element('cash', 'xs:int')}</xs:choice>`,
    `<xs:any namespace="##other" ${many}/>`,
  )}<xs:attribute name="lang" type="xs:string" default="en"/><xs:anyAttribute/>`,
  `${listing('Colour', 'red', 'green')}${complex('Shape', '', 'abstract="true"')}
  ${extension('Circle', 't:Shape', sequence(element('radius', 'xs:int')))}
  ${extension('Group', 't:Shape', sequence(element('member', 't:Shape', many)))}
  ${complex('Price', '<xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="currency"/></xs:extension></xs:simpleContent>')}`,
);

const breakouts = [
  '*/ export const leak = 1; /*',
  "'; export const leak = 1; '\\",
  '&#x9b;31m&#x202e;&#x2028;leak()',
  'a&#10;@ts-nocheck&#13;b',
];
const oddNames = [
  'Date',
  'Promise',
  'string',
  'class',
  'new',
  'a-b',
  'a.b',
  'AB',
  'Api',
  'Binary',
  '__proto__',
  'größe',
  '名前',
];
const odd = echoWsdl(
  sequence(
    ...oddNames.map((name) => element(name, `t:${name}`)),
    ...breakouts.map(
      (text, index) => `<xs:element name="e${index}" type="t:Odd" default="${text}">${note(text)}</xs:element>`,
    ),
  ),
  listing('Odd', ...breakouts) +
    oddNames.map((name) => complex(name, note(breakouts[0]) + sequence(element('at', 'xs:dateTime')))).join(''),
);

// A line that ends in `// wrong` must be refused, and no other.
const uses = `
import { attachment, createClient, data, defineService } from '@anywire/core';
import { loadWsdl } from '@anywire/wsdl';
import { defineContract } from '@anywire/wsdl/generate';
import { z } from 'zod';
import type { Api } from './drawing.ts';
import type { Api as ShopApi, FaultDetails, SoapHeaders } from './shop.ts';

const contract = await loadWsdl<Api>('drawing.wsdl');
const client = createClient('local:a', { contract });
const reply = await client.call('Echo', { id: 1, card: 'x', shape: [{ $type: 'Circle', radius: 1 }], '@extra': 'a' });
await client.proxy.Echo({ id: '1', cash: 1, scan: attachment('a'), price: { $value: 1.5 }, $any: [data(1).name('a'), '<a/>'] });
await client.call('Echo', { id: 1n, cash: 1, scan: new Blob([]), price: null });
await client.call('Echo', reply);
export const received: [bigint, string, number] = [reply.id, reply.lang, reply.shape.length];
export const radii: number[] = reply.shape.map((shape) => (shape.$type === 'Circle' ? shape.radius : shape.member.length));
export const colour: 'red' | 'green' | undefined = reply.colour;
export const sure: string = reply.colour; // wrong
export const rounded: number = reply.id; // wrong
await client.call('Echo'); // wrong
await client.call('Ecco', reply); // wrong
await client.call('~served'); // wrong
await client.call('Echo', { card: 'x' }); // wrong
await client.call('Echo', { id: 1 }); // wrong
await client.call('Echo', { id: 1, card: 'x', cash: 1 }); // wrong
await client.call('Echo', { id: 1, card: 'x', color: 'red' }); // wrong
await client.call('Echo', { id: 1, card: 'x', colour: 'blue' }); // wrong
await client.call('Echo', { id: 1, card: null }); // wrong
await client.call('Echo', { id: 1, card: 'x', shape: [{ radius: 1 }] }); // wrong
await client.call('Echo', { id: 1, card: 'x', shape: { $type: 'Circle', radius: 1 } }); // wrong

const service = defineService(contract, { Echo: async ({ id, shape }, call) => ({ id: Number(id + 1n) + shape.length, card: call.id }) });
export const id: bigint = (await createClient<typeof service>('local:a').call('Echo', reply)).id;
defineService(contract, { Echo: (input) => input });
defineService(contract, { Echo: () => ({ card: 'x' }) }); // wrong
defineService(contract, { Echo: () => {} }); // wrong
defineService(contract, { Echo: (input) => ({ id: input.missing, card: 'x' }) }); // wrong
defineService(contract, { Ecco: () => reply }); // wrong

export const shop: ShopApi | undefined = undefined;
export const login: SoapHeaders['Login'] = { user: 'ann' };
export const detail: FaultDetails['SoldOut'] = { left: 'none' }; // wrong

const defined = defineContract({
  name: 'Words',
  namespace: 'urn:words',
  operations: { Repeat: { input: z.object({ word: z.string(), times: z.int().default(2) }), output: z.string() }, Ping: {} },
});
const words = createClient('local:a', { contract: defined });
export const repeated: string = await words.call('Repeat', { word: 'a' });
await words.call('Ping');
await words.call('Repeat', { word: 1 }); // wrong
await words.call('Repeat'); // wrong
await words.call('Ping', { word: 'a' }); // wrong
defineService(defined, { Repeat: ({ word, times }) => word.repeat(times), Ping() {} });
defineService(defined, { Repeat: ({ times }) => times }); // wrong
`;

const modules = { 'uses.ts': uses };
let complaints: string[];

beforeAll(async () => {
  for (const [name, wsdl] of Object.entries({
    drawing,
    odd,
    shop: peer('shop.wsdl'),
    rpc: readFileSync(peer('rpc.wsdl')),
  }))
    modules[`${name}.ts`] = generateTypes(await loadWsdl(wsdl));
  modules['leak.ts'] = "export { leak } from './odd.ts';";
  complaints = await compile(modules, true);
});

it('types clients and handlers, from a WSDL and from schemas', () => {
  const wrong = uses.split('\n').flatMap((line, index) => (line.endsWith('// wrong') ? index + 1 : []));
  const refused = complaints.flatMap((line) => /^uses\.ts\((\d+)/.exec(line)?.[1] ?? []).map(Number);
  expect([...new Set(refused)], complaints.join('\n')).toEqual(wrong);
});

it("keeps a schema's text inside comments and strings", () => {
  expect(complaints.filter((line) => !line.startsWith('uses.ts'))).toEqual([
    expect.stringMatching(/^leak\.ts.*no exported member/),
  ]);
  expect(modules['odd.ts']).not.toMatch(/[^\P{Cc}\n]|[\u2028\u202e]|\* @ts-/u);
});

it('writes the documentation, and unions for enumerations', () => {
  expect(modules['drawing.ts']).toContain('  /** Given by the shop. */\n  id: bigint;\n  colour?: Colour;\n');
  expect(modules['drawing.ts']).toContain(
    "export type Colour =\n  /** red */\n  | 'red'\n  /** green */\n  | 'green';",
  );
  expect(modules['rpc.ts']).toContain('export type Points = (Point | null)[];');
});

it('follows longAs', async () => {
  expect(generateTypes(await loadWsdl(drawing), { longAs: 'string' })).toContain('  id: string;');
});
