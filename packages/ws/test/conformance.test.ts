import { conformance } from '@anywire/testkit';
import { ws } from '@anywire/ws';
import { describe, it } from 'vitest';
import { certificates } from '../../../test/support/certificates.ts';

const { ca, server } = certificates();

describe.each(['ws', 'wss'])('%s:', (scheme) => {
  const cases = conformance({
    transport: ws,
    endpoints: () => `${scheme}://127.0.0.1:0/service?tenant=a`,
    clientOptions: { tls: { ca } },
    serverOptions: { tls: { cert: server.cert, key: server.key } },
  });
  for (const { name, run } of cases) it(name, run);
});
