import { AnywireError, type Dispatch, type ServerContext, type ServerTransport } from '@anywire/core';
import { queueServer, quote } from '@anywire/core/kit';
import { Connection } from './connection.ts';
import { Consumer } from './consumer.ts';
import { Inbox } from './inbox.ts';
import { Hangup } from './refusals.ts';
import type { ServerSettings } from './settings.ts';
import { Verdicts } from './verdicts.ts';

/** Milliseconds. A server that is dropped this soon, twice in a row, is probably competing for its session. */
const shortLife = 10_000;

export function mqttServer(
  url: URL,
  settings: ServerSettings,
  dispatch: Dispatch,
  context: ServerContext,
): ServerTransport {
  const verdicts = new Verdicts();
  let served = false;
  let hangups = 0;

  function noteLoss(cause: unknown, life: number): void {
    hangups = cause instanceof Hangup && cause.mayBeTakeover && life < shortLife ? hangups + 1 : 0;
    if (hangups !== 2) return;
    const message = `The broker keeps closing the connection, as it may over a forbidden topic, or when two servers have the client id ${quote(settings.clientId)}. Give each worker its own clientId`;
    context.reportError(new AnywireError('connection-lost', message, { cause }));
  }

  return queueServer(url, context, async (lost, signal) => {
    const began = Date.now();
    const inbox = new Inbox(settings.topic);
    const connection = await Connection.open(settings, context, settings.filter, {
      clean: false,
      signal,
      receive: (packet, from) => inbox.receive(packet, from),
      lost(cause) {
        noteLoss(cause, Date.now() - began);
        lost(cause);
      },
    });
    // Only what is redelivered before this process has run anything can have killed a worker.
    const isFirst = (): boolean => {
      const first = !served;
      served = true;
      return first;
    };
    return new Consumer({ connection, inbox, settings, dispatch, context, verdicts, isFirst });
  });
}
