// Each sample here is a new process.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkValues } from '../harness/check.ts';
import type { Contest, Row } from '../harness/contest.ts';
import { inBench, type Player, type Stage } from '../harness/stage.ts';
import { economic, workloads } from '../workloads/index.ts';
import { checkedLoad, httpServer } from './sockets.ts';

const peakOf = async (player: Player): Promise<number> => (await player.take({ seconds: 0, inFlight: 0 })).peak;

function againstNodeSoap(
  title: string,
  unit: Contest['unit'],
  atLeast: number | undefined,
  sample: (stage: Stage, program: string) => Promise<number>,
): Contest {
  const contender =
    (program: string): Contest['contenders'][string] =>
    async (stage) => {
      const measure = async (): Promise<{ value: number }> => ({
        value: await sample(stage, program).finally(() => stage.clear()),
      });
      await measure(); // brings its files into the cache
      return measure;
    };
  return {
    title,
    unit,
    comparisons: [{ ours: 'Anywire', peer: 'node-soap', atLeast }],
    contenders: { Anywire: contender('anywire'), 'node-soap': contender('node-soap') },
  };
}

export const largeWsdl: Row = async () => {
  const file = resolve(process.env.ANYWIRE_CORPUS ?? '', 'wsdl/economic.wsdl');
  if (!process.env.ANYWIRE_CORPUS || !existsSync(file)) return 'it needs wsdl/economic.wsdl under ANYWIRE_CORPUS';
  const firstCall = async (stage: Stage, program: string): Promise<Player> => {
    const { url } = await stage.cast('any', 'bare-http', { role: 'economicReply' });
    const client = await stage.cast('any', program, { role: 'firstCall', url, file });
    checkValues(client.result, economic.output, program);
    return client;
  };
  const title = 'Load economic.wsdl and make the first call';
  return [
    againstNodeSoap(`${title}: time`, 'ms', 4, async (...args) => (await firstCall(...args)).milliseconds),
    againstNodeSoap(`${title}: peak memory`, 'MB', 1, async (...args) => peakOf(await firstCall(...args))),
  ];
};

export const importTime: Row = async () => [
  againstNodeSoap('Import core, http and wsdl', 'ms', 3, async (stage, program) => {
    const names = program === 'anywire' ? ['@anywire/core', '@anywire/http', '@anywire/wsdl'] : ['soap'];
    const { result, milliseconds } = await stage.start('any', process.execPath, [inBench('dist/import.js'), ...names]);
    if (!Array.isArray(result) || !result.includes('createClient')) throw new Error(`${program} has no createClient`);
    return milliseconds;
  }),
];

export const memory: Row = async () =>
  Object.values(workloads).flatMap((workload) => {
    const peaks = async (stage: Stage, program: string): Promise<{ idle: number; busy: number }> => {
      const server = await httpServer(stage, program, workload);
      const idle = await peakOf(server);
      await checkedLoad(stage, server.url, workload, 'large', program);
      return { idle, busy: await peakOf(server) };
    };
    const title = `Peak memory of a server that echoes large ${workload.name} once`;
    return [
      againstNodeSoap(title, 'MB', 2, (...args) => peaks(...args).then(({ busy }) => busy)),
      againstNodeSoap(`${title}, above idle`, 'MB', undefined, (...args) =>
        peaks(...args).then(({ idle, busy }) => busy - idle),
      ),
    ];
  });
