import { expect, it, onTestFinished } from 'vitest';
import { usePost } from '../../packages/mail/test/post.ts';
import { useChat } from '../../packages/xmpp/test/chat.ts';
import { describeWith, runSource, sharedRabbitMq, spawnSource, tempDir } from '../support/index.ts';

const program = (name) => new URL(`../../examples/wish-list/${name}.ts`, import.meta.url);

describeWith(['rabbitmq', 'prosody', 'dovecot'], 'the wish list', () => {
  const [post, chat] = [usePost(), useChat()];

  it('is one shop over HTTP, TCP, a queue, chat and a mailbox', { timeout: 180_000 }, async () => {
    const [orders, me] = [post.mailbox(), post.mailbox()];
    const queue = await (await sharedRabbitMq()).freshUrl();
    const urls = [
      'http://127.0.0.1:0/',
      'tcp://127.0.0.1:0',
      queue,
      chat.url('bob', 'shop'),
      `${orders.imap}?smtp=${post.smtp}`,
    ];
    const server = spawnSource(program('server'), [`${tempDir()}/accounts.json`, ...urls], {
      env: { SHOP_KEY: 'k'.repeat(40) },
    });
    onTestFinished(() => server.kill());
    const [[, http], [, tcp]] = [await server.line(/listening on (http.+)/), await server.line(/listening on (tcp.+)/)];

    const env = { SHOP_PASSWORD: 'open sesame', SHOP_TICKET: undefined };
    const shop = async (...args) => {
      const { stdout, stderr } = await runSource(program('client'), args, { env });
      return (stdout + stderr).trim();
    };
    expect(await shop(tcp, 'add', 'emma')).toMatch(/ticket/i);
    env.SHOP_TICKET = await shop(http, 'register', 'ann');

    const [emma, kokoro] = ['emma: Emma, by Jane Austen', 'kokoro: こころ, by Natsume Sōseki'];
    expect(await shop(tcp, 'add', 'emma')).toBe(emma);
    expect(await shop(queue, 'add', 'kokoro')).toBe(`${emma}\n${kokoro}`);
    expect(await shop(chat.url('alice', 'bob@localhost/shop'), 'remove', 'emma')).toBe(kokoro);
    expect(await shop(`${orders.mailto}&From=${me.address}&replies=${me.imap}`, 'list')).toBe(kokoro);
    expect((await server.stop()).status).toBe(0);
  });
});
