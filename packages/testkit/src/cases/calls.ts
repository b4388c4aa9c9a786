import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { AnywireError, type Client, Fault } from '@anywire/core';
import { type Case, meanwhile, type Rig } from '../rig.ts';

export const numbered = (count: number): string[] => Array.from({ length: count }, (_, index) => `call ${index}`);

/** The transport lets go of an abandoned call while its handler still runs, and the late reply goes to nobody. */
async function checkAbandoned(rig: Rig, client: Client): Promise<void> {
  await rig.until(() => rig.unsettled === 0, 'sendReceive() to reject once its call was aborted');
  rig.probe.release();
  await rig.deliver(client, 'echo', 'next');
}

export const callCases: Case[] = [
  {
    name: 'keeps concurrent calls apart',
    async check(rig) {
      const client = rig.client(await rig.listen());
      const texts = numbered(rig.calls);
      // Uneven handlers, so that replies come in another order than the requests.
      await Promise.all(texts.map((text, index) => rig.deliver(client, 'linger', text, (index * 7) % 11)));
      assert.deepEqual(rig.probe.seen.toSorted(), texts.toSorted(), 'Each call runs once');
    },
  },
  {
    name: 'brings a fault back',
    when: ({ replies }) => replies,
    async check(rig) {
      const client = rig.client(await rig.listen());
      await assert.rejects(client.call('refuse', 'não'), (fault) => {
        if (!(fault instanceof Fault)) throw fault;
        assert.deepEqual([fault.code, fault.message, fault.detail], ['Sender', 'não', { reason: 'asked to' }]);
        return true;
      });
      await assert.rejects(client.call('missing'), Fault);
      await rig.deliver(client, 'echo', 'next');
    },
  },
  {
    name: 'delivers a one-way message',
    when: ({ oneWay }) => oneWay,
    async check(rig) {
      const server = await rig.listen();
      const client = rig.client(server);
      await client.notify('echo', 'first');
      await client.notify('echo', 'last');
      // What the wire has accepted no longer depends on the client.
      await rig.soon(client.close(), 'close() to resolve');
      await Promise.all([rig.arrival('first'), rig.arrival('last')]);
      await rig.close();
      assert.deepEqual(rig.probe.seen.toSorted(), ['first', 'last']);
    },
  },
  {
    name: 'gives up at the deadline',
    when: ({ replies }) => replies,
    async check(rig) {
      const client = rig.client(await rig.listen());
      await rig.deliver(client, 'echo', 'first');
      const call = client.request('hold', ['late'], { timeout: rig.moment });
      await assert.rejects(rig.soon(call, 'the call to time out'), { code: 'timeout' });
      await checkAbandoned(rig, client);
    },
  },
  {
    name: 'gives up when aborted',
    when: ({ replies }) => replies,
    async check(rig) {
      const client = rig.client(await rig.listen());
      const controller = new AbortController();
      const call = meanwhile(client.request('hold', ['late'], { signal: controller.signal }));
      await rig.arrival('late');
      controller.abort();
      await assert.rejects(rig.soon(call, 'the call to abort'), { code: 'aborted', mayHaveBeenDelivered: true });
      await checkAbandoned(rig, client);
    },
  },
  {
    name: 'refuses a request above the size limit',
    async check(rig) {
      const client = rig.client(await rig.listen({ limits: { messageSize: 8192 } }));
      const large = 'x'.repeat(40_000);
      if (rig.traits.replies) await assert.rejects(client.call('echo', large), /limits\.messageSize/);
      else await client.notify('echo', large).catch((error: unknown) => assert.ok(error instanceof AnywireError));
      await rig.deliver(client, 'echo', 'next');
      await rig.close();
      assert.ok(!rig.probe.seen.includes(large), 'The large request reached its handler');
    },
  },
  {
    name: 'refuses a reply above the size limit',
    when: ({ replies }) => replies,
    async check(rig) {
      const client = rig.client(await rig.listen(), { limits: { messageSize: 8192 } });
      await assert.rejects(client.call('repeat', 'x', 40_000), { code: 'limit', limit: 'messageSize' });
      await rig.deliver(client, 'echo', 'next');
    },
  },
  {
    name: 'runs a repeated id once',
    when: ({ carries }) => carries('id'),
    async check(rig) {
      const client = rig.client(await rig.listen());
      const options = { id: randomUUID(), oneWay: !rig.traits.replies };
      const send = async (): Promise<void> => {
        const reply = await client.request('hold', ['once'], options);
        if (rig.traits.replies) assert.equal(reply.result, 'once');
      };
      const first = meanwhile(send());
      await rig.arrival('once');
      const whileRunning = meanwhile(send());
      rig.probe.release();
      await Promise.all([first, whileRunning]);
      await send();
      await rig.deliver(client, 'echo', 'next');
      await rig.close();
      assert.equal(rig.probe.count('once'), 1, 'The handler ran again for an id that it had served');
    },
  },
  {
    name: 'holds calls back at the concurrency limit',
    async check(rig) {
      const client = rig.client(await rig.listen({ concurrency: 2 }));
      const texts = numbered(8);
      await Promise.all(texts.map((text) => rig.deliver(client, 'linger', text, 30)));
      assert.deepEqual(rig.probe.seen.toSorted(), texts, 'Each call runs once');
      assert.ok(rig.probe.peak <= 2, `${rig.probe.peak} handlers ran at once under a limit of 2`);
    },
  },
];
