import { fileURLToPath } from 'node:url';
import { addressing, createServer, data, defineService } from '@anywire/core';
import '@anywire/http';
import { wsSecurity } from '@anywire/security';
import { loadWsdl } from '@anywire/wsdl';
import { expect, it, onTestFinished } from 'vitest';
import { bank } from '../../packages/security/test/bank.ts';
import { identity } from '../../packages/security/test/identities.ts';
import { complex, element, schema, sequence, wsdlOf } from '../../packages/wsdl/test/fixtures.ts';
import { describeWith, output, run, tempDir } from '../support/index.ts';

const [alice, shop] = [identity('alice'), identity('shop')];
const peer = fileURLToPath(new URL('zeep_peer.py', import.meta.url));
const text = 'thé\u2028<&>';
const types = schema(element('Echo', 't:E') + complex('E', sequence(element('text'))));

/** What zeep makes of each case, against a server with these options. */
async function zeepCalls(options, cases, wsdl = wsdlOf(types)) {
  const Echo = (input, call) => ({ text: `${call.principal.name}: ${input.text}` });
  const services = [
    defineService(
      await loadWsdl(wsdl.replace('<soap:binding ', '$&transport="http://schemas.xmlsoap.org/soap/http" ')),
      { Echo },
    ),
  ];
  const server = createServer('http://127.0.0.1:0/', { services, interceptors: [wsSecurity(options)] });
  onTestFinished(() => server.close());
  await server.listen();
  const files = { keyFile: alice.keyFile, certFile: alice.certFile, peerFile: shop.certFile };
  const all = JSON.stringify(cases.map((one) => ({ ...files, ...one })));
  return JSON.parse(await output('/usr/bin/python3', [peer, 'call', server.url, all]));
}

describeWith(['zeep', 'xmlsec'], 'WS-Security with zeep and xmlsec1', () => {
  const users = { alice: 'sésame' };
  const mutual = { trust: { alice: alice.cert }, sign: shop.pair };
  const served = `alice: ${text}`;

  it("accepts zeep's tokens", async () => {
    const cases = [
      { password: 'sésame' },
      { password: 'sésame', digest: true, timestamp: true },
      { password: 'no', digest: true },
    ];
    expect(await zeepCalls({ users }, cases)).toEqual([
      served,
      served,
      'fault: The user name or the password is wrong',
    ]);
  });

  it("accepts zeep's signatures, and zeep those on the replies", async () => {
    const cases = [
      { sign: 'Signature' },
      { sign: 'BinarySignature', password: 'x', timestamp: true },
      { sign: 'BinarySignature', sha1: true },
      { sign: 'BinarySignature', peerFile: alice.certFile },
    ];
    expect(await zeepCalls({ ...mutual, allowSha1: true }, cases)).toEqual([served, served, served, 'unverified']);
  });

  it("takes zeep's WS-Addressing, which it does not sign, once that is excused", async () => {
    const wsaw = 'xmlns:w="http://www.w3.org/2006/05/addressing/wsdl"';
    const wsdl = wsdlOf(types, { inBinding: `<w:UsingAddressing ${wsaw}/>` }).replace(
      '<wsdl:input message',
      `<wsdl:input ${wsaw} w:Action="urn:echo" message`,
    );
    const unsignedHeaders = ['{http://www.w3.org/2005/08/addressing}*'];
    const cases = [{ sign: 'BinarySignature', password: 'sésame', digest: true, timestamp: true }];
    expect(await zeepCalls({ ...mutual, users, unsignedHeaders }, cases, wsdl)).toEqual([served]);
  });

  const awkward = `<n:a xmlns:n="urn:a" xmlns:Z="urn:ab" xmlns:m="urn:m" Z:a="1" n:z="x&#10;&#9;" xml:lang="en" q="m:b">
    <b xmlns="urn:d"><c xmlns=""><![CDATA[]]><![CDATA[<]]>&#13;\u2028\u0085</c><!-- x --><?p q?></b><wsu:e xmlns:wsu="urn:other"/></n:a>`;
  const ids = ['Body', 'Timestamp', 'UsernameToken', 'Action', 'To', 'MessageID'].flatMap((name) => [
    '--id-attr:Id',
    name,
  ]);
  // From version 1.3 on, it has to be told to use a key that the message does not name.
  const common = async () =>
    (await output('xmlsec1', ['--version'])).includes(' 1.2.') ? ids : ['--lax-key-search', ...ids];
  const ours = async (options = {}, algorithm = 'sha256') => {
    const security = { sign: { ...alice.pair, algorithm }, usernameToken: { username: 'a', password: 'b' } };
    const amount = data.xml(awkward);
    return (await bank({})).written(security, { amount, interceptors: [addressing()], ...options });
  };

  it.each([
    ['SOAP 1.1', {}, 'sha256'],
    ['SOAP 1.2', { format: 'soap12', pretty: true, amount: [text, 1] }, 'sha512'],
    ['SHA-1', { use: 'literal' }, 'sha1'],
  ])('signs so that both verify it: %s', async (_, options, algorithm) => {
    const signed = await ours(options, algorithm);
    const dir = tempDir({ signed, changed: signed.replace('#pay<', '#pax<') });
    const xmlsec = async (file) =>
      run('xmlsec1', ['--verify', '--pubkey-cert-pem', alice.certFile, ...(await common()), `${dir}/${file}`]);
    expect(await xmlsec('signed')).toMatchObject({ status: 0, stderr: expect.stringContaining('OK') });
    expect((await xmlsec('changed')).status).toBe(1);
    await output('/usr/bin/python3', [peer, 'verify', alice.certFile], { input: signed });
  });

  it('verifies what xmlsec1 signs, with the prefix lists that Java stacks write', async () => {
    const c14n = 'http://www.w3.org/2001/10/xml-exc-c14n#';
    const list = `<InclusiveNamespaces xmlns="${c14n}" PrefixList="wsse wsu xsd Z #default"/>`;
    const template = (await ours())
      .replace(/(<ds:(?:DigestValue|SignatureValue)>)[^<]*/g, '$1')
      .replace(/<ds:KeyInfo>.*<\/ds:KeyInfo>/, '')
      .replace(/(<ds:Transform [^>]*>)(?:<ec:[^>]*>)?/g, `$1${list}`)
      .replace(/(<ds:CanonicalizationMethod [^>]*)\/>/, `$1>${list}</ds:CanonicalizationMethod>`);
    const flags = ['--sign', '--privkey-pem', shop.keyFile, ...(await common())];
    const signed = await output('xmlsec1', [...flags, `${tempDir({ template })}/template`]);
    expect(await (await bank({ trust: [shop.cert] })).outcome(signed)).toBe('paid');
  });
});
