import { randomUUID } from 'node:crypto';
import { mqtt } from '@anywire/mqtt';
import { conformance } from '@anywire/testkit';
import { beforeAll, describe, it } from 'vitest';
import { certificates, describeWith, type Mosquitto, startMosquitto } from '../../../test/support/index.ts';

describeWith(['mosquitto'], 'mqtt conforms', () => {
  let broker: Mosquitto;
  beforeAll(async () => {
    broker = await startMosquitto({ config: 'persistence false' });
    return broker.kill;
  });

  describe.each([
    ['over TCP', () => `${broker.url}/${randomUUID()}`],
    ['over TLS, in a shared subscription', () => `${broker.tlsUrl}/${randomUUID()}?clientId=${randomUUID()}`],
  ])('%s', (_, endpoints) => {
    const options = () => ({ tls: { ca: certificates().ca } });
    for (const { name, run } of conformance({ transport: mqtt, endpoints, options })) it(name, run);
  });
});
