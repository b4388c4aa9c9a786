import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';

// src/node/connection.ts imports a private path of undici, and relies on how it reads its socket.
const require = createRequire(import.meta.url);

it('gives users exactly the undici that was tested', () => {
  const { dependencies } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  expect(dependencies.undici).toBe(require('undici/package.json').version);
});

it("finds undici's public Client at the private path", () => {
  expect(require('undici/lib/dispatcher/client.js')).toBe(require('undici').Client);
});
