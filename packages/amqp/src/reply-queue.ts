import { backoff } from '@anywire/core/kit';
import type { Message as AmqpMessage } from 'amqplib';
import { copyOf, header, numberHeader } from './properties.ts';
import type { Session } from './session.ts';

const hopsHeader = 'anywire-hops';
/** Milliseconds for which a reply that states no deadline looks for its caller. */
const searchTime = 60_000;
const prefetch = 1000;

/**
 * Gives each reply in a named queue to `take`. Clients with the same URL share the queue, so a reply that is not
 * taken goes back into it, ever more slowly, until its caller has it or has stopped waiting.
 */
export async function consumeReplyQueue(
  session: Session,
  queue: string,
  take: (reply: AmqpMessage) => boolean,
): Promise<void> {
  const { channel } = session;
  const acknowledge = (reply: AmqpMessage): void => {
    if (!session.failure) channel.ack(reply);
  };

  function passOn(reply: AmqpMessage): void {
    const deadline = numberHeader(reply, header.deadline) ?? Date.now() + searchTime;
    if (deadline <= Date.now()) {
      acknowledge(reply);
      return;
    }
    const hops = (numberHeader(reply, hopsHeader) ?? 0) + 1;
    const copy = { ...copyOf(reply, { [header.deadline]: deadline, [hopsHeader]: hops }), mandatory: false };
    const putBack = (): void => {
      // Whatever stays unacknowledged returns to the queue when this session ends.
      session.publish('', queue, reply.content, copy).then(
        () => acknowledge(reply),
        () => {},
      );
    };
    setTimeout(putBack, backoff(hops, 1, 1000)).unref();
  }

  await channel.prefetch(prefetch);
  await channel.consume(queue, (reply) => {
    if (!reply) session.fail('the broker cancelled the consumer of replies');
    else if (take(reply)) acknowledge(reply);
    else passOn(reply);
  });
}
