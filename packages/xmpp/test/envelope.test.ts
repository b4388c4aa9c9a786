import { randomBytes } from 'node:crypto';
import { defaultLimits, type Message } from '@anywire/core';
import { limitError, utf8 } from '@anywire/core/kit';
import { escapeAttribute, escapeText } from '@anywire/xml';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWith } from '../../../test/support/index.ts';
import { findPayload, readPayload } from '../src/envelope/payload.ts';
import { useChat } from './chat.ts';

const soap12 = 'http://www.w3.org/2003/05/soap-envelope';
const envelope = (body: string) =>
  `<s:Envelope xmlns:s="${soap12}" xmlns:unused="urn:u"><s:Body>${body}</s:Body></s:Envelope>`;
const textOf = (message: Message | undefined) => Buffer.from(message?.body as Uint8Array).toString();

describeWith(['prosody'], 'an envelope that passes through Prosody', () => {
  const chat = useChat();

  async function mirror(scheme = 'xmpp', query = '') {
    const resource = chat.resource();
    await chat.calc(chat.url('bob', resource), { dispatch: async (request: Message) => request }).server.listen();
    const client = chat.client(chat.url('alice', `bob@localhost/${resource}${query}`, scheme));
    return async (body: string | Uint8Array, contentType = '') => textOf(await client.send({ contentType, body }));
  }

  it("tells its caller which of the server's limits it passed", async () => {
    const resource = chat.resource();
    const dispatch = () => Promise.reject(limitError('The number of calls', 'pendingCalls', defaultLimits));
    await chat.calc(chat.url('bob', resource), { dispatch }).server.listen();
    const sent = chat.client(chat.url('alice', `bob@localhost/${resource}`)).send({ body: envelope('') });
    await expect(sent).rejects.toMatchObject({ code: 'limit', limit: 'pendingCalls' });
  });

  it.each(['xmpp', 'jabber'])('comes back by %s: byte for byte, whatever it holds', async (scheme) => {
    const bits = fc.constantFrom(
      '\r',
      '\n',
      '\t',
      ' ',
      '&',
      '<',
      '>',
      '"',
      "'",
      ']]>',
      'é🌍',
      'p:name',
      'x'.repeat(70),
      '0;',
    );
    const text = fc.array(bits, { maxLength: 4 }).map((all) => all.join(''));
    const leaves = fc.oneof(
      text.map(escapeText),
      fc.constantFrom(
        '<!-- c -->',
        '<?pi x?>',
        '<![CDATA[<&]]>',
        '\r\n  ',
        '&#x41;',
        '<e/>',
        '<s:Value>s:Sender</s:Value>',
      ),
    );
    const names = fc.constantFrom(
      ['a', ''],
      ['p:b', ' xmlns:p="urn:p" p:q="p:r"'],
      ['c', " xmlns='urn:d'"],
      ['d', ' xmlns="" xml:lang="en"'],
    );
    const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
      content: fc.array(fc.oneof({ maxDepth: 3 }, leaves, tie('element')), { maxLength: 3 }).map((all) => all.join('')),
      element: fc
        .tuple(names, text, tie('content'))
        .map(
          ([[name, declared], value, inner]) => `<${name}${declared}  k="${escapeAttribute(value)}">${inner}</${name}>`,
        ),
    }));
    const send = await mirror(scheme);
    await fc.assert(
      fc.asyncProperty(
        content,
        fc.constantFrom('', '<?xml version="1.0" encoding="UTF-8"?>\n<!-- x -->'),
        async (body, prolog) => {
          const xml = `${prolog}${envelope(body)}\n`;
          expect(await send(xml)).toBe(xml);
        },
      ),
      { seed: 72, numRuns: 200 },
    );
  });

  it('keeps only its names and text with ?plain, which is why the copy is sent', async () => {
    const back = await (await mirror('xmpp', '?plain'))(envelope('<p:a xmlns:p="urn:p"><b>x&#13;</b></p:a>'));
    expect(back).toBe(
      `<Envelope xmlns="${soap12}"><Body><a xmlns="urn:p"><b xmlns="">x&#13;</b></a></Body></Envelope>`,
    );
  });

  it('may nearly fill a stanza with a value that does not compress', async () => {
    const xml = envelope(`<a>${randomBytes(190_000).toString('base64')}</a>`);
    expect(await (await mirror())(xml)).toBe(xml);
  });

  it('becomes UTF-8', async () => {
    const latin1 = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${envelope('<a>é</a>')}`, 'latin1');
    expect(await (await mirror())(latin1)).toBe(envelope('<a>é</a>'));
  });

  it('is XML-RPC where its root says so', async () => {
    const xml = '<methodCall><methodName>a.b</methodName><params/></methodCall>';
    expect([await (await mirror())(xml), await (await mirror('xmpp', '?plain'))(xml)]).toEqual([xml, xml]);
  });

  it.each([
    ['multipart/related; boundary=b', '--b', 'unsupported'],
    ['application/json', '{}', 'unsupported'],
    ['text/xml', '<other/>', 'unsupported'],
    ['text/xml', `${envelope('')}</iq><message to="x"/>`, 'malformed'],
    ['text/xml', `<!DOCTYPE a>${envelope('')}`, 'malformed'],
  ])('is refused before sending if it is %s such as %s', async (contentType, body, code) => {
    await expect((await mirror())(body, contentType)).rejects.toMatchObject({ code, mayHaveBeenDelivered: false });
  });
});

function stored(name: string) {
  const attrs = {
    xmlns: soap12,
    'xmlns:ns1': 'urn:anywire:xmpp:1',
    'ns1:note': 'traceparent=00-ab&.role=one-way&.id=7',
    'ns1:copy':
      'eJyzKbZyzStLzckvSFWoyM3JK7YqtlXKKCkpsNLXLy8v1ys31ssvStc3MjAw1jcw1S/OTyzQTYVqULKzKbZyyk+ptLNJtGMwsrbRT7Sz0YcJ6SNMtgMA2f4hZQ==',
  };
  const body = { name: 'Body', attrs: {}, children: [{ name, attrs: { xmlns: '' }, children: ['long'] }] };
  const payload = findPayload({
    name: 'message',
    attrs: {},
    children: [{ name: 'Envelope', attrs, children: [body] }],
  });
  return payload && readPayload(payload, defaultLimits);
}

it('reads a stored message of version 1', () => {
  const body = utf8(`<s:Envelope xmlns:s="${soap12}"><s:Body><a>long</a></s:Body></s:Envelope>`);
  expect(stored('a')).toMatchObject({ id: '7', headers: { traceparent: '00-ab' }, body });
});

it('believes the envelope where the copy says something else', () => {
  expect(textOf(stored('changed'))).toContain('<changed xmlns="">long</changed>');
});
