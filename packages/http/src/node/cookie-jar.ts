import { randomUUID } from 'node:crypto';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { AnywireError } from '@anywire/core';
import { isRecord, messageOf } from '@anywire/core/kit';
import { Cookie, CookieJar, MemoryCookieStore } from 'tough-cookie';
import { withCookieStore } from '../client/cookies.ts';
import type { Send } from '../client/hop.ts';

const format = 'anywire-cookies';

async function load(path: string, store: MemoryCookieStore): Promise<void> {
  const unusable = (why: string): AnywireError =>
    new AnywireError('invalid-argument', `Cannot keep cookies in ${path}: ${why}`);
  const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return '';
    throw unusable(error.message);
  });
  // Writing now shows a path that cannot be written before a call depends on it.
  if (text.trim() === '')
    return save(path, store).catch((error: unknown) => Promise.reject(unusable(messageOf(error))));
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch {
    // The parser's message would quote the file, and so its cookies.
  }
  if (!isRecord(file) || file.format !== format || !Array.isArray(file.cookies)) {
    throw unusable('it is not an Anywire cookie file. Name another, or delete it');
  }
  if (file.version !== 1) throw unusable('a later version of Anywire wrote it');
  for (const entry of file.cookies) {
    const cookie = Cookie.fromJSON(entry);
    if (cookie) await store.putCookie(cookie);
  }
}

/** Replaces the file in one step, so that a crash leaves the old one or the new. Only its owner can read it. */
async function save(path: string, store: MemoryCookieStore): Promise<void> {
  const cookies = (await store.getAllCookies()).filter((cookie) => cookie.TTL() > 0);
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, `${JSON.stringify({ format, version: 1, cookies }, null, 2)}\n`, { mode: 0o600 });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Keeps cookies in memory, and also in a file if `place` is a path. */
export async function withCookieJar(send: Send, place: boolean | string): Promise<Send> {
  const store = new MemoryCookieStore();
  const jar = new CookieJar(store);
  if (typeof place !== 'string') return withCookieStore(send, jar);
  await load(place, store);
  let writing: Promise<void> = Promise.resolve();
  let queued: Promise<void> | undefined;
  return withCookieStore(send, jar, () => {
    queued ??= writing.then(() => {
      queued = undefined;
      // The reply has arrived, and must not be lost for this.
      writing = save(place, store).catch((error: unknown) =>
        process.emitWarning(`Could not save cookies in ${place}: ${messageOf(error)}`),
      );
      return writing;
    });
    return queued;
  });
}
