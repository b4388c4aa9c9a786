import { addressing, defineService, Fault } from '@anywire/core';
import { loadWsdl } from '@anywire/wsdl';
import { describe, expect, it } from 'vitest';
import { complex, connect, echoing, element, optional, schema, sequence, wsdlOf } from './fixtures.ts';

const wsa = 'http://www.w3.org/2005/08/addressing';
const types = schema(element('Echo', 't:E') + complex('E', sequence(element('a', 'xs:string', optional))));
const under = (assertions) =>
  wsdlOf(types, {
    inBinding: `<p:Policy xmlns:p="http://www.w3.org/ns/ws-policy" xmlns:sp="http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702"
      xmlns:am="http://www.w3.org/2007/05/addressing/metadata">${assertions}</p:Policy>`,
  });
const actionOf = ({ headers }) => headers.find(({ name }) => name === 'Action')?.value;
const bare = '<t:Echo/>';

describe('a WSDL and WS-Addressing', () => {
  it('switches it on for both sides, with its actions', async () => {
    const { client, sent, post } = await echoing(under('<am:Addressing/>'), {}, {});
    expect(actionOf(await client.request('Echo', [{}]))).toBe('urn:t:Type:EchoResponse');
    expect(sent[0]).toMatch(/<wsa:Action \w+:mustUnderstand="1"[^>]*>urn:t:Type:EchoRequest</);
    expect(await post(bare)).toContain('MessageAddressingHeaderRequired');
    await expect(client.request('Echo', [{}], { action: 'urn:x' })).rejects.toMatchObject({
      code: `{${wsa}}ActionNotSupported`,
    });
  });

  it('stays tolerant where it is optional, and off where it is not mentioned', async () => {
    const tolerant = await echoing(under('<am:Addressing p:Optional="true"/>'));
    expect(await tolerant.post(bare)).not.toMatch(/Fault|addressing/);
    expect(actionOf(await tolerant.client.request('Echo', [{}]))).toBeDefined();
    const plain = await echoing(wsdlOf(types));
    await plain.echo({});
    expect(plain.sent[0]).not.toContain(wsa);
  });

  it("gives way to the user's own, which keeps the WSDL's actions, also for a remembered fault", async () => {
    const wsdl = under('<am:Addressing/>').replace(
      '<wsdl:output message="t:Echo"/>',
      '$&<wsdl:fault name="Oops" message="t:Echo"/>',
    );
    const contract = await loadWsdl(wsdl);
    const seen = [];
    const Echo = (_, call) => {
      seen.push(...call.headers.filter(({ name }) => name === 'To').map(({ value }) => value));
      throw new Fault('Sender', 'oops', { type: 'Oops', detail: {} });
    };
    const server = { services: [defineService(contract, { Echo })], checkAction: true };
    const { client } = await connect(contract, server, { interceptors: [addressing({ to: 'urn:there' })] });
    for (const _ of [1, 2])
      expect(actionOf(await client.request('Echo', [{}], { id: 'a' }).catch((fault) => fault))).toBe(
        'urn:t:Type:Echo:Fault:Oops',
      );
    expect(seen).toEqual(['urn:there']);
  });

  it('does not refuse a policy of signatures and UsernameTokens', async () => {
    const nest = (name, content = '') => `<sp:${name}><p:Policy>${content}</p:Policy></sp:${name}>`;
    const token = nest('X509Token', '<sp:WssX509V3Token10/>');
    const binding = nest(
      'AsymmetricBinding',
      `${nest('InitiatorToken', token)}${nest('RecipientToken', token)}<sp:IncludeTimestamp/>`,
    );
    const rest = `<sp:SignedParts><sp:Body/></sp:SignedParts>${nest('SignedSupportingTokens', nest('UsernameToken', '<sp:HashPassword/>'))}${nest('Wss10')}`;
    expect(await (await echoing(under(binding + rest))).echo({ a: 'x' })).toEqual({ a: 'x' });
  });
});
