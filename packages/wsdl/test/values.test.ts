import { data } from '@anywire/core';
import { describe, expect, it } from 'vitest';
import { complex, echoing, echoWsdl, element, many, optional, read, sequence } from './fixtures.ts';

const restriction = (base, facets) =>
  `<xs:simpleType name="V"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const ofType = (type, declarations) => echoWsdl(sequence(element('v', type)), declarations);
const facet = (name, value) => `<xs:${name} value="${value}"/>`;

describe('simple values', () => {
  it.each([
    ['long', 9223372036854775807n, '9223372036854775807'],
    ['decimal', '0.10', '0.10'],
    ['string', '  x  ', '  x  '],
    ['string', ' \n ', ' \n '],
    ['string', '', ''],
    ['string', 'a<b & 東京\r', 'a&lt;b &amp; 東京&#13;'],
    ['double', Number.NEGATIVE_INFINITY, '-INF'],
    ['boolean', false, 'false'],
    ['date', '2026-06-06+02:00', '2026-06-06+02:00'],
    ['dateTime', new Date(0), '1970-01-01T00:00:00.000Z'],
    ['base64Binary', new Uint8Array([1, 2, 255]), 'AQL/'],
    ['hexBinary', new Uint8Array([1, 255]), '01FF'],
    ['QName', '{urn:elsewhere}name', 'q2:name'],
    ['QName', 'plain', 'plain'],
  ])('carries the %s %o both ways', async (type, v, text) => {
    const { echo, bare } = await echoing(ofType(`xs:${type}`));
    expect(await echo({ v })).toEqual({ v });
    expect(bare()).toBe(`<Echo><v>${text}</v></Echo>`);
  });

  it('writes a dateTime with no zone back with no zone', async () => {
    const wsdl = ofType('xs:dateTime');
    const { echo, bare } = await echoing(wsdl);
    await echo(await read(wsdl, '<v>2026-06-06T12:00:00</v>'));
    expect(bare()).toContain('>2026-06-06T12:00:00<');
  });

  it.each([
    ['int', ' +1\n', 1],
    ['double', '1E3', 1000],
    ['boolean', '1', true],
    ['string', '<![CDATA[a<]]>&#98;<!-- c -->', 'a<b'],
    ['int', '', null],
    ['dateTime', ' ', null],
    ['string', 'a <b>bold</b> word', 'a <b>bold</b> word'],
  ])('reads the %s %j', async (type, text, v) => {
    expect(await read(ofType(`xs:${type}`), `<v>${text}</v>`)).toEqual({ v });
  });

  it('names the path of a value that it cannot read or write', async () => {
    const wsdl = echoWsdl(
      sequence(element('row', 't:Row', many)),
      complex('Row', sequence(element('n', 'xs:int'), element('s', 'xs:string', optional))),
    );
    const { echo, sent } = await echoing(wsdl);
    await expect(echo({ row: [{ n: 1 }, { n: 1.5 }] })).rejects.toMatchObject({
      code: 'invalid-value',
      mayHaveBeenDelivered: false,
      message: expect.stringContaining('Echo.row[1].n: 1.5 is not an integer'),
    });
    await expect(echo({ row: [{ n: 1, s: '\0' }] })).rejects.toThrow(/row\[0\]\.s: XML cannot carry/);
    expect(sent).toEqual([]);
    await expect(read(wsdl, '<row><n>x</n></row>')).rejects.toMatchObject({
      code: 'malformed',
      message: expect.stringContaining('row[0].n'),
    });
  });

  it('follows longAs', async () => {
    const { echo } = await echoing(ofType('xs:long'), {}, { longAs: 'string' });
    expect(await echo({ v: 5 })).toEqual({ v: '5' });
  });

  it('maps a list to an array, and a union to its first member that fits', async () => {
    const wsdl = echoWsdl(
      sequence(element('list', 't:List'), element('either', 't:Either', many)),
      `<xs:simpleType name="List"><xs:list itemType="xs:int"/></xs:simpleType>
       <xs:simpleType name="Either"><xs:union memberTypes="xs:int"><xs:simpleType><xs:restriction base="xs:string">${facet('enumeration', 'all')}</xs:restriction></xs:simpleType></xs:union></xs:simpleType>`,
    );
    const { echo, bare } = await echoing(wsdl);
    expect(await echo({ list: [1, 2], either: [3, 'all'] })).toEqual({ list: [1, 2], either: [3, 'all'] });
    expect(bare()).toContain('<list>1 2</list>');
    expect(await echo({ list: [] })).toEqual({ list: [], either: [] });
    await expect(echo({ list: [1, 'x'] })).rejects.toThrow('list[1]');
    await expect(echo({ list: [], either: ['some'] })).rejects.toThrow("fits none of the union's types");
  });

  it('applies nillable, default and fixed', async () => {
    const wsdl = echoWsdl(
      `${sequence(element('nil', 'xs:int', 'nillable="true"'), element('usual', 'xs:int', `default="7" ${optional}`), element('version', 'xs:int', 'fixed="2"'))}
       <xs:attribute name="unit" default="kg"/><xs:attribute name="kind" use="required" fixed="k"/>`,
    );
    const { echo, bare } = await echoing(wsdl);
    expect(await echo({ nil: null })).toEqual({ nil: null, version: 2, unit: 'kg', kind: 'k' });
    expect(bare()).toBe('<Echo kind="k"><nil xsi:nil="true"/><version>2</version></Echo>');
    expect(await read(wsdl, '<usual/>')).toMatchObject({ usual: 7 });
    await expect(echo({ nil: 1, version: 3 })).rejects.toThrow('version: is fixed at "2"');
    await expect(echo({ nil: 1, usual: null })).rejects.toThrow('usual: is not nillable');
    await expect(echo({})).rejects.toThrow('Echo.nil: is required');
  });

  it('takes the overrides of data(…)', async () => {
    const { echo, body } = await echoing(echoWsdl(sequence(element('a', 'xs:anyType'), element('b'))));
    expect(await echo({ a: data('0.10').type('decimal'), b: data.xml('<b xmlns="urn:t">raw</b>') })).toEqual({
      a: '0.10',
      b: 'raw',
    });
    expect(body()).toContain('xsi:type="xsd:decimal">0.10<');
    await echo({ a: data({ k: 'y' }).attributes({ note: '"' }), b: data('x').prefix('mine') });
    expect(body()).toMatch(/<a:a note="&quot;".*<mine:b xmlns:mine="urn:t">x<\/mine:b>/);
  });
});

describe('facets', () => {
  it.each([
    ['string', facet('enumeration', 'red') + facet('enumeration', 'green'), 'red', 'gren', 'Did you mean "green"?'],
    ['decimal', facet('enumeration', '1.50'), '1.5', '1.51', 'is not one of'],
    ['string', facet('maxLength', 2), '😀😀', 'abc', 'at most 2'],
    ['base64Binary', facet('length', 2), new Uint8Array(2), new Uint8Array(3), '3 bytes'],
    ['long', facet('maxExclusive', '9007199254740993'), 9007199254740992n, 9007199254740993n, 'below'],
    ['decimal', facet('minInclusive', '-0.1'), '-0.10', '-0.11', 'at least -0.1'],
    ['decimal', facet('fractionDigits', 2), '1.250', '1.255', 'after the point'],
    ['decimal', facet('totalDigits', 3), '012.30', '12.34', 'at most 3 digits'],
    ['date', facet('minInclusive', '2020-01-01'), '2020-01-01', '2019-12-31', 'at least'],
    ['duration', facet('maxInclusive', 'PT1H'), 'PT60M', 'PT61M', 'at most'],
    ['string', facet('pattern', '[A-Z-[IO]]{2}\\d+'), 'AB1', 'AI1', 'pattern'],
    ['string', facet('pattern', '\\i\\c*$^'), 'a-b$^', '1a$^', 'pattern'],
    ['string', facet('pattern', '[\\p{IsBasicLatin}\\S-]+'), 'é-a', '', 'pattern'],
    ['string', facet('pattern', 'a') + facet('pattern', 'b'), 'b', 'ab', 'pattern'],
    ['int', facet('pattern', '\\d{4}'), 12, 12345, 'pattern'],
    ['boolean', facet('pattern', '1'), true, false, 'pattern'],
    ['QName', facet('enumeration', 'o:x'), '{urn:o}x', '{urn:t}x', 'is not one of'],
  ])('on %s: %s', async (base, facets, good, bad, problem) => {
    const { echo } = await echoing(ofType('t:V', restriction(`xs:${base}`, facets)));
    expect(await echo({ v: good })).toEqual({ v: good });
    await expect(echo({ v: bad })).rejects.toThrow(problem);
  });

  it('keeps the value out of the error, as it may be a secret', async () => {
    const { echo } = await echoing(ofType('t:V', restriction('xs:string', facet('minLength', 20))));
    expect((await echo({ v: 'hunter2' }).catch((error) => error)).message).not.toContain('hunter2');
  });

  it('are checked by a server and in strict mode, but not by a tolerant client', async () => {
    const wsdl = ofType('t:V', restriction('xs:string', facet('enumeration', 'old')));
    expect(await read(wsdl, '<v>new</v>')).toEqual({ v: 'new' });
    await expect(read(wsdl, '<v>new</v>', { strict: true })).rejects.toThrow('is not one of');
    expect(await (await echoing(wsdl)).post('<t:Echo><t:v>new</t:v></t:Echo>')).toMatch(/Client<.*Echo\.v: /);
  });
});
