import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { AnywireError } from '@anywire/core';
import type { Case } from '../rig.ts';

const when: Case['when'] = ({ durable }) => durable;

export const durableCases: Case[] = [
  {
    name: 'keeps a request for a server that starts later',
    when,
    async check(rig) {
      // A first server makes the queue or subscription exist.
      const earlier = await rig.listen();
      await rig.soon(earlier.close(), 'close() to resolve');
      const client = rig.client(earlier);
      await client.notify('echo', 'early');
      await rig.soon(client.close(), 'close() to resolve');
      await rig.listen();
      await rig.arrival('early');
    },
  },
  {
    name: 'delivers again when dispatch rejects',
    when,
    async check(rig) {
      let deliveries = 0;
      rig.intercept = (dispatch) => async (request, delivery) => {
        if (++deliveries === 1) throw new AnywireError('transport', 'The testkit turned this delivery down');
        return dispatch(request, delivery);
      };
      await rig.deliver(rig.client(await rig.listen()), 'echo', 'again');
      assert.equal(rig.probe.count('again'), 1);
    },
  },
  {
    name: 'gives an unfinished request to the next server',
    when,
    async check(rig) {
      const first = await rig.listen({ drainTimeout: rig.moment });
      await rig.client(first).notify('hold', 'unfinished');
      await rig.arrival('unfinished');
      await rig.soon(first.close(), 'close() to give up on the handler');
      await rig.listen();
      await rig.until(() => rig.probe.count('unfinished') === 2, 'the request to be delivered again');
    },
  },
  {
    name: 'does not give a finished request to the next server',
    when,
    async check(rig) {
      const first = await rig.listen();
      const client = rig.client(first);
      await rig.deliver(client, 'echo', 'finished');
      await rig.soon(first.close(), 'close() to resolve');
      await rig.listen();
      await rig.deliver(client, 'echo', 'next');
      await sleep(rig.moment);
      assert.deepEqual(rig.probe.seen, ['finished', 'next']);
    },
  },
];
