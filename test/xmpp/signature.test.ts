import type { Message } from '@anywire/core';
import { expect, it } from 'vitest';
import { useChat } from '../../packages/xmpp/test/chat.ts';
import { describeWith, output, run, tempDir, writeIn } from '../support/index.ts';

const c14n = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const template = `<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <s:Header><ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#"><ds:SignedInfo>
    <ds:CanonicalizationMethod Algorithm="${c14n}"/>
    <ds:SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#hmac-sha256"/>
    <ds:Reference URI="#body"><ds:Transforms><ds:Transform Algorithm="${c14n}"/></ds:Transforms>
      <ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><ds:DigestValue/></ds:Reference>
  </ds:SignedInfo><ds:SignatureValue/></ds:Signature></s:Header>
  <s:Body Id="body"><c:pay xmlns:c="urn:Calc" xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
    <memo i:type="xsd:string" lines="a&#10;b">é&#13;\n</memo></c:pay></s:Body>
</s:Envelope>`;

describeWith(['prosody', 'xmlsec'], 'an envelope that xmlsec1 has signed', () => {
  const chat = useChat();

  it.each([
    ['verifies after XEP-0072', 'xmpp', '', true],
    ['verifies after jabber: with nothing added', 'jabber', '?plain', true],
    ['is broken by Prosody without the copy', 'xmpp', '?plain', false],
  ])('%s', async (_, scheme, query, verifies) => {
    const dir = tempDir({ key: 'a shared secret', template });
    const key = ['--hmackey', `${dir}/key`, '--id-attr:Id', 'Body'];
    const signed = await output('xmlsec1', ['--sign', ...key, `${dir}/template`]);
    const resource = chat.resource();
    await chat.calc(chat.url('bob', resource), { dispatch: async (request: Message) => request }).server.listen();
    const back = await chat
      .client(chat.url('alice', `bob@localhost/${resource}${query}`, scheme))
      .send({ body: signed });
    const check = await run('xmlsec1', ['--verify', ...key, writeIn(dir, 'back', back?.body as Uint8Array)]);
    expect(check.status === 0, check.stderr).toBe(verifies);
  });
});
