import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { build } from 'esbuild';
import { type Browser, chromium, type Page } from 'playwright-core';
import { beforeAll, onTestFinished } from 'vitest';
import { output, repository } from './processes.ts';

/** Starts headless Chromium for a suite, and gives a way to open a page that has run a program, bundled from our sources. */
export function pagesRunning(program: string): () => Promise<{ site: Server; page: Page; origin: string }> {
  let browser: Browser;
  let bundle: string;
  beforeAll(async () => {
    // For this platform, esbuild fails on any import from node:.
    const { outputFiles } = await build({
      stdin: { contents: program, resolveDir: repository },
      platform: 'browser',
      conditions: ['anywire-source'],
      bundle: true,
      write: false,
    });
    bundle = outputFiles.map(({ text }) => text).join('');
    browser = await chromium.launch({ executablePath: (await output('sh', ['-c', 'command -v chromium'])).trim() });
    return () => browser.close();
  });

  return async () => {
    const site = createServer((request, response) => {
      const isScript = request.url === '/app.js';
      response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(isScript ? bundle : '<script src="/app.js"></script>');
    });
    await once(site.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => site.close().closeAllConnections());
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const origin = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
    await page.goto(origin);
    return { site, page, origin };
  };
}
