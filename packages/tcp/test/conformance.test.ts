import { tcp } from '@anywire/tcp';
import { conformance } from '@anywire/testkit';
import { describe, it } from 'vitest';
import { certificates } from '../../../test/support/certificates.ts';

const { ca, server } = certificates();

describe.each([
  ['tcp', false],
  ['tcp', true],
  ['tls', false],
  ['tls', true],
])('%s: with multiplex=%s', (scheme, multiplex) => {
  const cases = conformance({
    transport: tcp,
    endpoints: () => `${scheme}://127.0.0.1:0?multiplex=${multiplex}`,
    carries: multiplex ? undefined : [],
    clientOptions: { tls: { ca } },
    serverOptions: { tls: { cert: server.cert, key: server.key } },
  });
  for (const { name, run } of cases) it(name, run);
});
