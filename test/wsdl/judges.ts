import { join } from 'node:path';
import { defaultLimits, Parts } from '@anywire/core';
import { sampleMessage } from '@anywire/wsdl/generate';
import { Utf8Builder, XmlReader } from '@anywire/xml';
import { expect } from 'vitest';
import { repository, run, tempDir } from '../support/index.ts';
import { peer } from './shop.ts';

/** An operation's sample, once it has come through writing, strict reading and writing again unchanged. */
export function roundTrip(contract, name, direction) {
  const sample = sampleMessage(contract, name, direction);
  const codec = contract.operation(name)[direction];
  const context = {
    format: contract.format,
    side: 'server',
    limits: defaultLimits,
    longAs: 'bigint',
    parts: new Parts(),
  };
  const write = (value) => {
    const output = new Utf8Builder();
    codec.write(value, context, output);
    return output.finish().toString();
  };
  const written = write(sample.value);
  const reader = new XmlReader(`<Body>${written}</Body>`);
  reader.nextChild();
  expect(write(codec.read(reader, !reader.nextChild(), context)), `${name} ${direction}`).toBe(written);
  return sample;
}

/** What libxml2 says of envelopes, given by file name. */
export async function libxml2(wsdl, envelopes) {
  const { stdout, stderr } = await run('/usr/bin/python3', [peer('validate-samples.py'), wsdl, tempDir(envelopes)]);
  return `${stdout}${stderr}`.trim();
}

/** The compiler's complaints about some modules under `strict`. With `linked`, they can import our packages. */
export async function compile(modules, linked = false) {
  const paths = {
    '@anywire/wsdl/generate': [join(repository, 'packages/wsdl/src/generate/index.ts')],
    '@anywire/*': [join(repository, 'packages/*/src/index.ts')],
    zod: [join(repository, 'test/node_modules/zod/index.d.ts')],
  };
  const config = linked
    ? {
        extends: join(repository, 'tsconfig.json'),
        compilerOptions: { paths, typeRoots: [join(repository, 'node_modules/@types')] },
      }
    : { compilerOptions: { strict: true, noEmit: true, noUnusedLocals: true, types: [], lib: ['ES2023'] } };
  const dir = tempDir({
    ...modules,
    'package.json': '{"type":"module"}',
    'tsconfig.json': JSON.stringify({ ...config, include: ['*.ts'] }),
  });
  const { status, stdout, stderr } = await run(
    process.execPath,
    [join(repository, 'node_modules/typescript/bin/tsc'), '-p', '.'],
    { cwd: dir },
  );
  const lines = `${stdout}${stderr}`.split('\n').filter((line) => /^\S/.test(line));
  if (status !== 0 && lines.length === 0) throw new Error(`tsc ended with status ${status}`);
  // Our own sources are checked elsewhere.
  return lines.filter((line) => !line.startsWith('..'));
}
