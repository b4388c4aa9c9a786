import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, defineService, withCall } from '@anywire/core';
import '@anywire/http';
import { beforeAll, expect, it } from 'vitest';
import { tempDir } from '../../../test/support/index.ts';
import { anywire } from './anywire.ts';

const scan = randomBytes(2_000_000);
const cwd = tempDir({
  'my scán.pdf': scan,
  'out/part-1.pdf': 'mine',
  'terminal.cjs': 'process.stderr.isTTY = true;',
});
const swap = withCall(async (call) => {
  const parts = await call.parts.all();
  for (const { body, contentType } of parts) {
    call.reply.parts.add({ id: '../../id', filename: '../\u009bescaped.sh', contentType, body });
  }
  return parts.map(({ id, filename, contentType }) => [id, filename, contentType]);
});
const server = createServer('http://127.0.0.1:0/', { services: [defineService('urn:Files', { swap })] });
const call = (flags, options = {}) =>
  anywire(['call', server.url, 'swap', '--ns', 'urn:Files', ...flags], { cwd, ...options });

beforeAll(async () => {
  await server.listen();
  return () => server.close();
});

it('attaches a file, and saves a part under a name of its own, with progress on a terminal', async () => {
  const env = { NODE_OPTIONS: `--require ${join(cwd, 'terminal.cjs')}` };
  const { status, stdout, stderr } = await call(['--attach', 'my scán.pdf', '--save-parts', 'out'], { env });
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual([['my_sc_n.pdf', 'my scán.pdf', 'application/pdf']]);
  expect(readdirSync(cwd)).toHaveLength(3);
  expect(readFileSync(join(cwd, 'out/part-1.pdf'), 'utf8')).toBe('mine');
  expect(readFileSync(join(cwd, 'out/part-2.pdf')).equals(scan)).toBe(true);
  expect(stderr).toContain('sending my scán.pdf: 2.0 MB of 2.0 MB (100%)');
  expect(stderr).toMatch(/saving out\/part-2\.pdf: 2\.0 MB\r\nsaved out\/part-2\.pdf: 2000000 bytes.*\\u009bescaped/);
});

it('says how to keep parts that it was not asked to save, and shows no progress in a pipe', async () => {
  const { status, stderr } = await call(['--attach', 'my scán.pdf', '--packaging', 'dime']);
  expect([status, stderr]).toEqual([0, 'anywire: the reply has parts; add --save-parts FOLDER to keep them\n']);
});

it('refuses to attach a folder', async () => {
  expect(await call(['--attach', 'out'])).toMatchObject({
    status: 2,
    stderr: 'anywire: Cannot read out: it is a folder\n',
  });
});
