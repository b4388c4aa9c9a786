import { openSync } from 'node:fs';
import { createClient } from '@anywire/core';
import '../src/index.ts';

// Sends through a sendmail program when no file descriptor is left, and prints how that failed.
const client = createClient('mailto:o@example.com?sendmail=/bin/true', { namespace: 'urn:Shop' });
const { stdout } = process;
try {
  for (;;) openSync('/dev/null', 'r');
} catch {
  await client.notify('order').catch(({ code }) => stdout.write(code));
}
