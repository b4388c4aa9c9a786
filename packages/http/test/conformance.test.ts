import { describe, it } from 'vitest';
import { certificates } from '../../../test/support/index.ts';
import { type ConformanceSetup, conformance } from '../../testkit/src/index.ts';
import { http } from '../src/index.ts';

const setups: Record<string, ConformanceSetup> = {
  'http:': { transport: http, endpoints: () => 'http://127.0.0.1:0/calls' },
  'https: with a login and compression': {
    transport: http,
    endpoints: () => 'https://me:secret@127.0.0.1:0/',
    calls: 50,
    options: { http: { compressThreshold: 1000 } },
    serverOptions: () => ({ tls: { cert: certificates().server.cert, key: certificates().server.key } }),
    clientOptions: () => ({ tls: { ca: certificates().ca } }),
  },
};

describe.each(Object.entries(setups))('%s', (_, setup) => {
  for (const { name, run } of conformance(setup)) it(name, run);
});
