import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { answers, eventually, freePort, spawnPeer, spawnSource, startFaultProxy, tempDir, writeIn } from './index.ts';

describe('a peer', () => {
  it('and its directory do not outlive a test process that is killed', async () => {
    const port = await freePort();
    const script = `
      import { spawnPeer } from '${new URL('processes.ts', import.meta.url)}';
      import { tempDir } from '${new URL('temp.ts', import.meta.url)}';
      spawnPeer(process.execPath, ['-e', 'require("net").createServer().listen(${port}, "127.0.0.1")']);
      console.log('made', tempDir());`;
    const tests = spawnSource(writeIn(tempDir(), 'tests.mts', script));
    const [, dir = ''] = await tests.line(/made (.+)/);
    await eventually(() => answers(port));
    expect(existsSync(dir)).toBe(true);

    await tests.kill();
    await eventually(async () => !(await answers(port)) && !existsSync(dir));
  });

  it('that exits early fails the wait with its output', async () => {
    await expect(spawnPeer('sh', ['-c', 'echo $((6 * 7))']).line(/ready/)).rejects.toThrow(/exited before .*\n42/);
  });
});

describe('the fault proxy', () => {
  async function setUp() {
    const target = await freePort();
    const echo = createServer({ allowHalfOpen: true }, (socket) => socket.on('error', () => {}).pipe(socket));
    await once(echo.listen(target, '127.0.0.1'), 'listening');
    const proxy = await startFaultProxy(target);
    onTestFinished(() => proxy.stop().then(() => void echo.close()));
    const dial = () => connect(proxy.port, '127.0.0.1').on('error', () => {});
    return { proxy, dial };
  }

  it('carries a large half-closed exchange', async () => {
    const { dial } = await setUp();
    expect(await text(dial().end('x'.repeat(5_000_000)))).toHaveLength(5_000_000);
  });

  it('resets open connections on cut', async () => {
    const { proxy, dial } = await setUp();
    const socket = dial();
    await eventually(() => proxy.open === 1);
    proxy.cut();
    await expect(text(socket)).rejects.toThrow('ECONNRESET');
  });

  it('keeps stalled bytes, and loses those sent into a blackhole', async () => {
    const { proxy, dial } = await setUp();
    proxy.stall();
    const stalled = dial().end('kept');
    await eventually(() => proxy.accepted === 1);
    proxy.restore();
    expect(await text(stalled)).toBe('kept');

    proxy.blackhole();
    const lost = dial().end('lost').resume();
    await eventually(() => proxy.accepted === 2);
    proxy.restore();
    expect(await text(dial().end('later'))).toBe('later');
    expect([lost.bytesRead, lost.readableEnded]).toEqual([0, false]);
  });
});
