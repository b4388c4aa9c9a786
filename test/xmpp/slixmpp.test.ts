import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { useChat } from '../../packages/xmpp/test/chat.ts';
import { describeWith, eventually, type Peer, spawnPeer } from '../support/index.ts';

const soap12 = 'http://www.w3.org/2003/05/soap-envelope';
const schemas = `xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:s='http://www.w3.org/2001/XMLSchema'`;
const envelope = (body: string, soap = soap12) =>
  `<env:Envelope xmlns:env='${soap}' ${schemas}><env:Body>${body}</env:Body></env:Envelope>`;
const call = (operation: string, content: string, soap?: string) =>
  envelope(`<c:${operation} xmlns:c='urn:Calc'>${content}</c:${operation}>`, soap);
const two = `<a xsi:type='s:int'>1</a><b xsi:type='s:int'>2</b>`;

/** A stanza as slixmpp read it: each of its elements, with its attributes. */
type Seen = Record<string, string>[];

describeWith(['prosody', 'slixmpp'], 'XMPP with slixmpp', () => {
  const chat = useChat({ users: { alice: 'pw', bob: 'pw', py: 'pw' } });
  let peer: Peer;
  let ids = 0;
  const received = () =>
    peer.stdout
      .split('\n')
      .slice(0, -1)
      .map((line): Seen => JSON.parse(line));
  const tags = (stanza: Seen) => stanza.map(({ tag }) => tag);

  function ask(name: string, attributes: string, content: string) {
    const id = `test${++ids}`;
    peer.process.stdin.write(`<${name} id='${id}' ${attributes}>${content}</${name}>\n`);
    return eventually(() => received().find(([stanza]) => stanza?.id === id));
  }

  beforeAll(async () => {
    const script = fileURLToPath(new URL('peer.py', import.meta.url));
    peer = spawnPeer('/usr/bin/python3', [script, String(chat.prosody.port), 'py@localhost/calc']);
    await peer.line(/presence/);
  });
  afterAll(() => peer.kill());

  describe('as the caller', () => {
    async function serve() {
      const resource = chat.resource();
      const calc = chat.calc(chat.url('bob', resource));
      await calc.server.handle();
      const set = `type='set' to='bob@localhost/${resource}'`;
      return { ...calc, set, get: set.replace('set', 'get') };
    }

    it('gets a plain result, although the prefix of its types was dropped on the way', async () => {
      const reply = await ask('iq', (await serve()).set, call('add', two));
      expect(reply[0]).toMatchObject({ type: 'result' });
      expect(tags(reply).slice(1, 4)).toEqual([`{${soap12}}Envelope`, `{${soap12}}Body`, '{urn:Calc}addResponse']);
      expect(reply.at(-1)).toMatchObject({ text: '3' });
      expect(JSON.stringify(reply)).not.toContain('anywire');
    });

    it('has its values read as it wrote them', async () => {
      const { set, seen } = await serve();
      const array = `xmlns:e='http://www.w3.org/2003/05/soap-encoding' e:itemType='s:double' e:arraySize='1'`;
      // ns1 is also the prefix that Prosody gives to xsi:type itself.
      const clash = `xmlns:ns1='http://www.w3.org/2001/XMLSchema' xsi:type='ns1:boolean'`;
      await ask(
        'iq',
        set,
        call('echo', `<v><text> a&#13;&#10;ü </text><list ${array}><i>1.5</i></list><flag ${clash}>1</flag></v>`),
      );
      expect(seen).toEqual([{ text: ' a\r\nü ', list: [1.5], flag: true }]);
    });

    it.each(['Sender', 'Receiver'])('gets a %s fault as XEP-0072 maps it', async (code) => {
      const reply = await ask('iq', (await serve()).set, call('refuse', `<code>${code}</code>`));
      expect(reply[0]).toMatchObject({ type: 'error' });
      expect(reply.find(({ tag }) => tag === `{${soap12}}Value`)).toMatchObject({ text: code });
      expect(tags(reply).slice(-3)).toEqual([
        '{jabber:client}error',
        '{urn:ietf:params:xml:ns:xmpp-stanzas}undefined-condition',
        `{http://jabber.org/protocol/soap#fault}${code}`,
      ]);
    });

    it('gets a fault for nesting beyond the limit, and the server stays connected', async () => {
      const { set } = await serve();
      const reply = await ask('iq', set, call('echo', `${'<a>'.repeat(400)}${'</a>'.repeat(400)}`));
      expect(JSON.stringify(reply)).toContain('limits.depth');
      expect((await ask('iq', set, call('add', two))).at(-1)).toMatchObject({ text: '3' });
    });

    it('leaves a message while the service is offline, and is answered later', async () => {
      const reply = ask('message', `to='bob@localhost'`, call('add', two));
      await ask('iq', `type='get' to='localhost'`, `<ping xmlns='urn:xmpp:ping'/>`);
      expect(await chat.calc(chat.url('bob', chat.resource())).server.handle()).toBe(1);
      expect((await reply).at(-1)).toMatchObject({ text: '3' });
    });

    it('discovers the service, pings it, and is refused what it does not offer', async () => {
      const { get } = await serve();
      const info = await ask('iq', get, `<query xmlns='http://jabber.org/protocol/disco#info'/>`);
      const offers = [
        { category: 'automation', type: 'soap' },
        { category: 'automation', type: 'rpc' },
        { var: 'http://jabber.org/protocol/soap' },
        { var: 'jabber:iq:rpc' },
      ];
      expect(info).toEqual(expect.arrayContaining(offers.map((offer) => expect.objectContaining(offer))));
      expect(await ask('iq', get, `<ping xmlns='urn:xmpp:ping'/>`)).toMatchObject([{ type: 'result' }]);
      expect(tags(await ask('iq', get, `<query xmlns='jabber:iq:version'/>`)).at(-1)).toMatch(/service-unavailable$/);
    });

    it("calls in SOAP::Lite's form", async () => {
      const text = call('add', two, 'http://schemas.xmlsoap.org/soap/envelope/').replaceAll('<', '&lt;');
      const query = `<query xmlns='http://namespaces.soaplite.com/transport/jabber'><payload>${text}</payload></query>`;
      const reply = await ask('iq', (await serve()).set, query);
      expect(reply.at(-1)).toMatchObject({
        tag: expect.stringMatching(/payload$/),
        text: expect.stringMatching(/addResponse.*>3</),
      });
    });

    it('calls by Jabber-RPC, and gets a fault inside a result', async () => {
      const { set, seen } = await serve();
      const rpc = (name: string, value: string) =>
        `<query xmlns='jabber:iq:rpc'><methodCall><methodName>${name}</methodName><params><param><value>${value}</value></param></params></methodCall></query>`;
      const reply = await ask('iq', set, rpc('echo', '<Base64>AQI=</Base64>'));
      expect(seen.map((bytes) => [...(bytes as Uint8Array)])).toEqual([[1, 2]]);
      expect(reply.at(-1)).toEqual({ tag: '{jabber:iq:rpc}base64', text: 'AQI=' });
      const fault = await ask('iq', set, rpc('missing', '1'));
      expect([fault[0]?.type, tags(fault)[3]]).toEqual(['result', '{jabber:iq:rpc}fault']);
    });
  });

  describe('as the service', () => {
    it.each([
      ['by iq', 'xmpp', 'py@localhost/calc', {}],
      ['by message', 'xmpp', 'py@localhost', {}],
      ['with nothing added', 'xmpp', 'py@localhost/calc?plain', {}],
      ["in SOAP::Lite's form", 'jabber', 'py@localhost/calc', {}],
      ['by Jabber-RPC', 'xmpp', 'py@localhost/calc', { format: 'xmlrpc' }],
    ])('is called %s', async (_, scheme, path, options) => {
      const xmpp = { resource: chat.resource() };
      expect(await chat.client(chat.url('alice', path, scheme), { ...options, xmpp }).call('add', 20, 22)).toBe(42);
      const request = await eventually(() =>
        received().findLast(([stanza]) => stanza?.from?.endsWith(`/${xmpp.resource}`)),
      );
      expect(JSON.stringify(request).includes('urn:anywire')).toBe(!path.endsWith('plain'));
    });

    it('sees unqualified elements in no namespace', async () => {
      await chat
        .client(chat.url('alice', 'py@localhost/calc'))
        .send({ contentType: '', body: call('add', '<first>1</first>') });
      await eventually(() => received().some((stanza) => tags(stanza).includes('first')));
    });

    it('has its fault read, although the prefixes of its codes were dropped', async () => {
      await expect(chat.client(chat.url('alice', 'py@localhost/calc')).call('subtract')).rejects.toMatchObject({
        code: 'Sender',
        subcodes: ['{http://www.w3.org/2003/05/soap-rpc}ProcedureNotPresent'],
        message: 'only add',
      });
    });
  });

  it('cannot answer in place of the address that was called', async () => {
    const resource = chat.resource();
    let release = () => {};
    const { server, seen } = chat.calc(
      chat.url('bob', resource),
      {},
      () =>
        new Promise<void>((resolve) => {
          release = resolve;
        }),
    );
    await server.listen();
    // The id cannot be guessed, so the test reads it off the wire.
    const sent: string[] = [];
    const tap = await chat.tap((text) => sent.push(...(/<iq to="bob[^>]* id="([^"]+)"/.exec(text)?.slice(1) ?? [])));
    const result = chat
      .client(`${chat.url('alice', `bob@localhost/${resource}`, 'xmpp', tap)}?resource=victim`)
      .call('echo', 'true');
    await eventually(() => seen.length > 0);
    const forged = call('echoResponse', '<r>forged</r>');
    peer.process.stdin.write(`<iq type='result' to='alice@localhost/victim' id='${sent[0]}'>${forged}</iq>\n`);
    await ask('iq', `type='get' to='alice@localhost/victim'`, `<ping xmlns='urn:xmpp:ping'/>`);
    release();
    expect([sent.length, await result]).toEqual([1, 'true']);
  });
});
