import { conformance } from '@anywire/testkit';
import { describe, it } from 'vitest';
import { describeWith } from '../../../test/support/index.ts';
import { jabber, xmpp } from '../src/index.ts';
import { useChat } from './chat.ts';

describeWith(['prosody'], 'XMPP conforms', () => {
  // Without offline storage, so that no case finds the messages of an earlier one.
  const chat = useChat({ config: 'modules_disabled = { "s2s", "offline" }' });
  const forms = [
    ['by iq', xmpp, 'xmpp', true],
    ['by message', xmpp, 'xmpp', false],
    ['as jabber:', jabber, 'jabber', true],
  ] as const;

  for (const [form, transport, scheme, full] of forms) {
    describe(form, () => {
      const endpoints = () => {
        const resource = chat.resource();
        const callee = full ? `bob@localhost/${resource}` : 'bob@localhost';
        return { server: chat.url('bob', resource, scheme), client: chat.url('alice', callee, scheme) };
      };
      for (const { name, run } of conformance({ transport, endpoints })) it(name, run);
    });
  }
});
