import { once } from 'node:events';
import { type AddressInfo, connect, createServer as createTcpServer, type Socket } from 'node:net';
import { createClient, createServer } from '@anywire/core';
import { describe, expect, it } from 'vitest';
import { certificates, describeWith, eventually, startFaultProxy } from '../../../test/support/index.ts';
import { readAccount } from '../src/stream/account.ts';
import { useChat } from './chat.ts';

const failure = (code: string, message: RegExp, more = {}) => ({
  code,
  message: expect.stringMatching(message),
  ...more,
});
const undelivered = { mayHaveBeenDelivered: false };

describeWith(['prosody', 'openssl'], 'over Prosody', () => {
  const chat = useChat({ users: { alice: 'pw', bob: 'pw', eve: 'pä:ß/@' }, modules: ['smacks'] });

  async function serve(query = '', options = {}, onEcho?: (value: unknown) => unknown, port?: number) {
    const resource = chat.resource();
    const calc = chat.calc(chat.url('bob', resource + query, 'xmpp', port), options, onEcho);
    await calc.server.listen();
    return { ...calc, address: `bob@localhost/${resource}` };
  }

  it('speaks SOAP 1.2, and tells the service who called', async () => {
    const { address } = await serve();
    const client = chat.client(chat.url('Alice', `${address.replace('bob', 'BOB')}?resource=desk`));
    expect(await client.call('whoami')).toEqual(['alice@localhost/desk', 'alice@localhost']);
    await expect(client.call('refuse', 'Sender')).rejects.toMatchObject({
      code: 'Sender',
      subcodes: ['{urn:Calc}Because'],
    });
  });

  it('does not call a request undelivered that a callee with stream management took and died of', async () => {
    const callee = connect(chat.prosody.port, '127.0.0.1');
    let heard = '';
    callee.on('data', (chunk) => {
      heard += chunk;
    });
    const say = (text: string, awaited: string) => {
      heard = '';
      callee.write(text);
      return eventually(() => heard.includes(awaited));
    };
    const xmlns = 'xmlns="urn:ietf:params:xml:ns:xmpp';
    const stream = `<stream:stream to="localhost" version="1.0" xmlns="jabber:client" xmlns:stream="http://etherx.jabber.org/streams">`;
    await say(stream, 'PLAIN');
    await say(`<auth ${xmlns}-sasl" mechanism="PLAIN">${btoa('\0bob\0pw')}</auth>`, 'success');
    await say(stream, 'bind');
    await say(`<iq type="set" id="b"><bind ${xmlns}-bind"><resource>frail</resource></bind></iq>`, 'frail');
    await say('<enable xmlns="urn:xmpp:sm:3"/>', 'enabled');
    const outcome = chat.client(chat.url('alice', 'bob@localhost/frail')).call('add', 1, 2);
    await eventually(() => heard.includes('Envelope'));
    callee.destroy();
    await expect(outcome).rejects.toMatchObject({ code: 'connection-lost', mayHaveBeenDelivered: true });
  });

  it('serves only those on the allow list', async () => {
    const { address } = await serve('?allow=eve@localhost&allow=alice@localhost/desk&allow=@elsewhere');
    expect(await chat.client(chat.url('eve', address), { xmpp: { password: 'pä:ß/@' } }).call('add', 1, 2)).toBe(3);
    expect(await chat.client(chat.url('alice', `${address}?resource=desk`)).call('add', 1, 2)).toBe(3);
    const refused = chat.client(chat.url('alice', address)).call('add', 1, 2);
    await expect(refused).rejects.toMatchObject(failure('unauthorized', /allow list/, { status: 403, ...undelivered }));
  });

  it('fails at once for an address that is offline, or does not exist', async () => {
    const offline = chat.client(chat.url('alice', 'bob@localhost/away')).call('add', 1, 2);
    await expect(offline).rejects.toMatchObject(failure('unreachable', /online.*bare address/, undelivered));
    await expect(chat.client(chat.url('alice', 'nobody@localhost')).notify('add', 1, 2)).rejects.toMatchObject({
      code: 'unreachable',
    });
  });

  it('keeps messages for a service that is offline, over a restart, and one handle() serves them', async () => {
    const client = chat.client(chat.url('alice', 'bob@localhost'));
    const texts = Array.from({ length: 30 }, (_, index) => `message ${index}`);
    for (const text of texts) await client.notify('echo', text);
    await chat.prosody.restart();
    const { server, seen } = chat.calc(chat.url('bob', 'late'), { concurrency: 2 });
    expect([await server.handle(), seen]).toEqual([30, texts]);
    expect(await client.call('add', 1, 2)).toBe(3);
  });

  it('tries a message again that could not be served, and fails an iq at once', async () => {
    let attempts = 0;
    const dispatch = async () => {
      if (++attempts < 3) throw new Error('the target is down');
    };
    const { address, errors } = await serve('', { dispatch });
    await expect(chat.client(chat.url('alice', address)).notify('add')).rejects.toMatchObject({ code: 'transport' });
    await chat.client(chat.url('alice', `${address}?stanza=message`)).notify('add');
    await eventually(() => attempts === 3);
    expect(errors).toEqual(Array(2).fill(expect.stringContaining('the target is down')));
  });

  it('fails a message over the stanza limit, either way, and keeps the connection', async () => {
    const proxy = await startFaultProxy(chat.prosody.port);
    const { address, errors } = await serve('', {}, undefined, proxy.port);
    const client = chat.client(chat.url('alice', address, 'xmpp', proxy.port));
    await expect(client.call('echo', 'x'.repeat(300_000))).rejects.toMatchObject(
      failure('limit', /262144.*stanzaSize/, undelivered),
    );
    const crowded = `<e:Envelope xmlns:e="urn:e">${'<a/>'.repeat(30_000)}</e:Envelope>`;
    await expect(client.send({ body: crowded })).rejects.toMatchObject(failure('limit', /stanzaElements/));
    await expect(client.call('noise', 60_000)).rejects.toMatchObject(
      failure('limit', /stanzaSize/, { mayHaveBeenDelivered: true }),
    );
    expect([await client.call('add', 1, 2), proxy.accepted, errors]).toEqual([
      3,
      2,
      [expect.stringContaining('stanzaSize')],
    ]);
    await proxy.stop();
  });

  it('says what to set when the server has a lower limit than it was told', async () => {
    const client = chat.client(chat.url('alice', 'bob@localhost/x?stanzaSize=9000000'));
    await expect(client.call('echo', 'x'.repeat(300_000))).rejects.toMatchObject(
      failure('connection-lost', /set stanzaSize/),
    );
  });

  it('reads characters that are split between packets', async () => {
    const { address } = await serve();
    expect(await chat.client(chat.url('alice', address, 'xmpp', await chat.tap())).call('echo', 'é世🌍 & \r')).toBe(
      'é世🌍 & \r',
    );
  });

  it('settles a call whose connection is cut, and reconnects', async () => {
    const proxy = await startFaultProxy(chat.prosody.port);
    const { address } = await serve('', {}, proxy.cut);
    const client = chat.client(chat.url('alice', address, 'xmpp', proxy.port));
    await expect(client.call('echo', 'cut')).rejects.toMatchObject({
      code: 'connection-lost',
      mayHaveBeenDelivered: true,
    });
    expect(await client.call('add', 1, 2)).toBe(3);
    await proxy.stop();
  });

  it("sends a reply that has outlived the server's connection on the next", async () => {
    const proxy = await startFaultProxy(chat.prosody.port);
    const outlive = async () => {
      proxy.cut();
      await eventually(() => proxy.accepted === 2);
    };
    const { address } = await serve('', {}, outlive, proxy.port);
    expect(await chat.client(chat.url('alice', address)).call('echo', 'late')).toBe('late');
    await proxy.stop();
  });

  it('notices a link that has gone silent, and comes back', async () => {
    const proxy = await startFaultProxy(chat.prosody.port);
    const { address, server } = await serve('?pingInterval=500', {}, undefined, proxy.port);
    proxy.blackhole();
    proxy.restore();
    await eventually(() => proxy.accepted > 1 && server.health().healthy);
    expect(await chat.client(chat.url('alice', address)).call('add', 1, 2)).toBe(3);
    await proxy.stop();
  });

  it.each([
    ['xmpp', 'port'],
    ['xmpps', 'tlsPort'],
  ] as const)('verifies the certificate on %s:', async (scheme, port) => {
    const { address } = await serve();
    const url = `${scheme}://alice:pw@127.0.0.1:${chat.prosody[port]}/${address}?domain=localhost&starttls`;
    const { ca } = certificates();
    expect(await chat.client(url, { tls: { ca } }).call('add', 1, 2)).toBe(3);
    await expect(chat.client(url).call('add', 1, 2)).rejects.toMatchObject(failure('unreachable', /tls\.ca/));
    await expect(chat.client(url, { tls: { ca, servername: 'other.test' } }).call('add', 1, 2)).rejects.toMatchObject({
      code: 'unreachable',
    });
  });

  it('logs in by SCRAM where it was told not to encrypt', async () => {
    const { address } = await serve();
    let sent = '';
    const port = await chat.tap((text) => {
      sent += text;
    });
    expect(await chat.client(chat.url('alice', `${address}?starttls=false`, 'xmpp', port)).call('add', 1, 2)).toBe(3);
    expect(sent).toContain('mechanism="SCRAM-SHA-1"');
  });

  it('names a wrong password and a wrong domain', async () => {
    const listen = (options: object) => chat.calc(chat.url('bob', 'x'), { xmpp: options }).server.listen();
    const refusal = await listen({ password: 'hunter2' }).catch((error) => error);
    expect(refusal).toMatchObject(failure('unauthorized', /^(?!.*hunter2).*login of bob@localhost/));
    await expect(listen({ domain: 'other.test' })).rejects.toMatchObject(failure('unreachable', /\?domain=/));
  });
});

describe('a server that misbehaves', () => {
  const header = `<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' version='1.0'>`;
  const offering = (feature: string) => `${header}<stream:features>${feature}</stream:features>`;
  const plain = `<mechanisms xmlns='urn:ietf:params:xml:ns:xmpp-sasl'><mechanism>PLAIN</mechanism></mechanisms>`;
  const starttls = offering(`<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>`);

  it.each<[string, (socket: Socket) => unknown, RegExp]>([
    ['hangs up', (socket) => socket.end(), /closed the connection/],
    ['ends the stream', (socket) => socket.write(`${header}</stream:stream>`), /ended the stream/],
    ['is not XMPP', (socket) => socket.write('HTTP/1.1 400\r\n\r\n</html>'), /Cannot connect/],
    ['sends an illegal entity', (socket) => socket.write(`${header}<a>&nbsp;</a>`), /entity/],
    ['offers no STARTTLS', (socket) => socket.write(offering(plain)), /does not offer STARTTLS/],
    ['refuses STARTTLS', (socket) => socket.write(`${starttls}<failure/>`), /refused STARTTLS/],
    [
      'goes on unencrypted',
      (socket) => socket.write(`${starttls}<proceed/><stream:features>${plain}</stream:features>`),
      /STARTTLS/,
    ],
    ['never ends a stanza', (socket) => socket.write(`${header}<a>${'<b/>'.repeat(1_100_000)}`), /limits\.messageSize/],
  ])('gets no login when it %s', async (_, behave, reason) => {
    let heard = '';
    const peer = createTcpServer((socket) => {
      socket
        .on('error', () => {})
        .on('data', (chunk) => {
          heard += chunk;
        })
        .once('data', () => behave(socket));
    });
    await once(peer.listen(0, '127.0.0.1'), 'listening');
    const url = `xmpp://a:b@127.0.0.1:${(peer.address() as AddressInfo).port}/c@d/e?starttls`;
    const client = createClient(url, { namespace: 'urn:a', limits: { messageSize: 1000 } });
    await expect(client.call('a')).rejects.toMatchObject({ message: expect.stringMatching(reason), ...undelivered });
    await client.close();
    await new Promise((closed) => peer.close(closed));
    expect(heard).not.toContain('<auth');
  });
});

describe('an XMPP URL', () => {
  it('is refused with advice', () => {
    const serve = (url: string) => () => createServer(url, { dispatch: async () => undefined });
    expect(() => createClient('xmpp://localhost/a@b/c')).toThrow(/needs a login/);
    expect(() => createClient('xmpp://a:b@localhost/')).toThrow(/the address to call/);
    expect(() => createClient("xmpp://a:b@localhost/x'%3E@b/c")).toThrow(/the address to call/);
    expect(serve('xmpp://a:b@localhost/a@b/c')).toThrow(/its resource alone/);
    expect(serve('xmpp://a:b@localhost/c?allow=a b')).toThrow(/allow takes/);
  });

  it('requires encryption for another machine, unless it says otherwise', () => {
    const encryption = (settings = {}) =>
      readAccount(new URL('xmpp://chat.example'), { username: 'a', password: 'b', ...settings }, undefined).encryption;
    expect([encryption(), encryption({ starttls: false })]).toEqual(['required', 'off']);
  });
});
