import { createPrivateKey, randomBytes, X509Certificate } from 'node:crypto';
import { addressing, data } from '@anywire/core';
import { createTickets, sendTicket, wsSecurity } from '@anywire/security';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { certificates } from '../../../test/support/index.ts';
import { failureOf } from '../../core/test/harness.ts';
import { bank } from './bank.ts';
import { identity } from './identities.ts';

const [alice, shop] = [identity('alice'), identity('shop')];
const signed = { sign: alice.pair };
const trusting = { trust: [alice.cert] };
const note = (value) => ({ name: 'Note', namespace: 'urn:Notes', value });
afterEach(() => vi.useRealTimers());

describe('a signed call', () => {
  it.each([{ format: 'soap11' }, { format: 'soap12', pretty: true }, { use: 'literal' }])(
    'is verified both ways, each side against its peer: %o',
    async (options) => {
      const { client, calls } = await bank({ ...trusting, sign: shop.pair }, { after: [addressing()] });
      const text = ' a\r\n\u2028\u0085\t<&>é🍵 ';
      const caller = client({ ...signed, trust: [shop.cert] }, { ...options, interceptors: [addressing()] });
      const reply = await caller.request('pay', [text], { headers: [note('n')] });
      expect(reply.result).toBe(text);
      expect(reply.headers.map(({ name }) => name)).toEqual(['Action', 'RelatesTo', 'To']);
      expect(calls[0].principal).toMatchObject({ name: 'O=Shop, CN=alice' });
      expect(calls[0].header('Note').value).toBe('n');
      const wrong = await failureOf(client({ ...signed, ...trusting }).call('pay', 1));
      expect(wrong).toMatchObject({ code: 'untrusted', mayHaveBeenDelivered: true });
    },
  );

  it('trusts a signed fault, and only hints at an unsigned one', async () => {
    const { client } = await bank({ ...trusting, sign: shop.pair });
    const trust = [shop.cert];
    await expect(client({ ...signed, trust }).call('nothing')).rejects.toMatchObject({ name: 'Fault' });
    await expect(client({ sign: shop.pair, trust }).call('pay')).rejects.toMatchObject({
      code: 'untrusted',
      message: expect.stringContaining('any trusted certificate'),
    });
  });

  it('takes keys as encrypted PEM and as PKCS#12, and certificates as DER and by name', async () => {
    const { client, calls } = await bank({ trust: { alice: new X509Certificate(alice.cert).raw } });
    const encryption = { type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase: 'sesame' };
    const key = createPrivateKey(alice.pair.key).export(encryption);
    const old = ' -keypbe PBE-SHA1-3DES -certpbe PBE-SHA1-3DES -macalg sha1';
    for (const keys of [{ key, cert: shop.cert + alice.cert }, { pfx: alice.pfx() }, { pfx: alice.pfx(old) }]) {
      await client({ sign: { ...keys, passphrase: 'sesame' } }).call('pay', 1);
      expect(() => wsSecurity({ sign: { ...keys, passphrase: 'wrong' } })).toThrow('passphrase');
    }
    expect(calls.map(({ principal }) => principal.name)).toEqual(['alice', 'alice', 'alice']);
    expect(() => wsSecurity({ sign: { key: alice.pair.key, cert: shop.cert } })).toThrow('does not belong');
    const { key: ecKey, cert } = certificates().client;
    expect(() => wsSecurity({ sign: { key: ecKey, cert } })).toThrow('need RSA');
  });

  it('uses SHA-1 only on request', async () => {
    const [strict, lenient] = [await bank(trusting), await bank({ ...trusting, allowSha1: true })];
    expect(await strict.written(signed)).not.toContain('sha1');
    const text = await strict.written({ sign: { ...alice.pair, algorithm: 'sha1' } });
    expect(await strict.outcome(text)).toMatch(/^UnsupportedAlgorithm.*allowSha1/);
    expect(await lenient.outcome(text)).toBe('paid');
  });

  it('is signed over the base64 of what MTOM packs, and brings no unsigned attachment', async () => {
    const { client } = await bank({ ...trusting, sign: shop.pair });
    const bytes = new Uint8Array(randomBytes(200_000));
    const caller = client({ ...signed, trust: [shop.cert] });
    const { result } = await caller.request('pay', [bytes], { packaging: 'mtom' });
    expect(Buffer.compare(result, bytes)).toBe(0);
    await expect(client(signed).request('pay', [1], { parts: [{ body: bytes }] })).rejects.toThrow('unsignedParts');
    const lenient = await bank({ ...trusting, unsignedParts: true });
    expect((await lenient.client(signed).request('pay', [1], { parts: [{ body: bytes }] })).result).toBe(1);
  });

  it('hands on only the headers that are signed or excused', async () => {
    const { client, calls } = await bank({ ...trusting, unsignedHeaders: ['{urn:Notes}Hint'] });
    const caller = client({ sign: { ...alice.pair, headers: ['Note'] } });
    const headers = [note(1), { ...note(2), name: 'Hint' }, { ...note(3), name: 'Extra' }];
    await caller.request('pay', [1], { headers });
    expect(calls[0].headers.map(({ name }) => name)).toEqual(['Note', 'Hint']);
    const mandatory = [{ ...headers[2], mustUnderstand: true }];
    await expect(caller.request('pay', [1], { headers: mandatory })).rejects.toThrow('{urn:Notes}Extra is not signed');
  });

  it('covers a ticket, which then names the principal', async () => {
    const tickets = createTickets({ keys: ['k'.repeat(32)] });
    const { client, calls } = await bank(trusting, { after: [tickets.require()] });
    await client(signed, { interceptors: [sendTicket(tickets.issue('bob'))] }).call('pay', 1);
    expect(calls[0].principal).toEqual({ name: 'bob' });
  });

  it('leaves ids in the data alone, and a comment does not cut a value short', async () => {
    const { written, outcome, calls } = await bank(trusting);
    expect(await outcome(await written(signed, { amount: data.xml('<a><b Id="1"/><b Id="1"/></a>') }))).toBe('paid');
    expect(await outcome((await written(signed)).replace('>ten<', '>t<!-- x -->en<'))).toBe('paid');
    expect(calls[1].args).toEqual(['ten']);
    expect(calls[1].envelope.text).not.toContain('<!--');
  });
});

describe('a signed message is refused', () => {
  const bodyOf = (text) => /<(\w+):Body.*<\/\1:Body>/s.exec(text)[0];
  const forged = (text) => bodyOf(text).replace('>ten<', '>all<');
  const unnamed = (xml) => xml.replace(/ wsu:Id="[^"]*"/, '');
  const moved = (text, body) =>
    text.replace(bodyOf(text), body).replace('</wsse:Security>', `</wsse:Security><Wrap>${bodyOf(text)}</Wrap>`);
  const timestampOf = (text) => /<wsu:Timestamp.*<\/wsu:Timestamp>/.exec(text)[0];

  it.each([
    ['with a changed Body', (text) => text.replace('>ten<', '>all<'), 'FailedCheck: Body has changed'],
    ['with a changed header', (text) => text.replace('>memo<', '>else<'), 'FailedCheck: Note has changed'],
    ['with a changed Timestamp', (text) => text.replace(/Expires>2/, 'Expires>3'), 'FailedCheck: Timestamp'],
    ['with a type prefix bound anew', (text) => text.replace(/xmlns:xsd="[^"]*"/, 'xmlns:xsd="urn:x"'), 'FailedCheck'],
    ['without its Timestamp', (text) => text.replace(timestampOf(text), ''), 'FailedCheck: The signature refers'],
    [
      'with a second Body after it',
      (text) => text.replace(bodyOf(text), `$&${unnamed(forged(text))}`),
      'InvalidSecurity: Envelope has more than one Body',
    ],
    [
      'with a second Body before it',
      (text) => text.replace(bodyOf(text), `${unnamed(forged(text))}$&`),
      'InvalidSecurity: Envelope has more than one Body',
    ],
    [
      'with anything after the Body',
      (text) => text.replace(bodyOf(text), '$&<more id="ref-1"/>'),
      'InvalidSecurity: Nothing may follow',
    ],
    [
      'with its Body moved',
      (text) => moved(text, unnamed(forged(text))),
      'InvalidSecurity: The signature does not cover the Body',
    ],
    ['with duplicate ids', (text) => moved(text, forged(text)), 'InvalidSecurity: Two elements have the id'],
    [
      'with its Timestamp moved',
      (text) => text.replace(timestampOf(text), `<Wrap>$&</Wrap>${unnamed(timestampOf(text))}`),
      'InvalidSecurity: The signature does not cover the Timestamp',
    ],
    [
      'with no signature',
      (text) => text.replace(/<ds:Signature .*<\/ds:Signature>/s, ''),
      'InvalidSecurity: The message is not signed',
    ],
    [
      'with two Security headers',
      (text) => text.replace(/<wsse:Security .*<\/wsse:Security>/s, '$&$&'),
      'InvalidSecurity: The message has more',
    ],
    ['with an HMAC for a signature', (text) => text.replace('rsa-sha256', 'hmac-sha256'), 'UnsupportedAlgorithm'],
    ['cut short', (text) => text.slice(0, -30), 'InvalidSecurity: The message cannot be read'],
  ])('%s', async (_, change, fault) => {
    const { written, outcome, calls } = await bank(trusting);
    const text = await written(signed, { headers: [note('memo')] });
    expect(await outcome(change(text))).toMatch(fault);
    expect(calls).toEqual([]);
    expect(await outcome(text)).toBe('paid');
  });

  it('from a stranger, whatever certificate it brings', async () => {
    const { written, outcome } = await bank(trusting);
    expect(await outcome(await written({ sign: shop.pair }))).toMatch('FailedCheck: The signature does not verify');
  });

  it('once its Timestamp, or the certificate, has expired', async () => {
    const { written, outcome } = await bank(trusting);
    const text = await written(signed);
    vi.setSystemTime(Date.now() + 3_600_000);
    expect(await outcome(text)).toMatch('MessageExpired');
    vi.setSystemTime(Date.now() + 3 * 86_400_000);
    expect(await outcome(await written(signed))).toMatch('InvalidSecurityToken');
  });

  it('when it is replayed, though not when it is redelivered', async () => {
    const { written, outcome, calls } = await bank(trusting);
    const text = await written(signed);
    expect([await outcome(text, { id: 'a' }), await outcome(text, { id: 'a' })]).toEqual(['paid', 'paid']);
    expect(await outcome(text, { id: 'b' })).toMatch('FailedAuthentication');
    expect(calls).toHaveLength(1);
  });

  it('or read as it was signed, whatever is spliced into it', async () => {
    const { written, outcome, calls } = await bank(trusting);
    const text = await written(signed);
    const piece = fc.constantFrom(
      '',
      'x',
      ' ',
      '<a/>',
      '<!---->',
      '<![CDATA[]]>',
      '<?p?>',
      ' xmlns="urn:x"',
      ' a="1"',
      '&#10;',
    );
    const splice = fc.asyncProperty(fc.nat(text.length), fc.nat(3), piece, async (at, cut, added) => {
      expect(await outcome(text.slice(0, at) + added + text.slice(at + cut), { id: 'a' })).not.toMatch(
        'Internal error',
      );
    });
    await fc.assert(splice, { numRuns: 400, seed: 7 });
    expect(calls.map(({ args }) => args)).toEqual([['ten']]);
  });
});
