import { decodeMessage } from '@anywire/core';
import { loadWsdl } from '@anywire/wsdl';
import { mockService, sampleMessage } from '@anywire/wsdl/generate';
import { expect, it } from 'vitest';
import {
  complex,
  connect,
  echoWsdl,
  element,
  extension,
  many,
  optional,
  sequence,
} from '../../packages/wsdl/test/fixtures.ts';
import { describeWith, tempDir, writeIn } from '../support/index.ts';
import { libxml2, roundTrip } from './judges.ts';
import { peer } from './shop.ts';

const restriction = (base, facets) =>
  `<xs:simpleType><xs:restriction base="${base.includes(':') ? base : `xs:${base}`}">${[facets]
    .flat()
    .flatMap(Object.entries)
    .map(([facet, value]) => `<xs:${facet} value="${value}"/>`)
    .join('')}</xs:restriction></xs:simpleType>`;
const named = (name, type) => type.replace('<xs:simpleType>', `<xs:simpleType name="${name}">`);
const inline = (name, type) => `<xs:element name="${name}">${type}</xs:element>`;
const sampleOf = async (wsdl) => sampleMessage(await loadWsdl(wsdl), 'Echo').value;

const patterns =
  String.raw`[A-Z]{2}\d{2}[A-Za-z0-9]{11,30} \+[0-9]{1,3}-[0-9()+\-]{1,30} (\d{5}(-\d{4})?)|N/A \i\c* [a-z-[aeiou]]{3}
  \p{IsGreek}+\P{L} [^a-zA-Z0-9]{2} (ab?){2,}c* .+@.+\..{2,} \S+\s\W ([0-9a-f]{2}:){5}[0-9a-f]{2} ^a$ (|x)y [\[\]]{2} ((a*)*){3}b`.split(
    /\s+/,
  );

const restrictions = [
  ...patterns.map((pattern) => ['string', { pattern }]),
  ['string', { pattern: '[A-Z]+\\d*', length: 12 }],
  ['string', { pattern: '\\d{3}|\\d{9}', minLength: 4 }],
  ['string', { pattern: '(abc)+', minLength: 7, maxLength: 9 }],
  ['string', [{ pattern: 'x+' }, { pattern: 'y{5}' }, { minLength: 5 }]],
  ['t:Letters', { pattern: '.{2}q.*' }],
  ['string', { maxLength: 0 }],
  ['string', { minLength: 300 }],
  ['token', [{ enumeration: 'too long' }, { enumeration: '&lt;a&gt;' }, { maxLength: 3 }]],
  ['int', { minExclusive: 99, maxExclusive: 101 }],
  ['int', { pattern: '\\d{6}' }],
  ['int', { pattern: '[0-9]{2}5', minInclusive: 700 }],
  ['long', { maxExclusive: -9007199254740993n }],
  ['decimal', { minExclusive: 0, maxExclusive: 0.01, fractionDigits: 3 }],
  ['decimal', { totalDigits: 1 }],
  ['decimal', { pattern: '\\d{3}\\.\\d{2}' }],
  ['double', { minExclusive: -1, maxExclusive: 0 }],
  ['boolean', { pattern: '0' }],
  ['date', { minExclusive: '2030-12-31' }],
  ['date', { pattern: '19\\d\\d-\\d\\d-\\d\\d' }],
  ['dateTime', { maxExclusive: '2000-01-01T00:00:00Z' }],
  ['dateTime', { pattern: '.*[+-]\\d\\d:\\d\\d' }],
  ['time', { maxInclusive: '09:00:00' }],
  ['duration', { minExclusive: 'P1Y' }],
  ['gYear', { maxInclusive: '1999' }],
  ['hexBinary', { length: 16 }],
  ['base64Binary', { minLength: 20 }],
  ['anyURI', { maxLength: 5 }],
  ['QName', { enumeration: 't:name' }],
  ['t:Numbers', { length: 3 }],
  ['t:Either', { pattern: '[a-z]{4}' }],
];
const builtIns =
  `ID ID IDREF NCName Name NMTOKENS language QName anyType anySimpleType negativeInteger nonPositiveInteger
  unsignedByte float gMonthDay gDay gMonth gYearMonth`.split(/\s+/);

const facets = echoWsdl(
  sequence(
    ...restrictions.map(([base, each], index) => inline(`r${index}`, restriction(base, each))),
    ...builtIns.map((type, index) => element(`b${index}`, `xs:${type}`)),
    element('fixed', 'xs:int', 'fixed="7"'),
  ),
  `${named('Letters', restriction('string', { pattern: '[a-z]+' }))}
  <xs:simpleType name="Numbers"><xs:list itemType="xs:int"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="xs:int xs:string"/></xs:simpleType>`,
);

const structures = echoWsdl(
  `${sequence(
    element('tree', 't:Tree'),
    element('sum', 't:Sum'),
    element('shape', 't:Shape'),
    element('chain', 't:Chain'),
    '<xs:element ref="t:head"/>',
    `<xs:sequence minOccurs="2" maxOccurs="3">${element('key')}${element('value', 'xs:int', optional)}</xs:sequence>`,
    `<xs:choice ${many}>${element('a')}${element('b')}</xs:choice>`,
    element('open', 't:Open'),
  )}<xs:attribute name="key" type="xs:string" default="a&gt;b"/>`,
  `${complex('Tree', sequence(element('label', 'xs:string', optional), element('child', 't:Tree', many)))}
  ${complex('Sum', `<xs:choice>${sequence(element('left', 't:Sum'), element('right', 't:Sum'))}${element('number', 'xs:int')}</xs:choice>`)}
  ${complex('Shape', '', 'abstract="true"')}
  ${extension('Group', 't:Shape', sequence(element('member', 't:Shape')))}${extension('Dot', 't:Shape', '')}
  ${complex('Chain', sequence(element('next', 't:Chain', 'nillable="true"')))}
  ${element('head', 'xs:string', 'abstract="true"')}${element('member', 'xs:string', 'substitutionGroup="t:head"')}
  ${complex('Open', sequence('<xs:any namespace="##other" processContents="lax"/>'), 'mixed="true"')}`,
);
const strictWildcard = echoWsdl(sequence('<xs:any/>'), element('known', 'xs:int'));

describeWith(['lxml'], 'libxml2', () => {
  it.each(Object.entries({ facets, structures, strictWildcard }))('accepts a sample of %s', async (_, wsdl) => {
    const contract = await loadWsdl(wsdl, { strict: true });
    const { envelope, value } = roundTrip(contract, 'Echo', 'input');
    expect(await libxml2(writeIn(tempDir(), 'a.wsdl', wsdl), { 'Echo.xml': envelope })).toBe('1 of 1 valid');
    expect((await decodeMessage(envelope, { contract })).value).toMatchObject(value);
  });
});

it('fills a recursive type once, and then gives only what is required', async () => {
  expect(await sampleOf(structures)).toMatchObject({
    tree: { label: 'string', child: [{}] },
    sum: { left: { number: 1 }, right: { number: 1 } },
    shape: { $type: 'Group', member: { $type: 'Group', member: { $type: 'Dot' } } },
    chain: { next: { next: null } },
    a: ['string'],
    b: ['string'],
  });
});

it('stays small where optional fields multiply', async () => {
  const level = (depth) =>
    complex(
      `T${depth}`,
      sequence(...[...'abcd'].map((name) => element(name, depth < 40 ? `t:T${depth + 1}` : 'xs:int', optional))),
    );
  const value = await sampleOf(
    echoWsdl(sequence(element('top', 't:T0')), Array.from({ length: 41 }, (_, depth) => level(depth)).join('')),
  );
  expect(value.top.d.d.d).toBeDefined();
  expect(JSON.stringify(value).length).toBeLessThan(200_000);
});

it.each([
  [sequence(element('self', 't:EchoType')), /Echo: the type {urn:t}EchoType must contain itself/],
  [
    sequence(inline('none', restriction('string', { pattern: 'a', minLength: 2 }))),
    /facets that no value was found to meet/,
  ],
  [sequence(inline('vast', restriction('string', { pattern: '(a{99999}){99999}' }))), /facets that no value/],
  [sequence(element('lots', 'xs:int', 'minOccurs="999999999" maxOccurs="unbounded"')), /more than 20000 elements/],
])('says why there is no sample (%#)', async (content, message) => {
  await expect(sampleOf(echoWsdl(content))).rejects.toThrow(message);
});

it('mocks a service: requests are validated, and replies carry the declared headers', async () => {
  const contract = await loadWsdl(peer('shop.wsdl'));
  const { client, post } = await connect(contract, { services: [mockService(contract)] });
  const { value, headers } = sampleMessage(contract, 'Buy');
  expect(await client.request('Buy', [value], { headers })).toMatchObject({
    result: { id: 1n, buyer: 'string', sku: ['string'] },
    headers: [{ name: 'Quota', value: { left: 1 } }],
  });
  expect(await post('<Buy xmlns="urn:shop"/>')).toMatch(/Buy\.id: is required/);
});

it('refuses a day that its month does not have', async () => {
  const contract = await loadWsdl(echoWsdl(sequence(element('day', 'xs:date'))));
  const { client } = await connect(contract, { services: [mockService(contract)] });
  for (const day of ['2024-02-29', '2000-02-29Z', '2026-02-28', '2026-12-31']) await client.call('Echo', { day });
  for (const day of ['2026-02-29', '1900-02-29', '2024-02-30', '2026-11-31'])
    await expect(client.call('Echo', { day })).rejects.toMatchObject({ code: 'invalid-value' });
});
