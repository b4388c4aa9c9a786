import { readdirSync } from 'node:fs';
import { loadWsdl } from '@anywire/wsdl';
import { describeWsdl, generateTypes } from '@anywire/wsdl/generate';
import { beforeAll, expect, it } from 'vitest';
import { definitions, schema } from '../../packages/wsdl/test/fixtures.ts';
import { corpusPath, describeWith } from '../support/index.ts';
import { compile, libxml2, roundTrip } from './judges.ts';

// docs/wsdl-corpus.md reports these counts and exceptions.

const load = (file, options) => loadWsdl(corpusPath('wsdl', file), { strict: true, ...options });

async function sweep(file) {
  const first = await load(file);
  const found = { file, types: generateTypes(first), operations: 0, messages: 0, flawed: [], literal: {} };
  for (const [index, { name: port, service, operations, flawed }] of describeWsdl(first).entries()) {
    const contract = index === 0 ? first : await load(file, { port, service });
    found.flawed.push(...flawed.map(({ name }) => `${file} ${name}`));
    for (const { name, output, style, use } of operations) {
      found.operations++;
      for (const direction of output ? ['input', 'output'] : ['input']) {
        const { envelope } = roundTrip(contract, name, direction);
        found.messages++;
        if (style === 'document' && use === 'literal') found.literal[`${port}.${name}.${direction}.xml`] = envelope;
      }
    }
  }
  return found;
}

describeWith(['corpus', 'lxml'], "vendors' WSDLs", () => {
  const swept = [];
  const sum = (count) => swept.reduce((total, each) => total + count(each), 0);

  beforeAll(async () => {
    const files = readdirSync(corpusPath('wsdl'), { recursive: true }).filter((file) => file.endsWith('.wsdl'));
    for (const file of files.sort()) swept.push(await sweep(file));
  }, 400_000);

  it('load, and every sound operation has samples that survive writing, reading and writing', () => {
    expect([swept.length, sum(({ operations }) => operations), sum(({ messages }) => messages)]).toEqual([
      44, 4411, 8820,
    ]);
    expect(swept.flatMap(({ flawed }) => flawed)).toEqual([
      'amazon.wsdl GetRecipientVerificationStatus',
      'data_exchange.wsdl submit',
      'data_exchange.wsdl getNext',
      'data_exchange.wsdl getParticularBatch',
      'geotrust.wsdl GetQuickApproverList',
      'iws.wsdl InsereTrajeto',
      'iws.wsdl InsereEntidade',
      'iws.wsdl BuscaTrajeto',
    ]);
  });

  it('give types that compile', async () => {
    expect(
      await compile(Object.fromEntries(swept.map(({ file, types }) => [`${file.replace('/', '-')}.ts`, types]))),
    ).toEqual([]);
  });

  it('give document/literal samples that libxml2 finds valid', { timeout: 300_000 }, async () => {
    const exceptions = {};
    let valid = 0;
    for (const { file, literal } of swept) {
      const count = Object.keys(literal).length;
      const verdict = count === 0 ? undefined : await libxml2(corpusPath('wsdl', file), literal);
      if (verdict === `${count} of ${count} valid`) valid += count;
      else if (verdict !== undefined) exceptions[file] = `${count}: ${verdict}`;
    }
    expect({ valid, exceptions }).toEqual({
      valid: 8412,
      exceptions: {
        'crowd.wsdl': expect.stringMatching(/^94: schemas rejected: .* not indicated by an import/),
        'onvif/remotediscovery.wsdl': expect.stringMatching(
          /^6: schemas rejected: .*EndpointReference' does not resolve/,
        ),
        'ratp.wsdl': expect.stringMatching(/^48: schemas rejected: .* not indicated by an import/),
      },
    });
  });

  const untyped = (kind, ...names) => names.map((name) => `<xs:${kind} name="${name}"/>`).join('');
  const inNamespace = (namespace) => `targetNamespace="${namespace}"`;
  const geotrust = 'http://api.geotrust.com/webtrust/query';
  const message = (name, part) =>
    `<wsdl:message name="${name}"><wsdl:part name="${part}" element="q:${name}" xmlns:q="${geotrust}"/></wsdl:message>`;

  it.each([
    [
      'amazon.wsdl',
      schema(
        untyped('element', 'GetRecipientVerificationStatus', 'GetRecipientVerificationStatusResponse'),
        inNamespace('http://fps.amazonaws.com/doc/2008-09-17/'),
      ),
    ],
    [
      'data_exchange.wsdl',
      schema(
        '<xs:complexType name="YFUDataExchange"><xs:sequence><xs:any minOccurs="0" maxOccurs="unbounded"/></xs:sequence></xs:complexType>',
        '',
      ),
    ],
    [
      'geotrust.wsdl',
      definitions(
        message('GetQuickApproverList', 'parameters') +
          message('GetQuickApproverListResponse', 'GetQuickApproverListResultPart'),
      ),
    ],
    [
      'iws.wsdl',
      schema('<xs:simpleType name="TDate"><xs:restriction base="xs:string"/></xs:simpleType>', inNamespace('urn:')),
    ],
  ])('%s is whole with a supplement', async (file, supplement) => {
    const contract = await load(file, { supplements: [supplement] });
    expect(describeWsdl(contract).flatMap(({ flawed }) => flawed)).toEqual([]);
    for (const name of contract.operationNames)
      for (const direction of ['input', 'output']) roundTrip(contract, name, direction);
  });
});
