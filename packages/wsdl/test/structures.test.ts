import { data } from '@anywire/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complex, echoing, echoWsdl, element, extension, many, optional, read, schema, sequence } from './fixtures.ts';

const choice = (more, ...particles) => `<xs:choice ${more}>${particles.join('')}</xs:choice>`;
const [a, b, c] = ['a', 'b', 'c'].map((name) => element(name));

describe('elements', () => {
  it('gives an array for whatever may repeat, also by reference, and also of one or none', async () => {
    const wsdl = echoWsdl(
      sequence(`<xs:element ref="t:tag" ${many}/>`, `<xs:sequence ${many}>${a}</xs:sequence>`),
      element('tag'),
    );
    expect(await read(wsdl, '<tag>x</tag>')).toEqual({ tag: ['x'], a: [] });
    await expect((await echoing(wsdl)).echo({ tag: 'x' })).rejects.toThrow(
      'Echo.tag: may repeat, so it takes an array',
    );
  });

  it('counts occurrences', async () => {
    const { echo, post } = await echoing(echoWsdl(sequence(element('a', 'xs:int', 'minOccurs="2" maxOccurs="3"'))));
    await expect(echo({ a: [1] })).rejects.toThrow('at least 2');
    await expect(echo({ a: [1, 2, 3, 4] })).rejects.toThrow('at most 3');
    expect(await post('<t:Echo><t:a>1</t:a></t:Echo>')).toContain('at least 2');
  });

  it('writes in schema order, base first, each element in the namespace that declared it', async () => {
    const wsdl = echoWsdl(
      extension('EchoType', 't:Middle', sequence(c, element('d', 'xs:string', 'form="unqualified"'))),
      extension('Middle', 'o:Base', sequence(b)),
      schema(complex('Base', sequence(a)), 'targetNamespace="urn:o" elementFormDefault="qualified"'),
    );
    const { echo, body } = await echoing(wsdl, { strict: true });
    await echo({ d: '4', c: '3', b: '2', a: '1' });
    expect(body()).toBe(
      '<a:Echo xmlns:a="urn:t" xmlns:b="urn:o"><b:a>1</b:a><a:b>2</a:b><a:c>3</a:c><d>4</d></a:Echo>',
    );
  });

  it('refuses an unknown key before sending, and names the near match', async () => {
    const { echo, sent } = await echoing(echoWsdl(sequence(element('pTableName'))));
    await expect(echo({ pTablename: 'x' })).rejects.toThrow('has no field "pTablename". Did you mean "pTableName"?');
    await expect(echo(new Map())).rejects.toThrow('a Map is not an object');
    expect(sent).toEqual([]);
  });

  it('treats the names of inherited members as any other', async () => {
    const wsdl = echoWsdl(
      sequence(
        element('__proto__', 't:Inner', optional),
        element('constructor', 'xs:string', optional),
        element('toString', 'xs:string', many),
      ),
      complex('Inner', sequence(a)),
    );
    const { echo } = await echoing(wsdl);
    expect(Object.keys(await echo({}))).toEqual(['toString']);
    const json = '{"__proto__":{"a":"1"},"constructor":"2","toString":["3"]}';
    expect(JSON.stringify(await echo(JSON.parse(json)))).toBe(json);
    expect(JSON.stringify(await read(echoWsdl(sequence()), '<__proto__><x>1</x></__proto__>'))).toBe(
      '{"__proto__":{"x":"1"}}',
    );
  });

  it("reads an instance's getters", async () => {
    class Row {
      get a() {
        return '1';
      }
    }
    expect(await (await echoing(echoWsdl(sequence(a)))).echo(new Row())).toEqual({ a: '1' });
  });

  it('recurses as deep as the limit, and refuses a value that holds itself', async () => {
    const { echo } = await echoing(echoWsdl(sequence(element('next', 't:EchoType', optional))));
    const chain = (length) => (length === 0 ? {} : { next: chain(length - 1) });
    expect(await echo(chain(200))).toEqual(chain(200));
    await expect(echo(chain(300))).rejects.toThrow('limits.depth');
    const loop = {};
    loop.next = loop;
    await expect(echo(loop)).rejects.toThrow('contains itself');
  });

  it('takes a restriction of a complex type as it is restated', async () => {
    const restricted = `<xs:complexContent><xs:restriction base="t:Base">${sequence(a)}<xs:attribute name="x" use="prohibited"/></xs:restriction></xs:complexContent>`;
    const base = complex(
      'Base',
      `${sequence(a, element('b', 'xs:string', optional))}<xs:attribute name="x"/><xs:attribute name="y"/>`,
    );
    const { echo } = await echoing(echoWsdl(restricted, base));
    expect(await echo({ a: '1', y: '2' })).toEqual({ a: '1', y: '2' });
    await expect(echo({ a: '1', b: '2' })).rejects.toThrow('no field "b"');
    await expect(echo({ a: '1', x: '2' })).rejects.toThrow('no field "x"');
  });
});

describe('attributes', () => {
  const price = complex(
    'Price',
    '<xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="currency" use="required"/></xs:extension></xs:simpleContent>',
  );
  const wsdl = echoWsdl(
    `${sequence(element('id', 'xs:string', optional), element('price', 't:Price', `${optional} nillable="true"`))}
     <xs:attributeGroup ref="t:Common"/><xs:attribute ref="xml:lang"/><xs:anyAttribute namespace="urn:o"/>`,
    `${price}<xs:attributeGroup name="Common"><xs:attribute name="id" type="xs:int"/><xs:attribute ref="t:global"/></xs:attributeGroup><xs:attribute name="global" type="xs:boolean"/>`,
  );

  it('are keys, with @ on a clash, and text beside them is $value', async () => {
    const { echo, body } = await echoing(wsdl, { strict: true });
    const value = {
      '@id': 1,
      global: true,
      lang: 'fr',
      '@{urn:o}extra': 'x"',
      id: 'e',
      price: { currency: 'EUR', $value: '0.10' },
    };
    expect(await echo(value)).toEqual(value);
    expect(body()).toMatch(/ id="1" a:global="true" xml:lang="fr" q\d:extra="x&quot;">/);
  });

  it('are checked', async () => {
    const { echo, post } = await echoing(wsdl);
    await expect(echo({ price: { $value: '1' } })).rejects.toThrow('Echo.price.currency: is a required attribute');
    await expect(echo({ '@other': 'x' })).rejects.toThrow('no field "@other"');
    await expect(echo({ '@{urn:o}a b="': 'x' })).rejects.toThrow('cannot be the name of an attribute');
    expect(await post('<t:Echo idd="1"/>')).toContain('Did you mean');
  });

  it('survive on a nil element', async () => {
    const value = { price: { $nil: true, currency: 'EUR' } };
    expect(await (await echoing(wsdl)).echo(value)).toEqual(value);
  });
});

describe('groups', () => {
  it('takes exactly one branch of a choice', async () => {
    const { echo, post } = await echoing(echoWsdl(choice('', a, sequence(b, c))));
    expect(await echo({ b: '1', c: '2' })).toEqual({ b: '1', c: '2' });
    await expect(echo({})).rejects.toThrow('needs one of "a", "b", "c"');
    await expect(echo({ a: '1', b: '2', c: '3' })).rejects.toThrow('cannot be given together with');
    await expect(echo({ b: '1' })).rejects.toThrow('Echo.c: is required');
    expect(await post('<t:Echo><t:a/><t:b/><t:c/></t:Echo>')).toContain('cannot be given together');
  });

  it('shares a key among branches', async () => {
    const { echo, bare } = await echoing(
      echoWsdl(choice('', sequence(a, element('b', 'xs:string', optional)), sequence(c, b))),
      { strict: true },
    );
    expect(await echo({ b: '2', c: '3' })).toEqual({ b: '2', c: '3' });
    expect(bare()).toBe('<Echo><c>3</c><b>2</b></Echo>');
  });

  it('wants all of an optional group or none of it', async () => {
    const { echo } = await echoing(
      echoWsdl(sequence(`<xs:group ref="t:Pair" ${optional}/>`), `<xs:group name="Pair">${sequence(a, b)}</xs:group>`),
    );
    expect(await echo({})).toEqual({});
    await expect(echo({ a: '1' })).rejects.toThrow('Echo.b: is required');
  });

  it('reads all in any order, even when strict', async () => {
    expect(await read(echoWsdl(`<xs:all>${a}${b}</xs:all>`), '<b>2</b><a>1</a>', { strict: true })).toEqual({
      a: '1',
      b: '2',
    });
  });

  it('deals the arrays of a repeating sequence out in turn', async () => {
    const { echo, bare } = await echoing(echoWsdl(`<xs:sequence ${many}>${a}${b}</xs:sequence>`), { strict: true });
    expect(await echo({ a: ['1', '3'], b: ['2', '4'] })).toEqual({ a: ['1', '3'], b: ['2', '4'] });
    expect(bare()).toBe('<Echo><a>1</a><b>2</b><a>3</a><b>4</b></Echo>');
    await expect(echo({ a: ['1', '3'], b: ['2'] })).rejects.toThrow('Echo.b: has too few items');
    await expect(echo({ a: ['1'], b: ['2'], $order: ['b', 'a'] })).rejects.toThrow("out of the schema's order");
    await expect(echo({ a: ['1'], b: ['2'], $order: ['a'] })).rejects.toThrow('$order: lists "b" 0 times');
  });

  it('keeps any interleaving of nested repeating groups', async () => {
    const wsdl = echoWsdl(
      choice(many, sequence(element('a', 'xs:string', 'maxOccurs="2"'), element('b', 'xs:string', optional)), c),
    );
    const { post } = await echoing(wsdl, { strict: true });
    const round = fc.constantFrom('a', 'aa', 'ab', 'aab', 'c');
    const property = fc.asyncProperty(fc.array(round, { maxLength: 6 }), async (rounds) => {
      const content = [...rounds.join('')].map((name, at) => `<t:${name}>${at}</t:${name}>`).join('');
      expect((await post(`<t:Echo>${content}</t:Echo>`)).replace(/(<\/?)a:/g, '$1t:')).toContain(
        `"urn:t">${content}</t:Echo>`,
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
    expect(await read(wsdl, '<c>1</c><a>2</a>')).toEqual({ a: ['2'], b: [], c: ['1'], $order: ['c', 'a'] });
  });
});

describe('subtypes and substitution groups', () => {
  const animals =
    complex('Animal', sequence(element('name')), 'abstract="true"') +
    extension(
      'Dog',
      't:Animal',
      `${sequence(element('barks', 'xs:boolean'))}<xs:attribute name="chip" type="xs:int"/>`,
    ) +
    complex('Stone', sequence());
  const wsdl = echoWsdl(sequence(element('pet', 't:Animal')), animals);

  it("writes xsi:type, with the subtype's attributes", async () => {
    const { echo, bare } = await echoing(wsdl);
    const pet = { $type: 'Dog', chip: 7, name: 'Rex', barks: true };
    expect(await echo({ pet })).toEqual({ pet });
    expect(bare()).toContain('<pet xsi:type="a:Dog" chip="7"><name>');
    expect(await echo({ pet: { ...pet, $type: '{urn:t}Dog' } })).toEqual({ pet });
  });

  it('refuses an abstract, unknown or unrelated type on both sides', async () => {
    const { echo, post } = await echoing(wsdl);
    await expect(echo({ pet: { name: 'x' } })).rejects.toThrow('is abstract; set $type to "Dog"');
    await expect(echo({ pet: { $type: 'Dgo' } })).rejects.toThrow('Did you mean "Dog"?');
    await expect(echo({ pet: { $type: 'Stone' } })).rejects.toThrow('does not derive from "Animal"');
    expect(await post('<t:Echo><t:pet><t:name/></t:pet></t:Echo>')).toContain('is abstract');
    expect(await post('<t:Echo><t:pet xsi:type="t:Stone"/></t:Echo>')).toContain('does not derive');
  });

  it('keeps a subtype that the schema does not know', async () => {
    expect(await read(wsdl, '<pet xsi:type="t:Cat"><name>Tom</name><lives>9</lives></pet>')).toEqual({
      pet: { $type: '{urn:t}Cat', name: 'Tom', lives: '9' },
    });
  });

  it('gives each member of a substitution group its own key', async () => {
    const members = `${element('payment', 'xs:decimal', 'abstract="true"')}<xs:element name="card" substitutionGroup="t:payment"/><xs:element name="amex" substitutionGroup="t:card"/>`;
    const { echo } = await echoing(echoWsdl(sequence('<xs:element ref="t:payment"/>'), members));
    expect(await echo({ amex: 5 })).toEqual({ amex: '5' });
    await expect(echo({})).rejects.toThrow('needs one of "card", "amex"');
  });

  it('gives the plain key to the member whose namespace came first', async () => {
    const member = (type, namespace) =>
      schema(element('item', type, 'substitutionGroup="t:head"'), `targetNamespace="${namespace}"`);
    const others = member('xs:string', 'urn:o') + member('xs:int', 'urn:t');
    const grouped = echoWsdl(sequence('<xs:element ref="t:head"/>'), '<xs:element name="head"/>', others);
    expect(await read(grouped, '<item>1</item>')).toEqual({ item: 1 });
  });
});

describe('open content', () => {
  const wsdl = echoWsdl(
    sequence(a, `<xs:any namespace="##other" ${many}/>`),
    '',
    schema(element('count', 'xs:int'), 'targetNamespace="urn:o"'),
  );

  it('keeps what a wildcard matches as XML that stands alone', async () => {
    const { $any } = await read(wsdl, '<a/><o:x k="xs:int">1<y/></o:x>');
    expect($any).toEqual([
      '<o:x xmlns="urn:t" xmlns:o="urn:o" xmlns:xs="http://www.w3.org/2001/XMLSchema" k="xs:int">1<y/></o:x>',
    ]);
    expect(await (await echoing(wsdl, { strict: true })).echo({ a: '', $any })).toEqual({ a: '', $any });
  });

  it('checks what goes into a wildcard', async () => {
    const { echo } = await echoing(wsdl);
    expect((await echo({ a: '', $any: [data(3).name('count').namespace('urn:o')] })).$any).toEqual([
      '<b:count xmlns:b="urn:o">3</b:count>',
    ]);
    await expect(echo({ a: '', $any: [data('x').name('count').namespace('urn:o')] })).rejects.toThrow(
      'is not an integer',
    );
    await expect(echo({ a: '', $any: ['<x xmlns="urn:o"/></Echo>'] })).rejects.toThrow(
      '$any[0]: is not one well-formed element',
    );
    await expect(echo({ a: '', $any: ['<x/>'] })).rejects.toThrow('does not allow the namespace');
  });

  it.each([
    ['text'],
    [5],
    [2.5],
    [5n],
    [true],
    [new Date(0)],
    [new Uint8Array(1)],
    [{ x: ['1', '2'], '@k': 'v', '{urn:o}y': { z: 3 } }],
    [{ $type: 'EchoType', v: 'x' }],
  ])('carries %o as anyType', async (v) =>
    expect(await (await echoing(echoWsdl(sequence('<xs:element name="v"/>')))).echo({ v })).toEqual({ v }),
  );

  it('keeps mixed content in its order', async () => {
    const mixed = echoWsdl(complex('EchoType', sequence(element('b', 'xs:string', many)), 'mixed="true"'));
    const value = await read(mixed, 'Dear <b>Ann</b> &amp; <b>Bo</b>!');
    expect(value).toEqual({
      b: ['Ann', 'Bo'],
      $value: ['Dear ', ' & ', '!'],
      $order: ['$value', 'b', '$value', 'b', '$value'],
    });
    const { echo, bare } = await echoing(mixed, { strict: true });
    expect(await echo(value)).toEqual(value);
    expect(bare()).toBe('<Echo>Dear <b>Ann</b> &amp; <b>Bo</b>!</Echo>');
    expect(await echo({ $value: 'only text' })).toEqual({ b: [], $value: 'only text' });
  });
});

describe('what live services do', () => {
  const wsdl = echoWsdl(sequence(a, element('n', 'xs:int')));

  it.each([
    ['another order', '<n>2</n><a>1</a>', { a: '1', n: 2 }, "out of the schema's order", undefined],
    ['the wrong form', '<a xmlns="">1</a><n>2</n>', { a: '1', n: 2 }, 'Expected it in the namespace', undefined],
    [
      'a new element',
      '<a>1</a><fresh><x>y</x></fresh><n>2</n>',
      { a: '1', n: 2, fresh: { x: 'y' } },
      'no element "fresh"',
      'no element "fresh"',
    ],
    ['a missing element', '<a>1</a>', { a: '1' }, 'n: is required', 'Echo.n: is required'],
    ['a repeat', '<a>1</a><n>2</n><n>3</n>', { a: '1', n: [2, 3] }, 'only once', 'Echo.n: may occur only once'],
    [
      'a new attribute',
      '<a>1</a><n unit="kg">2</n>',
      { a: '1', n: 2, 'n@unit': 'kg' },
      'no attribute',
      'Echo.n: has no attribute',
    ],
    ['a nil', '<a xsi:nil="1"/><n>2</n>', { a: null, n: 2 }, 'not nillable', 'Echo.a: is nil'],
  ])('%s', async (_, content, tolerated, strictly, byServer) => {
    expect(await read(wsdl, content)).toEqual(tolerated);
    await expect(read(wsdl, content, { strict: true })).rejects.toThrow(strictly);
    const reply = await (await echoing(wsdl)).post(`<Echo xmlns="urn:t">${content}</Echo>`);
    if (byServer) expect(reply).toMatch(new RegExp(`:Client<.*${byServer}`));
    else expect(reply).toContain('<a:a>1</a:a><a:n>2</a:n>');
  });
});
