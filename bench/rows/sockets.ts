import { checkEcho } from '../harness/check.ts';
import type { Comparison, Contest, Row } from '../harness/contest.ts';
import { gsoapServer } from '../harness/gsoap.ts';
import { has, type Player, type Stage } from '../harness/stage.ts';
import { underWrk } from '../harness/wrk.ts';
import { type Size, type Workload, workloads } from '../workloads/index.ts';
import { calls, smallWarmUp } from './calls.ts';

const connections = { small: 16, large: 2 };

export function httpServer(stage: Stage, program: string, workload: Workload): Promise<Player> {
  return stage.cast('server', program, { role: 'server', workload: workload.name, url: 'http://127.0.0.1:0/echo' });
}

/** A client that sends the workload's own envelope, and has had the right answer once. */
export async function checkedLoad(
  stage: Stage,
  url: string,
  workload: Workload,
  size: Size,
  name: string,
): Promise<Player> {
  const client = await stage.cast('load', 'bare-http', { role: 'client', url, workload: workload.name, size });
  await checkEcho(client.result, workload, size, name);
  return client;
}

function servers(workload: Workload, size: Size, comparisons: Comparison[]): Contest {
  const loaded =
    (program: string): Contest['contenders'][string] =>
    async (stage) => {
      if (program === 'gsoap' && !has('gsoap')) return undefined;
      const { url } = await (program === 'gsoap'
        ? stage.start('server', await gsoapServer(workload), [])
        : httpServer(stage, program, workload));
      const client = await checkedLoad(stage, url, workload, size, program);
      if (size === 'large') return stage.rateOf(client, connections.large);
      await client.stop();
      return underWrk(url, workload, connections.small, stage.seconds);
    };
  return {
    title: `HTTP server, ${size} ${workload.name}`,
    unit: 'a second',
    comparisons,
    contenders: {
      Anywire: loaded('anywire'),
      gSOAP: loaded('gsoap'),
      'node-soap': loaded('node-soap'),
      ...(size === 'small' && { 'bare node:http': loaded('bare-http') }),
    },
  };
}

export const httpSmall: Row = async () => {
  if (!has('wrk')) return 'it needs wrk';
  return Object.values(workloads).map((workload) =>
    servers(workload, 'small', [
      { ours: 'Anywire', peer: 'node-soap', atLeast: 4 },
      { ours: 'Anywire', peer: 'bare node:http', atLeast: 0.6 },
      { ours: 'Anywire', peer: 'gSOAP' },
    ]),
  );
};

export const httpLarge: Row = async () =>
  Object.values(workloads).map((workload) =>
    servers(workload, 'large', [
      { ours: 'Anywire', peer: 'node-soap', atLeast: 8 },
      { ours: 'Anywire', peer: 'gSOAP', atLeast: 1 },
    ]),
  );

export const httpClient: Row = async () =>
  Object.values(workloads).map((workload) => {
    const calling =
      (program: string): Contest['contenders'][string] =>
      async (stage) => {
        const { url } = await stage.cast('server', 'bare-http', { role: 'fixedReply', workload: workload.name });
        const client = await stage.cast('load', program, { role: 'client', url, workload: workload.name });
        await checkEcho(client.result, workload, 'small', program);
        return stage.rateOf(client, connections.small, smallWarmUp);
      };
    return {
      title: `HTTP client, small ${workload.name}`,
      unit: 'a second',
      comparisons: [{ ours: 'Anywire', peer: 'node-soap', atLeast: 4 }],
      contenders: { Anywire: calling('anywire'), 'node-soap': calling('node-soap') },
    };
  });

export const multiplexed: Row = async () =>
  Object.values(workloads).map(({ name }) => ({
    title: `Anywire at both ends, small ${name}`,
    unit: 'a second',
    comparisons: ['TCP', 'WebSocket'].map((ours) => ({ ours, peer: 'HTTP', atLeast: 2 })),
    contenders: {
      TCP: calls('anywire', { url: 'tcp://127.0.0.1:0?multiplex=true', workload: name }, 64),
      WebSocket: calls('anywire', { url: 'ws://127.0.0.1:0/echo', workload: name }, 64),
      HTTP: calls('anywire', { url: 'http://127.0.0.1:0/echo', workload: name }, 64),
    },
  }));
