import { checkEcho } from '../harness/check.ts';
import type { Contest } from '../harness/contest.ts';
import type { Part } from '../programs/play.ts';
import { workloads } from '../workloads/index.ts';

/** Turns of warming up for small calls, whose code is the last to be compiled. */
export const smallWarmUp = 14;

/** A program's client on one core, calling its server on the other with small messages. */
export function calls(
  program: string,
  part: Omit<Part, 'role'>,
  inFlight: number,
  servers = 1,
): Contest['contenders'][string] {
  return async (stage) => {
    let { url } = part;
    for (let count = 0; count < servers; count++)
      ({ url } = await stage.cast('server', program, { ...part, role: 'server' }));
    const client = await stage.cast('load', program, { ...part, role: 'client', url });
    await checkEcho(client.result, workloads[part.workload ?? 'orders'], 'small', program);
    return stage.rateOf(client, inFlight, part.waiting ? 2 : smallWarmUp);
  };
}
