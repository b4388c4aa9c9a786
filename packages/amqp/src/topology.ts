import { AnywireError } from '@anywire/core';
import { quote } from '@anywire/core/kit';
import type { Channel } from 'amqplib';
import { accessRefused, notFound, preconditionFailed, replyCode } from './refusals.ts';
import type { Session } from './session.ts';
import type { ServerSettings, Settings } from './settings.ts';

type Step = (channel: Channel) => Promise<unknown>;

/** Declares something, unless it exists as someone else declared it: with other arguments, or beyond our rights. */
async function ensure(session: Session, declare: Step, check: Step): Promise<void> {
  try {
    await session.onSpareChannel(declare);
  } catch (refusal) {
    if (replyCode(refusal) !== preconditionFailed && replyCode(refusal) !== accessRefused) throw refusal;
    await session.onSpareChannel(check).catch(() => Promise.reject(refusal));
  }
}

function ensureQueue(session: Session, name: string, { queueType }: Settings, deadLetterQueue = ''): Promise<void> {
  // The broker's own dead-lettering takes what expires, or passes a delivery limit of the broker's.
  const deadLetters = deadLetterQueue ? { deadLetterExchange: '', deadLetterRoutingKey: deadLetterQueue } : {};
  return ensure(
    session,
    (channel) => channel.assertQueue(name, { durable: true, arguments: { 'x-queue-type': queueType }, ...deadLetters }),
    (channel) => channel.checkQueue(name),
  );
}

async function declareRequestQueue(session: Session, settings: Settings): Promise<void> {
  const { queue, deadLetterQueue, exchange, routingKey } = settings;
  if (deadLetterQueue) await ensureQueue(session, deadLetterQueue, settings);
  await ensureQueue(session, queue, settings, deadLetterQueue);
  if (!exchange) return;
  await ensure(
    session,
    (channel) => channel.assertExchange(exchange, 'direct', { durable: true }),
    (channel) => channel.checkExchange(exchange),
  );
  await session.channel.bindQueue(queue, exchange, routingKey);
}

async function requireQueue(session: Session, queue: string): Promise<void> {
  try {
    await session.channel.checkQueue(queue);
  } catch (cause) {
    if (replyCode(cause) !== notFound) throw cause;
    const message = `The queue ${quote(queue)} is not there. Declare it, or drop declare=false`;
    throw new AnywireError('unreachable', message, { cause });
  }
}

export async function declareForClient(session: Session, settings: Settings): Promise<void> {
  if (settings.declare) await declareRequestQueue(session, settings);
  // Publishing to an exchange that is missing would cost the channel, and leave every call in doubt.
  else if (settings.exchange) await session.channel.checkExchange(settings.exchange);
  if (settings.replyQueue) await ensureQueue(session, settings.replyQueue, settings);
}

export async function declareForServer(session: Session, settings: ServerSettings): Promise<void> {
  const { queue, deadLetterQueue, suspectQueue, replyQueue } = settings;
  if (settings.declare) await declareRequestQueue(session, settings);
  else {
    await requireQueue(session, queue);
    if (deadLetterQueue) await ensureQueue(session, deadLetterQueue, settings);
  }
  if (suspectQueue) await ensureQueue(session, suspectQueue, settings, deadLetterQueue);
  if (replyQueue) await ensureQueue(session, replyQueue, settings);
}
