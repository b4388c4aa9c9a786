import { eventually } from '../support/eventually.ts';
import { startMosquitto } from '../support/mosquitto.ts';
import { type RabbitMq, startRabbitMq, startRabbitMqCluster } from '../support/rabbitmq.ts';

/** A broker as the fault test sees it. */
export interface Broker {
  /** One for each node. */
  ports: number[];
  /** The URL of a participant, such as `worker0` or `client1`, that reaches the nodes at `ports`. */
  endpoint(name: string, ports: number[]): string;
  /** Does what is slow about the next upset, so that it can then strike at once. */
  aim?(): Promise<void>;
  /** The worst that this broker is meant to survive. Resolves once it is over. */
  upset(isLast: boolean): Promise<void>;
  stop(): Promise<void>;
  /** What it has printed since it last started. */
  log(): string;
}

/** One client has direct replies, and the other a reply queue. */
function amqpEndpoint(name: string, [first, ...others]: number[]): string {
  const failover = others.map((port) => `&failover=127.0.0.1:${port}`).join('');
  return `amqp://127.0.0.1:${first}?queue=work${failover}${name === 'client1' ? '&replyQueue=replies' : ''}`;
}

async function leaderAccordingTo(node: RabbitMq): Promise<string | undefined> {
  return (await node.ctl('list_queues', 'name', 'leader')).match(/^work\s+(\S+)$/m)?.[1];
}

export const brokers = {
  /** Killed with SIGKILL, and started again. */
  async rabbitmq(): Promise<Broker> {
    const node = await startRabbitMq();
    return {
      ports: [node.port],
      endpoint: amqpEndpoint,
      upset: () => node.kill().then(node.start),
      stop: node.kill,
      log: node.log,
    };
  },

  /** Stopped with SIGTERM, and started again. It confirms before it saves, so it is not meant to survive SIGKILL. */
  async mosquitto(): Promise<Broker> {
    const node = await startMosquitto({ config: 'autosave_on_changes false\nautosave_interval 1800' });
    const endpoint = (name: string, [port]: number[]): string => `mqtt://127.0.0.1:${port}/work?clientId=${name}`;
    return { ports: [node.port], endpoint, upset: node.restart, stop: node.kill, log: node.log };
  },

  /** The leader of the request queue is killed with SIGKILL. It comes back, except after the last time. */
  async cluster(): Promise<Broker> {
    const { nodes, stop } = await startRabbitMqCluster();
    let leader = nodes[0];
    return {
      ports: nodes.map(({ port }) => port),
      endpoint: amqpEndpoint,
      stop,
      log: () => nodes.map((node) => node.log()).join(''),
      async aim() {
        const find = async (): Promise<RabbitMq | undefined> => {
          const name = await leaderAccordingTo(nodes[0]);
          return nodes.find((node) => node.name === name);
        };
        leader = await eventually(find, { timeout: 120_000 });
      },
      async upset(isLast) {
        await leader.kill();
        if (!isLast) await leader.start();
      },
    };
  },
};
