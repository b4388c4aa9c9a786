import { expect, it } from 'vitest';
import { usePost } from '../../packages/mail/test/post.ts';
import { describeWith, spawnSource } from '../support/index.ts';

describeWith(['dovecot'], 'examples/mailbox-orders.ts', () => {
  const post = usePost();

  it('takes the orders that wait, then those that come, and confirms them', async () => {
    const [shop, customer] = [post.mailbox(), post.mailbox()];
    const client = post.client(`${shop.mailto}&From=${customer.address}&replies=${customer.pop}&replyInterval=50`);
    await client.notify('order', 'tea', 2);
    await client.notify('order', 'coffee', 4);
    const example = spawnSource(new URL('../../examples/mailbox-orders.ts', import.meta.url), [
      `${shop.imap}?smtp=${post.smtp}`,
      '0.1',
    ]);
    await example.line(/served 2/);
    expect(await client.call('order', 'tea', 3)).toBe('3 of tea on the way');
    await expect(client.call('order', 'coffee', 2)).rejects.toThrow('we have 1 of coffee');
    const { status, stdout } = await example.stop();
    expect([status, stdout.match(/^order: .*/gm)]).toEqual([
      0,
      ['order: 2 of tea', 'order: 4 of coffee', 'order: 3 of tea'],
    ]);
    expect(shop.stored()).toEqual([]);
  });
});
