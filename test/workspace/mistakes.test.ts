import { createClient } from '@anywire/core';
import { expect, it, onTestFinished } from 'vitest';
import '../../examples/all-transports.ts';
import { freePort } from '../support/index.ts';

it.each([
  'http://ann:hunter2@HOST/',
  'tcp://HOST',
  'tcp://HOST?multiplex=true',
  'ws://ann:hunter2@HOST/',
  'amqp://ann:hunter2@HOST?queue=a',
  'mqtt://ann:hunter2@HOST/a',
  'xmpp://ann:hunter2@HOST/bob@localhost/a?domain=localhost',
  'mailto:bob@example.com?From=ann@example.com&smtp=HOST',
  'ftp://ann:hunter2@HOST/a/',
])('says what to do when nothing listens at %s', async (pattern) => {
  const client = createClient(pattern.replace('HOST', `127.0.0.1:${await freePort()}`));
  onTestFinished(() => client.close());
  const error = await client.notify('a').catch((failure) => failure);
  expect(error).toMatchObject({ code: 'unreachable', mayHaveBeenDelivered: false });
  expect(error.message.match(/that the server is running/g)).toHaveLength(1);
  expect(error.message).not.toContain('hunter2');
});
