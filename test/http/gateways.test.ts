import { chmodSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createServer } from '@anywire/core';
import { fcgi, http } from '@anywire/http';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { callOf, clientOf, post, serve, shop, soap12 } from '../../packages/http/test/rig.ts';
import { conformance } from '../../packages/testkit/src/index.ts';
import {
  describeWith,
  freePort,
  repository,
  runSource,
  sourceArgs,
  spawnPeer,
  startNginx,
  tempDir,
} from '../support/index.ts';

describeWith(['nginx', 'python'], 'fcgi: behind nginx', () => {
  let [front, port, socket] = ['', 0, ''];
  beforeAll(async () => {
    [port, socket] = [await freePort(), `${tempDir()}/app.sock`];
    const nginx = await startNginx({
      config: `
        include /etc/nginx/fastcgi_params;
        location / { fastcgi_pass 127.0.0.1:${port}; }
        location /unix { fastcgi_pass unix:${socket}; fastcgi_keep_conn on; fastcgi_request_buffering off; }`,
    });
    front = nginx.url;
    return nginx.stop;
  });

  const endpoints = () => ({ server: `fcgi://127.0.0.1:${port}`, client: `${front}/` });
  for (const { name, run } of conformance({ transport: { client: http, server: fcgi }, endpoints, calls: 100 }))
    it(name, run);

  it('serves on a Unix socket, with statuses, compression and the size limit', async () => {
    await serve({ http: { compressThreshold: 0 }, limits: { messageSize: 300_000 } }, `fcgi://${socket}`);
    const url = `${front}/unix`;
    const text = 'é世'.repeat(40_000);
    expect(await clientOf(url).call('echo', text)).toBe(text);
    expect(await clientOf(url, { http: { compressThreshold: 0 } }).call('echo', text)).toBe(text);
    expect((await post(url, callOf('refuse', 'Sender', soap12))).status).toBe(400);
    await expect(clientOf(url).call('echo', text + text)).rejects.toThrow('limits.messageSize');
  });

  it('serves on descriptor 0, as a process manager passes it', async () => {
    const module = `${tempDir({ 'shop.mjs': 'export const echo = (text) => text;' })}/shop.mjs`;
    const manager = `import os, socket, sys
listener = socket.create_server(('127.0.0.1', ${port}))
os.dup2(listener.fileno(), 0)
os.execv(sys.argv[1], sys.argv[1:])`;
    const command = [process.execPath, ...sourceArgs, `${repository}/packages/cli/src/bin.ts`, 'serve', module];
    const worker = spawnPeer('/usr/bin/python3', ['-c', manager, ...command, '--on', 'fcgi:']);
    onTestFinished(() => worker.kill());
    await worker.line(/listening on/);
    expect(await clientOf(front).call('echo', 'a')).toBe('a');
  });

  it('takes a login only once it has been checked', async () => {
    const login = { http: { username: 'root', password: 'pw' } };
    const open = await serve({}, `fcgi://127.0.0.1:${port}`);
    expect(await clientOf(front, login).call('who')).toBe('nobody');
    await open.close();
    await serve({}, `fcgi://root:pw@127.0.0.1:${port}`);
    expect(await clientOf(front, login).call('who')).toBe('root');
    await expect(clientOf(front).call('who')).rejects.toMatchObject({ status: 401 });
  });

  it('gives the public address in the contract', async () => {
    const contract = { operationNames: [], document: (_, address) => address };
    await serve({ services: [{ ...shop, contract }] }, `fcgi://127.0.0.1:${port}`);
    expect((await post(`${front}/shop?wsdl`, undefined, {}, 'GET')).text).toBe(`${front}/shop`);
  });

  it("reports nginx's own 502 by status and text", async () => {
    await expect(clientOf(front).call('echo')).rejects.toThrow(/HTTP 502: "502 Bad Gateway/);
  });
});

const program = fileURLToPath(new URL('cgi-program.ts', import.meta.url));

describe('cgi:', () => {
  it('serves one request, reads no more than its length, and exits with its input open', async () => {
    const body = callOf('who');
    const env = { REQUEST_METHOD: 'POST', CONTENT_LENGTH: String(body.length), AUTH_TYPE: 'Basic', REMOTE_USER: 'ann' };
    const child = spawnPeer(process.execPath, [...sourceArgs, program], { env });
    child.process.stdin.write(`${body}more`);
    const stdout = expect.stringMatching(/^Status: 200 OK\r\n.*\r\n\r\n<.*>ann</s);
    expect(await child.exited).toEqual({ status: 0, stdout, stderr: '1 0\n' });
  });

  it('answers a GET, which has no body', async () => {
    expect((await runSource(program, [], { env: { REQUEST_METHOD: 'GET' } })).stdout).toMatch(/^Status: 405/);
  });

  it('says so when no web server ran it', async () => {
    await expect(createServer('cgi:', { services: [shop] }).listen()).rejects.toThrow('REQUEST_METHOD');
  });
});

describeWith(['python'], "cgi: behind Python's web server", () => {
  it('answers a call', async () => {
    const root = tempDir({
      'cgi-bin/shop': `#!/bin/sh\nexec '${[process.execPath, ...sourceArgs, program].join("' '")}'\n`,
    });
    chmodSync(`${root}/cgi-bin/shop`, 0o755);
    // Left to itself it runs programs as `nobody`, who may not be able to read this checkout.
    const script = `import http.server as h, os
h.nobody_uid = os.getuid
server = h.HTTPServer(('127.0.0.1', 0), h.CGIHTTPRequestHandler)
print('port', server.server_port, flush=True)
server.serve_forever()`;
    const web = spawnPeer('/usr/bin/python3', ['-c', script], { cwd: root });
    onTestFinished(() => web.kill());
    const [, port] = await web.line(/port (\d+)/);
    const text = 'é'.repeat(100_000);
    expect(await clientOf(`http://127.0.0.1:${port}/cgi-bin/shop`).call('echo', text)).toBe(text);
  });
});
