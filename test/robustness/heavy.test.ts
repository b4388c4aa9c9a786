import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import { refused, served } from './heavy-messages.ts';
import { literal } from './messages.ts';
import { startSmallHeap } from './small-heap.ts';

// All of them take minutes, so the suite tries a few. ANYWIRE_HEAVY=all tries each.
const quick =
  /^(?:one text of|CDATA|empty elements|headers|typed items|JSON objects|arguments|dimensions$|wildcards of)/;
const chosen = (messages) =>
  Object.entries(messages).filter(([name]) => process.env.ANYWIRE_HEAVY === 'all' || quick.test(name));

describe('a server with a 256 MB heap and the default limits', { timeout: 180_000 }, () => {
  let server: Awaited<ReturnType<typeof startSmallHeap>>;
  beforeEach(async () => {
    if (!server?.peer.running) server = await startSmallHeap();
  });
  afterAll(() => server.peer.kill());

  it.each(chosen(served))('serves a message that is full of %s', async (_, make) => {
    expect(await server.post(make())).toEqual({ status: 200, start: expect.not.stringMatching(/fault|"error"/) });
    expect(await server.servesOn()).toBe(true);
  });

  it.each(chosen(refused))('refuses a message that is full of %s', async (_, [make, words]) => {
    expect((await server.post(make())).start).toContain(words);
    expect(await server.servesOn()).toBe(true);
  });

  it('serves several at once while its handlers do not wait', async () => {
    const bodies = [served['one text of two-byte characters'](), served['typed items']()];
    const replies = await Promise.all([...bodies, ...bodies].map((body) => server.post(body)));
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  });
});

it('with a concurrency of 2, serves several whose handlers wait', { timeout: 180_000 }, async ({ onTestFinished }) => {
  const { post, peer } = await startSmallHeap({ concurrency: 2 });
  onTestFinished(() => peer.kill());
  const body = Buffer.from(literal(`<v>${'x'.repeat(33_000_000)}€</v>`).replaceAll('echo', 'wait'));
  const replies = await Promise.all(Array.from({ length: 6 }, () => post(body)));
  expect(replies.map(({ status }) => status)).toEqual(Array(6).fill(200));
});
