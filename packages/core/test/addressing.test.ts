import {
  Attachment,
  addressing,
  createClient,
  createServer,
  data,
  decodeMessage,
  Fault,
  local,
  mtom,
  withCall,
} from '@anywire/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connect, envelope, SOAP12 } from './harness.ts';

const wsa = 'http://www.w3.org/2005/08/addressing';
const block = (name, content) => `<a:${name} xmlns:a="${wsa}">${content}</a:${name}>`;
const reference = (name, address, more = '') => block(name, `<a:Address>${address}</a:Address>${more}`);
const basics = block('Action', 'urn:echo') + block('MessageID', 'urn:m:1');
const byName = (headers) => Object.fromEntries(headers.map(({ name, value }) => [name, value]));

async function addressed(options = {}, client = {}) {
  const calls = [];
  const echo = withCall((call, value) => {
    calls.push(call);
    if (value === 'no') throw new Fault('Sender', 'no');
    return value;
  });
  const rig = await connect({ echo }, { server: { interceptors: [addressing(options)] }, client });
  const send = async (header, message, value = 'hi') => {
    const { text } = await rig.post(envelope(`<t:echo><v>${value}</v></t:echo>`, { header, version: SOAP12 }), message);
    return text && decodeMessage(text);
  };
  return { ...rig, calls, send };
}

async function inbox(url) {
  const received = [];
  const dispatch = async (message) => void received.push({ ...(await decodeMessage(message.body)), message });
  const server = createServer(url, { dispatch });
  onTestFinished(() => server.close());
  await server.listen();
  return received;
}

describe('WS-Addressing', () => {
  it.each(['soap11', 'soap12'])('addresses a request and its reply in %s', async (format) => {
    const { client, calls, url } = await addressed({}, { format, interceptors: [addressing()] });
    const { id, headers } = await client.request('echo', [1]);
    expect(byName(calls[0].headers)).toEqual({ Action: 'urn:Test#echo', To: url, MessageID: `urn:uuid:${id}` });
    expect(byName(headers)).toEqual({
      Action: 'urn:Test#echoResponse',
      RelatesTo: `urn:uuid:${id}`,
      To: `${wsa}/anonymous`,
    });
    const fault = await client.call('echo', 'no').catch((error) => error);
    expect(byName(fault.headers).Action).toBe(`${wsa}/soap/fault`);
  });

  it("makes the MessageID the message's id, whatever it looks like", async () => {
    const { client, calls, send } = await addressed({}, { interceptors: [addressing()] });
    for (const id of ['order 7/é', 'urn:order:8']) await client.request('echo', [1], { id });
    for (const id of ['', 'another']) await send(basics, { id });
    expect(calls.map(({ id }) => id)).toEqual(['order 7/é', 'urn:order:8', 'urn:m:1']);
  });

  it('sends one To when the user sets it too, and never a login', async () => {
    const headers = [{ name: 'To', namespace: wsa, value: 'urn:first' }];
    const { client, calls, url } = await addressed({}, { interceptors: [addressing()], headers });
    await client.request('echo', [1], { headers: [{ ...headers[0], value: 'urn:last' }] });
    await client.request('echo', [1], { headers: [{ ...headers[0], value: data.xml(block('To', 'urn:raw')) }] });
    const wire = { ...local, schemes: ['q'], client: (_, context) => local.client(new URL(url), context) };
    const options = { namespace: 'urn:Test', transports: [wire], interceptors: [addressing()] };
    await createClient('q://me:pw@host/v?key=k', options).call('echo', 1);
    const sent = calls.map((call) => call.headers.filter(({ name }) => name === 'To').map(({ value }) => value));
    expect(sent).toEqual([['urn:last'], ['urn:raw'], ['q://host/v']]);
  });

  it('serves a request that is not addressed, unless it is required', async () => {
    expect((await (await addressed()).client.request('echo', [1])).headers).toEqual([]);
    const { client } = await addressed({ required: true });
    await expect(client.call('echo', 1)).rejects.toMatchObject({ code: `{${wsa}}MessageAddressingHeaderRequired` });
  });

  it('answers the draft of 2004 in kind', async () => {
    const draft = 'http://schemas.xmlsoap.org/ws/2004/08/addressing';
    const { headers } = await (await addressed()).send(basics.replaceAll(wsa, draft));
    expect(headers.map(({ namespace }) => namespace)).toEqual([draft, draft, draft]);
    expect(byName(headers).To).toBe(`${draft}/role/anonymous`);
  });

  it.each([
    [basics + block('Action', 'urn:echo'), {}, {}, 'InvalidAddressingHeader InvalidCardinality'],
    [basics, { action: 'urn:other' }, {}, 'InvalidAddressingHeader ActionMismatch'],
    [block('To', 'urn:x'), {}, {}, 'MessageAddressingHeaderRequired'],
    [basics + block('To', 'urn:x'), {}, { to: 'urn:y' }, 'DestinationUnreachable'],
    [basics + block('ReplyTo', ''), {}, {}, 'InvalidAddressingHeader MissingAddressInEPR'],
    [basics + reference('ReplyTo', 'local:a'), {}, {}, 'InvalidAddressingHeader OnlyAnonymousAddressSupported'],
    [
      block('Action', 'urn:e') + reference('ReplyTo', 'local:a'),
      {},
      { allowReplyTo: ['local:a'] },
      'MessageAddressingHeaderRequired',
    ],
  ])('refuses bad headers with the standard fault (%#)', async (header, message, options, codes) => {
    const { send, calls } = await addressed(options);
    const { value, headers } = await send(header, message);
    expect(value.subcodes).toEqual(codes.split(' ').map((code) => `{${wsa}}${code}`));
    expect(byName(headers).Action).toBe(`${wsa}/fault`);
    expect(calls).toEqual([]);
  });

  it('leaves a large MTOM value a stream', async () => {
    const sides = {
      interceptors: [addressing()],
      packaging: mtom({ streamed: true }),
      limits: { messageSize: 2 ** 20 },
    };
    const size = async (file) => {
      let total = 0;
      for await (const chunk of file.body) total += chunk.length;
      return total;
    };
    async function* body() {
      for (let count = 0; count < 48; count++) yield new Uint8Array(2 ** 16);
    }
    const { client } = await connect({ size }, { server: sides, client: sides });
    expect(await client.call('size', new Attachment({ body: body() }))).toBe(3 * 2 ** 20);
  });

  it('refuses a reply that relates to another request', async () => {
    const stray = withCall(
      (call) => void call.reply.headers.push({ name: 'RelatesTo', namespace: wsa, value: 'urn:x' }),
    );
    const sides = { interceptors: [addressing()] };
    const { client } = await connect({ stray }, { server: sides, client: sides });
    await expect(client.call('stray')).rejects.toThrow('relates to "urn:x"');
  });
});

describe('ReplyTo and FaultTo', () => {
  it('send replies and faults to allowed addresses, with reference parameters and trace context', async () => {
    const [replies, faults] = [await inbox('local:replies'), await inbox('local:faults')];
    const { send } = await addressed({
      allowReplyTo: ['local:replies', { address: 'urn:faults', url: 'local:faults' }],
    });
    const parameters = `<a:ReferenceParameters><o:Order xmlns:o="urn:o">7</o:Order><a:To>urn:x</a:To></a:ReferenceParameters>`;
    const where = reference('ReplyTo', 'LOCAL:replies', parameters) + reference('FaultTo', 'urn:faults');
    expect(await send(basics + where, { headers: { traceparent: 't', cookie: 'c' } })).toBeUndefined();
    expect(await send(basics.replace('m:1', 'm:2') + where, {}, 'no')).toBeUndefined();
    expect(replies.map(({ value, message }) => [value, message.headers])).toEqual([
      [{ return: 'hi' }, { traceparent: 't' }],
    ]);
    expect(replies[0].headers.map(({ name }) => name)).toEqual(['Action', 'RelatesTo', 'To', 'Order']);
    expect(new TextDecoder().decode(replies[0].message.body)).toMatch(/IsReferenceParameter="true"[^>]*>7</);
    expect(faults.map(({ value, headers }) => [value.message, byName(headers).RelatesTo])).toEqual([['no', 'urn:m:2']]);
  });

  it.each(['local:replies2', 'local:replies/x', 'local:replies?sendmail=x', 'local:replies#x', 'replies'])(
    'match whole addresses, so not %s',
    async (address) => {
      const { send, calls } = await addressed({ allowReplyTo: ['local:replies'] });
      for (const name of ['ReplyTo', 'FaultTo'])
        expect((await send(basics + reference(name, address))).value.subcodes[1]).toBe(`{${wsa}}InvalidAddress`);
      expect(calls).toEqual([]);
    },
  );

  it('leave the request unanswered until the reply is accepted, and run it once', async () => {
    const { send, calls } = await addressed({ allowReplyTo: ['local:late'] });
    const header = basics + reference('ReplyTo', 'local:late');
    await expect(send(header)).rejects.toMatchObject({ code: 'unreachable', mayHaveBeenDelivered: true });
    const replies = await inbox('local:late');
    await send(header);
    expect([replies.length, calls.length]).toEqual([1, 1]);
  });

  it('discard a reply to none', async () => {
    const { send, calls } = await addressed();
    expect(await send(basics + reference('ReplyTo', `${wsa}/none`))).toBeUndefined();
    expect(calls).toHaveLength(1);
  });
});
