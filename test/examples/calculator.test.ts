import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { runSource, spawnSource } from '../support/index.ts';

const file = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

it('serves the calculator on several URLs, and its client takes any of them', async () => {
  const urls = ['--on', 'http://127.0.0.1:0/', '--on', 'tcp://127.0.0.1:0'];
  const server = spawnSource(file('packages/cli/src/bin.ts'), [
    'serve',
    file('examples/calculator/service.ts'),
    ...urls,
  ]);
  onTestFinished(() => server.stop());
  for (const scheme of ['http', 'tcp']) {
    const [, url] = await server.line(new RegExp(`listening on (${scheme}:.+)`));
    const { stdout } = await runSource(file('examples/calculator/client.ts'), [url], {
      env: { NO_COLOR: '1', FORCE_COLOR: undefined },
    });
    expect(stdout).toBe('1 / 2 = 0.5\nsummary: { count: 3, mean: 5 }\nSender fault: cannot divide by zero\n');
  }
});

it('runs the demo', async () => {
  const { status, stdout, stderr } = await runSource(file('examples/demo.ts'));
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const answered = [...stdout.matchAll(/= 0\.5 +(\w+) +(\w+):/g)].map(([, format, scheme]) =>
    format === 'soap11' ? scheme : format,
  );
  expect(answered).toEqual(['http', 'tcp', 'ws', 'file', 'local', 'tcp', 'exec', 'soap12', 'xmlrpc', 'jsonrpc']);
});
