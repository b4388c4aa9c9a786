import type { IncomingMessage } from 'node:http';
import type { Readable, Writable } from 'node:stream';
import { AnywireError, type Limits } from '@anywire/core';
import { limitError, startTimer } from '@anywire/core/kit';
import { Inflow } from '../inflow.ts';

/** Milliseconds for which the rest of an answered request is dropped. Closing at once could lose the answer. */
export const lingering = 5000;

export const callerGone = (): AnywireError => new AnywireError('connection-lost', 'The caller closed its connection');

/** A Node stream as an {@link Inflow}. What nobody wants is read and dropped, so that a response can still be sent. */
export function fromReadable(stream: Readable, limits: Limits): Inflow {
  const inflow = flowing(stream, () => void stream.resume(), limits);
  stream.on('error', () => inflow.fail(callerGone()));
  if (stream.destroyed) inflow.fail(callerGone());
  return inflow;
}

export const noBody: Uint8Array = new Uint8Array();

/** A request that nobody has read yet: its bytes if they are all here, which spares it a stream's events. */
export function requestBody(request: IncomingMessage, limits: Limits): Inflow | Uint8Array {
  if (request.complete && !request.destroyed && request.readableLength <= limits.messageSize)
    return request.read(request.readableLength) ?? noBody;
  return fromReadable(request, limits);
}

/** A response as an {@link Inflow}. `fail` hears of its breaking off, and of nobody wanting the rest. */
export function fromResponse(response: Readable, limits: Limits, fail: (cause: Error) => void): Inflow {
  const cancel = (): void => fail(new AnywireError('aborted', 'The response was abandoned'));
  return flowing(response.on('error', fail), cancel, limits);
}

function flowing(stream: Readable, cancel: () => void, limits: Limits): Inflow {
  const inflow = new Inflow({ resume: () => void stream.resume(), cancel }, limits);
  stream.on('data', (chunk: Buffer) => inflow.push(chunk) || stream.pause());
  stream.on('end', () => inflow.end());
  return inflow;
}

/** Waits until a stream takes more. Rejects if it closes, or if its reader stalls for `limits.receiveTimeout`. */
export function drained(stream: Writable, limits: Limits): Promise<void> {
  return new Promise((resolve, reject) => {
    const settle = (error?: Error): void => {
      clearTimeout(timer);
      stream.off('drain', settle).off('close', closed);
      if (error) reject(error);
      else resolve();
    };
    const closed = (): void => settle(callerGone());
    const timer = startTimer(
      () => settle(limitError('The time taken to read the reply', 'receiveTimeout', limits)),
      limits.receiveTimeout,
    );
    stream.on('drain', settle).on('close', closed);
    if (stream.destroyed) closed();
  });
}

/** Whether a failure is only that the caller left, which is no news for the server's owner. */
export function isCallerGone(error: unknown): boolean {
  return error instanceof AnywireError && error.message === callerGone().message;
}
