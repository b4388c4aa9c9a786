import type { Dispatch, ServerContext, ServerTransport } from '@anywire/core';
import { queueServer } from '@anywire/core/kit';
import { Consumer } from './consumer.ts';
import { Dialer } from './dialer.ts';
import { DirectReplies } from './direct-replies.ts';
import type { ServerSettings } from './settings.ts';
import { declareForServer } from './topology.ts';

export function amqpServer(
  url: URL,
  settings: ServerSettings,
  dispatch: Dispatch,
  context: ServerContext,
): ServerTransport {
  const dialer = new Dialer(settings, context);
  const directReplies = new DirectReplies(dialer);
  return queueServer(url, context, (lost, signal) => {
    const noteLoss = (cause: unknown): void => {
      directReplies.noteLoss(cause);
      lost(cause);
    };
    return dialer.open(noteLoss, signal, async (session) => {
      await declareForServer(session, settings);
      return new Consumer({ session, settings, dispatch, context, directReplies });
    });
  });
}
