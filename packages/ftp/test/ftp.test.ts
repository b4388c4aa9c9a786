import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient, createServer, defineService } from '@anywire/core';
import { ftp } from '@anywire/ftp';
import { conformance } from '@anywire/testkit';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import {
  certificates,
  describeWith,
  eventually,
  output,
  startFaultProxy,
  startVsftpd,
  type Vsftpd,
} from '../../../test/support/index.ts';
import { readEndpoint } from '../src/options.ts';

const envelope = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><note xmlns="urn:Spool"><a>bare</a></note></s:Body></s:Envelope>`;
const tls = () => ({ ca: certificates().ca });
let folders = 0;

const urlOf = ({ user, password, port }, path = `queue%20${++folders}/in/`, scheme = 'ftp') =>
  `${scheme}://${user}:${password}@127.0.0.1:${port}/${path}`;

function closing(side) {
  onTestFinished(() => side.close());
  return side;
}

const clientFor = (url, options = {}) => closing(createClient(url, { namespace: 'urn:Spool', ...options }));

function serverFor(url, options = {}) {
  const [seen, errors] = [[], []];
  const services = [defineService('urn:Spool', { note: (text) => seen.push(text) && text, ...options.functions })];
  const onError = (error) => errors.push(error.message);
  return { seen, errors, server: closing(createServer(url, { services, pollInterval: 50, onError, ...options })) };
}

describeWith(['vsftpd'], 'against vsftpd', () => {
  let plain: Vsftpd;
  let secure: Vsftpd;
  beforeAll(async () => {
    [plain, secure] = await Promise.all([startVsftpd(), startVsftpd({ tls: 'required' })]);
    return () => Promise.all([plain.kill(), secure.kill()]);
  });

  describe('conformance of ftp:', () => {
    for (const { name, run } of conformance({ transport: ftp, endpoints: () => urlOf(plain), timeScale: 5 }))
      it(name, run, 150_000);
  });

  describe('conformance of ftps:', () => {
    const endpoints = () => urlOf(secure, undefined, 'ftps');
    const setup = { transport: ftp, endpoints, options: () => ({ tls: tls() }), timeScale: 3, calls: 20 };
    for (const { name, run } of conformance(setup)) it(name, run);
  });

  it('speaks implicit TLS', async () => {
    const implicit = await startVsftpd({ tls: 'implicit' });
    onTestFinished(() => implicit.kill());
    const url = urlOf(implicit, 'in/?implicit=true', 'ftps');
    await clientFor(url, { tls: tls() }).notify('note', 'hidden');
    const { server, seen } = serverFor(url, { tls: tls() });
    await server.handle();
    expect(seen).toEqual(['hidden']);
  });

  it.each([
    ['a wrong password', () => urlOf({ ...plain, password: 'hunter2' }), 'unauthorized', /Check the user name/],
    ['a server that wants TLS', () => urlOf(secure), 'unauthorized', /try ftps:/],
    ['a server without TLS', () => urlOf(plain, 'in/', 'ftps'), 'rejected', /refused TLS.*starttls=false/],
    ['an unknown certificate', () => urlOf(secure, 'in/', 'ftps'), 'unreachable', /certificate/],
    ['a folder that cannot be made', () => urlOf(plain, '/dev/null/no/'), 'rejected', /refused the folder/],
  ])('explains %s, without the password', async (_, url, code, message) => {
    const error = await clientFor(url())
      .notify('note')
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ code, message: expect.stringMatching(message), mayHaveBeenDelivered: false });
    expect(error.message).not.toMatch(/hunter2|ftp-secret/);
    await expect(serverFor(url()).server.listen()).rejects.toThrow(message);
  });

  describe('a URL that names a file', () => {
    it('uploads the bare envelope, making the folder, and brings no reply', async () => {
      const client = clientFor(urlOf(plain, 'new/folder/order.xml'));
      await client.notify('note', 'olá');
      expect(readdirSync(join(plain.root, 'new/folder'))).toEqual(['order.xml']);
      expect(readFileSync(join(plain.root, 'new/folder/order.xml'), 'utf8')).toMatch(/^<\?xml.*olá.*Envelope>$/);
      await expect(client.call('note')).rejects.toThrow(/notify\(\).*end the URL with \//);
    });

    it('replaces an untaken file only when told to', async () => {
      const url = urlOf(plain, 'kept/order.xml');
      const content = () => readFileSync(join(plain.root, 'kept/order.xml'), 'utf8');
      const client = clientFor(url);
      await client.notify('note', 'first');
      await expect(client.request('note', ['second'], { oneWay: true, timeout: 1500 })).rejects.toMatchObject({
        message: expect.stringContaining('overwrite=true'),
        mayHaveBeenDelivered: false,
      });
      expect(content()).toContain('first');
      await clientFor(`${url}?overwrite=true`).notify('note', 'third');
      expect(content()).toContain('third');
    });

    it('is served by a server with the same URL, one after another', async () => {
      const url = urlOf(plain, 'same/order.xml');
      const { server, seen } = serverFor(url);
      await server.listen();
      writeFileSync(join(plain.root, 'same/other.xml'), envelope);
      const client = clientFor(url);
      await Promise.all(['a', 'b', 'c'].map((text) => client.notify('note', text)));
      await eventually(() => seen.length === 3);
      expect(seen).toEqual(['a', 'b', 'c']);
    });
  });

  describeWith(['soap-lite'], 'Perl', () => {
    it("is served when it uploads SOAP::Lite's envelope in place, but not half way", async () => {
      const dir = plain.mkdir('perl');
      const upload = (share) => {
        const script = `my $xml = SOAP::Serializer->new->uri('urn:Spool')->method(note => 'from Perl');
          my $ftp = Net::FTP->new('127.0.0.1', Port => ${plain.port}, Passive => 1);
          $ftp->login('${plain.user}', '${plain.password}') && $ftp->cwd('perl') && $ftp->binary or die $ftp->message;
          my $data = $ftp->stor('soap.xml'); $data->write($xml, length($xml) * ${share}); $data->close or die`;
        return output('perl', ['-MSOAP::Lite', '-MNet::FTP', '-e', script]);
      };
      const { server, seen } = serverFor(urlOf(plain, 'perl/'));
      await upload(0.5);
      expect(await server.handle()).toBe(0);
      await upload(1);
      expect(await server.handle()).toBe(1);
      expect(seen).toEqual(['from Perl']);
      expect(readFileSync(join(dir, 'soap.xml.reply'), 'utf8')).toContain('noteResponse');
    });
  });

  it('stops reading a file past the limit, sets it aside and goes on', async () => {
    const dir = plain.mkdir('large');
    writeFileSync(join(dir, 'a.xml'), Buffer.alloc(5e6, 32));
    writeFileSync(join(dir, 'b.xml'), envelope);
    const { server, seen } = serverFor(urlOf(plain, 'large/'), { limits: { messageSize: 1000 } });
    expect(await server.handle()).toBe(2);
    expect(seen).toEqual(['bare']);
    expect(readdirSync(join(dir, 'failed'))).toHaveLength(2);
  });

  it('reports once a file that it may not read, and serves the others', async () => {
    const dir = plain.mkdir('private');
    writeFileSync(join(dir, 'a.xml'), envelope, { mode: 0 });
    writeFileSync(join(dir, 'b.xml'), envelope);
    const { server, errors } = serverFor(urlOf(plain, 'private/'));
    expect([await server.handle(), await server.handle()]).toEqual([1, 0]);
    expect(errors).toEqual([expect.stringContaining('"a.xml"')]);
  });

  it('makes its working folder again', async () => {
    const url = urlOf(plain, 'tidied/');
    const { server } = serverFor(url);
    await server.listen();
    rmSync(join(plain.root, 'tidied/working'), { recursive: true });
    expect(await clientFor(url).call('note', 'still')).toBe('still');
    expect(existsSync(join(plain.root, 'tidied/working'))).toBe(true);
  });

  it('outlasts a cut of both connections while a handler runs', async () => {
    const proxy = await startFaultProxy(plain.port);
    const url = urlOf({ ...plain, port: proxy.port });
    const waiting = [];
    const { server } = serverFor(`${url}?lease=1000`, {
      functions: { slow: () => new Promise((done) => waiting.push(done)) },
    });
    onTestFinished(() => proxy.stop());
    await server.listen();
    const call = clientFor(url).call('slow');
    await eventually(() => waiting.length);
    proxy.cut();
    waiting[0]('done');
    expect(await call).toBe('done');
  });

  it('gives up at the deadline on a server that has gone silent, and closes', async () => {
    const proxy = await startFaultProxy(plain.port);
    onTestFinished(() => proxy.stop());
    const client = clientFor(urlOf({ ...plain, port: proxy.port }));
    await client.notify('note');
    proxy.stall();
    const call = client.request('note', [], { timeout: 200 });
    await expect(call).rejects.toMatchObject({ code: 'timeout', mayHaveBeenDelivered: false });
    await client.close();
  });
});

describe('an endpoint', () => {
  it.each([
    ['ftp://files.example/in/', 'none', 21],
    ['ftp://me:pw@files.example/in/', 'explicit', 21],
    ['ftp://me:pw@files.example/in/?starttls=false', 'none', 21],
    ['ftp://me:pw@localhost/in/', 'none', 21],
    ['ftp://me:pw@localhost/in/?starttls=true', 'explicit', 21],
    ['ftps://files.example/in/', 'explicit', 21],
    ['ftps://files.example:990/in/', 'implicit', 990],
    ['ftps://files.example/in/?implicit', 'implicit', 990],
  ])('%s has security %s', (url, security, port) => {
    expect(readEndpoint(new URL(url), undefined)).toMatchObject({ security, port });
  });

  it.each(['ftp://localhost/in%0D%0ADELE%20x/', 'ftp://me:a%0Ab@localhost/in/'])('%s cannot add a command', (url) => {
    expect(() => createClient(url)).toThrow(/control character/);
  });
});
