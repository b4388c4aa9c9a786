import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { attachment, createClient, createServer, defineService, mtom } from '@anywire/core';
import { http } from '@anywire/http';
import { loadWsdl } from '@anywire/wsdl';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { describeWith, freePort, output, spawnPeer, tempDir } from '../support/index.ts';
import type { Peer } from '../support/processes.ts';

/** `http:` that notes the content type of every message. */
function noting(types) {
  const note = (message) => types.push(message.contentType) && message;
  return {
    ...http,
    client(url, context) {
      const inner = http.client(url, context);
      const sendReceive = async (request, options) => note(await inner.sendReceive(note(request), options));
      return { sendReceive, close: () => inner.close() };
    },
    server: (url, dispatch, context) =>
      http.server(url, async (request, delivery) => note(await dispatch(note(request), delivery)), context),
  };
}

const bothMtom = Array(2).fill(expect.stringMatching(/^multipart\/related.*application\/xop\+xml/i));

describeWith(['jaxws'], 'MTOM with JAX-WS', () => {
  let java: Peer;
  let base: string;
  beforeAll(async () => {
    const classes = tempDir();
    const classPath = `/usr/share/java/jaxws-rt.jar:${classes}`;
    const source = fileURLToPath(new URL('Mtom.java', import.meta.url));
    await output('javac', ['-proc:none', '-cp', classPath, '-d', classes, source]);
    base = `http://127.0.0.1:${await freePort()}/`;
    const opens = ['--add-opens', 'java.base/java.lang=ALL-UNNAMED'];
    java = spawnPeer('java', [...opens, '-XX:TieredStopAtLevel=1', '-cp', classPath, 'files.Mtom', base]);
    await java.line(/^listening/, 120_000);
    return () => java.kill();
  });

  describe.each(['soap11', 'soap12'])('%s', (version) => {
    const content = randomBytes(3_000_000);

    async function clientWith(options) {
      const client = createClient(base + version, { contract: await loadWsdl(`${base}${version}?wsdl`), ...options });
      onTestFinished(() => client.close());
      return client;
    }

    it("is used by a client because the WSDL's policy asks", async () => {
      const types = [];
      const reply = await (await clientWith({ transports: [noting(types)] })).call('flip', { content });
      expect(Buffer.compare(reply.return, content.toReversed())).toBe(0);
      expect(types).toEqual(bothMtom);
    });

    it('streams values beyond limits.messageSize', async () => {
      const client = await clientWith({ packaging: mtom({ streamed: true }), limits: { messageSize: 100_000 } });
      const reply = await client.call('flip', { content: attachment(Readable.from([content])) });
      expect(Buffer.compare(Buffer.concat(await Readable.from(reply.return).toArray()), content.toReversed())).toBe(0);
    });

    it('is read and answered by a server', async () => {
      const types = [];
      const contract = await loadWsdl(`${base}${version}?wsdl`);
      const services = [defineService(contract, { flip: (input) => ({ return: input.content.toReversed() }) })];
      const server = createServer('http://127.0.0.1:0/', { services, transports: [noting(types)] });
      onTestFinished(() => server.close());
      await server.listen();
      java.process.stdin.write(`${version} ${server.url}\n`);
      expect((await java.line(new RegExp(`^${version} (.*)`)))[1]).toBe('true');
      expect(types).toEqual(bothMtom);
    });
  });
});
