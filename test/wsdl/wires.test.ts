import '@anywire/amqp';
import { createServer } from '@anywire/core';
import { loadWsdl } from '@anywire/wsdl';
import { it, onTestFinished } from 'vitest';
import { usePost } from '../../packages/mail/test/post.ts';
import { describeWith, sharedRabbitMq } from '../support/index.ts';
import { expectShopAt, peer, shopService } from './shop.ts';

async function expectShopBetween(clientUrl, serverUrl) {
  const contract = await loadWsdl(peer('shop.wsdl'));
  const server = createServer(serverUrl, { services: [shopService(contract)] });
  onTestFinished(() => server.close());
  await server.listen();
  await expectShopAt(clientUrl, contract);
}

describeWith(['rabbitmq'], 'over AMQP', () => {
  it('carries a call from a WSDL, with its headers and faults', { timeout: 180_000 }, async () => {
    const url = await (await sharedRabbitMq()).freshUrl();
    await expectShopBetween(url, url);
  });
});

describeWith(['dovecot'], 'over mail', () => {
  const post = usePost();

  it('carries a call from a WSDL, with its headers and faults', async () => {
    const [shop, customer] = [post.mailbox(), post.mailbox()];
    await expectShopBetween(
      `${shop.mailto}&From=${customer.address}&replies=${customer.pop}&replyInterval=50`,
      `${shop.imap}?smtp=${post.smtp}`,
    );
  });
});
