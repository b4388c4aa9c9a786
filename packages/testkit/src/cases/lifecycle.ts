import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { AnywireError } from '@anywire/core';
import { settlesWithin } from '@anywire/core/kit';
import { watchHandles } from '../handles.ts';
import { type Case, meanwhile, type Rig } from '../rig.ts';
import { numbered } from './calls.ts';

/** Ordinary and abandoned calls, then the server closes before its client, which is the order that leaks most. */
async function useAndClose(rig: Rig): Promise<void> {
  const server = await rig.listen();
  const client = rig.client(server);
  await Promise.all(numbered(3).map((text) => rig.deliver(client, 'echo', text)));
  if (rig.traits.replies) {
    const controller = new AbortController();
    const call = meanwhile(client.request('hold', ['late'], { signal: controller.signal }));
    await rig.arrival('late');
    controller.abort();
    await assert.rejects(call);
    rig.probe.release();
  }
  await rig.soon(server.close(), 'close() to resolve');
  await rig.close();
}

export const lifecycleCases: Case[] = [
  {
    name: 'serves from a handle() loop',
    async check(rig) {
      const server = rig.server();
      const handle = (): Promise<number> => rig.soon(server.handle(), 'handle() to resolve');
      assert.equal(await handle(), 0, 'handle() counts 0 when nothing waits');
      const client = rig.client(server);
      const calls = meanwhile(Promise.all(numbered(3).map((text) => rig.deliver(client, 'echo', text))));
      let served = 0;
      await rig.until(async () => {
        served += await handle();
        return served >= 3;
      }, 'handle() to count 3 calls');
      await calls;
      assert.equal(served + (await handle()), 3, 'handle() counts each call once');
    },
  },
  {
    name: 'lets a running call finish on close',
    async check(rig) {
      const server = await rig.listen();
      const call = meanwhile(rig.deliver(rig.client(server), 'hold', 'running'));
      await rig.arrival('running');
      const closing = server.close();
      assert.ok(!(await settlesWithin(closing, rig.moment)), 'close() resolved while a handler was running');
      rig.probe.release();
      await call;
      await rig.soon(closing, 'close() to resolve');
    },
  },
  {
    name: 'closes in spite of a handler that hangs',
    async check(rig) {
      const server = await rig.listen({ drainTimeout: rig.moment });
      const controller = new AbortController();
      const options = { signal: controller.signal, oneWay: !rig.traits.replies };
      const call = meanwhile(rig.client(server).request('hold', ['stuck'], options));
      await rig.arrival('stuck');
      await rig.soon(server.close(), 'close() to give up on the handler');
      controller.abort();
      await rig.soon(Promise.allSettled([call]), 'the call to settle');
    },
  },
  {
    name: 'serves nothing after close',
    async check(rig) {
      const server = await rig.listen();
      const client = rig.client(server);
      await rig.deliver(client, 'echo', 'before');
      await rig.soon(server.close(), 'close() to resolve');
      const call = client.request('echo', ['after'], { timeout: rig.moment, oneWay: !rig.traits.replies });
      if (rig.traits.replies) await assert.rejects(call, AnywireError);
      else await Promise.allSettled([call, sleep(rig.moment)]);
      assert.deepEqual(rig.probe.seen, ['before']);
    },
  },
  {
    name: 'leaves no handle open',
    async check(rig) {
      const watch = watchHandles();
      try {
        await watch.run(() => useAndClose(rig));
        // A socket that is closing takes a moment; a forgotten timeout takes far longer than this.
        for (let turn = 0; turn < 100 && watch.open().length > 0; turn++) await sleep(rig.moment / 10);
        assert.ok(watch.open().length === 0, `Still open after close(): ${watch.open().join('; ')}`);
      } finally {
        watch.stop();
      }
    },
  },
];
