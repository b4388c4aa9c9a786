import { conformance } from '@anywire/testkit';
import { describe, it } from 'vitest';
import { describeWith } from '../../../test/support/index.ts';
import { mail } from '../src/index.ts';
import { usePost } from './post.ts';

describeWith(['dovecot'], 'mail conforms', () => {
  const post = usePost();

  for (const protocol of ['imap', 'pop'] as const) {
    describe(`over ${protocol}`, () => {
      const endpoints = () => {
        const [service, caller] = [post.mailbox(), post.mailbox()];
        return {
          server: `${service[protocol]}?smtp=${post.smtp}`,
          client: `${service.mailto}&From=${caller.address}&replies=${caller[protocol]}&replyInterval=50`,
        };
      };
      // Dovecot waits half a second before it tells an idling client of new mail. IDLE has tests of its own.
      const options = { mail: { idle: false } };
      for (const { name, run } of conformance({ transport: mail, endpoints, options, timeScale: 5 }))
        it(name, run, 150_000);
    });
  }
});
