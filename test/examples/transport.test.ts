import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { conformance } from '@anywire/testkit';
import { describe, expect, it } from 'vitest';
import { channel } from '../../examples/transport/channel.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

describe('the example transport', () => {
  for (const { name, run } of conformance({ transport: channel, endpoints: () => `channel:${randomUUID()}` })) {
    it(name, run);
  }

  it('is the one that the manual shows', () => {
    expect(read('docs/writing-a-transport.md')).toContain(read('examples/transport/channel.ts'));
  });
});
