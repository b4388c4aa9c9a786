import { readdirSync } from 'node:fs';
import { createServer } from 'node:https';
import { expect, it, onTestFinished } from 'vitest';
import { certificates, tempDir, writeIn } from '../../../test/support/index.ts';
import { complex, element, many, schema, sequence, wsdlOf } from '../../wsdl/test/fixtures.ts';
import { anywire, startAnywire } from './anywire.ts';

const second = `<wsdl:binding name="Binding12" type="t:Type"><soap12:binding style="document"/>
  <wsdl:operation name="Echo"><wsdl:documentation>Says it &#x9b;31mback.</wsdl:documentation></wsdl:operation></wsdl:binding>`;
const wsdl = wsdlOf(
  schema(
    complex('Note', sequence(element('id', 'xs:long'), element('tag', 'xs:string', many))) +
      element('Echo', 't:Note') +
      element('Broken', 't:Missing'),
  ),
  { operations: ['Echo', 'Broken'], before: second },
);
const cwd = tempDir({
  'notes.wsdl': wsdl,
  'missing.xsd': schema(complex('Missing', '')),
  'notes.mjs':
    'export const Echo = ({ id, tag }, call) => ({ id: id + 1n, tag: [...tag, call.exchange.format, call.header("Who").value] });',
});
const command = (...args) => anywire(args, { cwd });

async function started(...args) {
  const server = startAnywire([...args, '--on', 'http://127.0.0.1:0/'], { cwd });
  onTestFinished(() => server.stop());
  return (await server.line(/listening on (.+)/))[1];
}

it('describes every port, with flaws named and text made harmless', async () => {
  expect((await command('describe', 'notes.wsdl')).stdout.split('\n')).toEqual([
    'Port Port of the service Service: SOAP 1.1, document/literal, http://example.test/',
    '  Echo({ id: bigint | number | string, tag?: string[] }): { id: bigint, tag: string[] }',
    expect.stringMatching(/^ {2}Broken cannot be used: .*notes\.wsdl, line \d+: .*Missing/),
    '',
    'Port Binding12: SOAP 1.2, document/literal',
    '  Echo({ id: bigint | number | string, tag?: string[] }): { id: bigint, tag: string[] }',
    '    Says it \\u009b31mback.',
    '',
  ]);
});

it('describes one service as JSON, with a supplement', async () => {
  const { stdout } = await command(
    'describe',
    'notes.wsdl',
    '--json',
    '--service',
    'Service',
    '--supplement',
    'missing.xsd',
  );
  expect(JSON.parse(stdout).ports).toMatchObject([
    { name: 'Port', flawed: [], operations: [{ name: 'Echo' }, { name: 'Broken' }] },
  ]);
});

it('prints types for a WSDL on standard input', async () => {
  expect((await anywire(['types', '-'], { input: wsdl })).stdout).toContain('Echo(input: NoteInput): Promise<Note>;');
});

it('writes all samples, which decode reads', async () => {
  const { status, stderr } = await command('sample', 'notes.wsdl', '--all', '--out', 'out/all');
  expect([status, readdirSync(`${cwd}/out/all`)]).toEqual([0, ['Echo.xml']]);
  expect(stderr).toMatch(/^skipped Broken: .*Missing.*\nwrote 1 of 2 /);
  const { stdout } = await command('decode', 'out/all/Echo.xml', '--wsdl', 'notes.wsdl');
  expect(JSON.parse(stdout)).toMatchObject({ kind: 'request', operation: 'Echo', value: { id: '1', tag: ['string'] } });
});

it('mocks a WSDL, and calls it with a JSON sample', async () => {
  const [url, sample] = await Promise.all([
    started('mock', 'notes.wsdl'),
    command('sample', 'notes.wsdl', 'Echo', '--json'),
  ]);
  const { stdout } = await command(
    'call',
    url,
    'Echo',
    `@${writeIn(cwd, 'echo.json', sample.stdout)}`,
    '--wsdl',
    `${url}?wsdl`,
  );
  expect(JSON.parse(stdout)).toEqual({ id: '1', tag: ['string'] });
});

it('serves a module by a WSDL, and calls the chosen port with words and a header', async () => {
  const url = await started('serve', 'notes.mjs', '--wsdl', 'notes.wsdl');
  const flags = ['--wsdl', 'notes.wsdl', '--port', 'Binding12', '--soap-header', '{urn:o}Who=ann'];
  const { stdout } = await command('call', url, 'Echo', 'id=9007199254740993', 'tag=007', ...flags);
  expect(JSON.parse(stdout)).toEqual({ id: '9007199254740994', tag: ['007', 'soap12', 'ann'] });
});

it('fetches a WSDL with the login and the certificates that it is given', async () => {
  const { ca, server: identity } = certificates();
  const server = createServer(identity, ({ headers }, response) =>
    headers.authorization === `Basic ${btoa('ann:pw')}` ? response.end(wsdl) : response.writeHead(401).end(),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const url = `https://127.0.0.1:${server.address().port}/?wsdl`;
  const { status, stdout } = await command(
    'sample',
    url,
    'Echo',
    '-u',
    'ann:pw',
    '--cacert',
    writeIn(cwd, 'ca.pem', ca),
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/\n {6}<\w+:id>1<\/\w+:id>\n/)]);
});

it.each([
  [['sample', 'notes.wsdl', 'Ecco'], 'Did you mean "Echo"?'],
  [['sample', 'notes.wsdl', '--all'], '--all with --out'],
  [['types', 'absent.wsdl'], 'absent.wsdl'],
  [['call', 'http://127.0.0.1/', 'Echo', '--port', '80'], 'need --wsdl'],
])('refuses %j', async (args, message) => {
  expect(await command(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
