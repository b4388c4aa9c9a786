import type { Limits } from '@anywire/core';
import { asAnywireError } from '@anywire/core/kit';
import { Inflow } from './inflow.ts';

/** A Fetch body as an {@link Inflow}. */
export function fromWebStream(stream: ReadableStream<Uint8Array>, limits: Limits): Inflow {
  const reader = stream.getReader();
  let pumping = false;
  async function pump(): Promise<void> {
    pumping = true;
    for (let wanted = true; wanted; ) {
      const { done, value } = await reader.read();
      if (done) return inflow.end();
      wanted = inflow.push(value);
    }
    pumping = false;
  }
  const fail = (error: unknown): void =>
    inflow.fail(asAnywireError(error, 'connection-lost', 'The connection broke in the middle of a message'));
  const inflow: Inflow = new Inflow(
    { resume: () => void (pumping || pump().catch(fail)), cancel: () => void reader.cancel().catch(fail) },
    limits,
  );
  return inflow;
}

/** A stream that takes each chunk only when its reader asks. */
export function toWebStream(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async (): Promise<void> => void (await iterator.return?.()),
  });
}
