import { type Body, concatBytes } from '../bytes.ts';

/** A message up to this size is always handled in memory, which makes it repeatable and frees its connection. */
export const smallMessage: number = 2 ** 20;

/** Ends a stream now. An iterator's `return` alone would wait behind a read that may never finish. */
export function closeStream(stream: AsyncIterable<unknown>, iterator?: AsyncIterator<unknown>): void {
  if ('destroy' in stream && typeof stream.destroy === 'function') stream.destroy();
  (iterator ?? stream[Symbol.asyncIterator]()).return?.().catch(() => {});
}

/** The whole stream if it ends within `size` bytes; otherwise a stream of all the same bytes. */
export async function readAhead(stream: AsyncIterable<Uint8Array>, size: number): Promise<Body> {
  const iterator = stream[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  for (let total = 0; total <= size; ) {
    const next = await iterator.next();
    if (next.done) return concatBytes(chunks);
    chunks.push(next.value);
    total += next.value.length;
  }
  const rest: AsyncIterator<Uint8Array> = {
    async next() {
      const value = chunks.shift();
      return value ? { done: false, value } : iterator.next();
    },
    async return() {
      closeStream(stream, iterator);
      return { done: true, value: undefined };
    },
  };
  return { [Symbol.asyncIterator]: () => rest };
}

export async function* once(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes;
}

/** The same stream, which calls `onEnd` once when it has ended, failed or been closed, even if it was never started. */
export function withEnd(
  stream: AsyncIterable<Uint8Array>,
  onEnd: (started: boolean) => unknown,
): AsyncIterable<Uint8Array> {
  const iterator = stream[Symbol.asyncIterator]();
  let state: 'new' | 'started' | 'ended' = 'new';
  const end = (): void => {
    if (state !== 'ended') onEnd(state === 'started');
    state = 'ended';
  };
  const watched: AsyncIterator<Uint8Array> = {
    async next() {
      if (state === 'new') state = 'started';
      try {
        const next = await iterator.next();
        if (next.done) end();
        return next;
      } catch (error) {
        end();
        throw error;
      }
    },
    async return() {
      closeStream(stream, iterator);
      end();
      return { done: true, value: undefined };
    },
  };
  return { [Symbol.asyncIterator]: () => watched };
}
