import type { Socket } from 'node:net';
import type { Delivery, Dispatch, Message, ServerContext } from '@anywire/core';
import { limitError, refusal, type ServedConnection, startTimer, wholeBody } from '@anywire/core/kit';
import { endGently, readToEnd, whenClosed } from './sockets.ts';

/** Serves SOAP::Lite's exchange: one bare request up to the half-close, then the bare reply. */
export function serveHalfClose(
  socket: Socket,
  dispatch: Dispatch,
  context: ServerContext,
  delivery: Delivery,
): ServedConnection {
  const { limits } = context;
  let answered = false;

  function answer(reply: Message | undefined): void {
    answered = true;
    if (!socket.writable) return;
    // Counts only time without progress. It also ends a TLS write to a peer that reset, which Node never completes.
    if (limits.receiveTimeout < 2 ** 31) socket.setTimeout(limits.receiveTimeout, () => socket.destroy());
    if (reply) socket.write(wholeBody(reply.body));
    socket.end();
  }

  function refuse(error: Error): void {
    context.reportError(error);
    answer(refusal(error, ''));
  }

  async function serve(body: Uint8Array): Promise<void> {
    if (answered) return;
    clearTimeout(timer);
    try {
      answer(await dispatch({ id: '', contentType: '', headers: {}, body }, delivery));
    } catch (error) {
      if (!socket.destroyed) context.reportError(error);
      // With no reply, the caller learns that the request was not dealt with.
      socket.destroy();
    }
  }

  // It runs on after a refusal for size, since SOAP::Lite reads no reply until it has written everything.
  const timer = startTimer(() => {
    if (!answered) refuse(limitError('The time taken to send a message', 'receiveTimeout', limits));
    endGently(socket);
  }, limits.receiveTimeout);
  const closed = whenClosed(socket).then(() => clearTimeout(timer));
  readToEnd(socket, limits, serve, (error) => answered || refuse(error));
  return { stop: () => closed };
}
