import { setTimeout as sleep } from 'node:timers/promises';
import { local, withCall } from '@anywire/core';
import { expect, it } from 'vitest';
import { connect, deferred } from './harness.ts';

it.each(['swa', 'dime'])(
  'reads a wire one chunk at a time, even if a %s body ends after its handler',
  async (packaging) => {
    const ended = deferred();
    let [reading, most] = [0, 0];
    const endingLate = (body) => {
      const chunks = (async function* () {
        yield* body instanceof Uint8Array ? [body] : body;
        await sleep(100);
        ended.resolve();
      })();
      const next = () => {
        most = Math.max(most, ++reading);
        return chunks.next().finally(() => reading--);
      };
      return { [Symbol.asyncIterator]: () => ({ next }) };
    };
    const wire = {
      ...local,
      server: (url, dispatch, context) =>
        local.server(
          url,
          (request, delivery) => dispatch({ ...request, body: endingLate(request.body) }, delivery),
          context,
        ),
    };
    const size = withCall(async (call) => {
      for await (const part of call.parts) return (await part.bytes()).length;
    });
    const { client } = await connect({ size }, { client: { packaging }, server: { transports: [wire] } });
    const { result } = await client.request('size', [], { parts: [{ body: new Uint8Array(5_000_000) }] });
    await ended.promise;
    expect([result, most]).toEqual([5_000_000, 1]);
  },
);
