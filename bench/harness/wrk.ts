import { output } from '../../test/support/processes.ts';
import { tempDir } from '../../test/support/temp.ts';
import { actionOf, type Workload } from '../workloads/index.ts';
import { type Measure, type Sample, warmedUp } from './contest.ts';
import { onCore } from './stage.ts';

const script = (workload: Workload): string => `
wrk.method = "POST"
wrk.body = [==[${workload.envelope('small')}]==]
wrk.headers["Content-Type"] = "text/xml; charset=utf-8"
wrk.headers["SOAPAction"] = '"${actionOf(workload)}"'
function done(summary, latency)
  local e = summary.errors
  print(string.format('{"failures":%d,"value":%f,"latency":[%f,%f]}',
    e.connect + e.read + e.write + e.status + e.timeout, summary.requests / summary.duration * 1e6,
    latency:percentile(50) / 1000, latency:percentile(99) / 1000))
end
`;

/** Warms a server up, and then measures it under wrk, which outpaces a load written for Node. It runs whole seconds. */
export function underWrk(url: string, workload: Workload, connections: number, seconds: number): Promise<Measure> {
  const file = `${tempDir({ 'post.lua': script(workload) })}/post.lua`;
  const measure: Measure = async () => {
    const args = ['-t1', `-c${connections}`, `-d${Math.ceil(seconds)}s`, '--timeout=30s', '-s', file, url];
    const printed = await output(...onCore('load', 'wrk', args));
    const { failures, ...sample }: Sample & { failures: number } = JSON.parse(printed.slice(printed.indexOf('{')));
    if (failures > 0) throw new Error(`${failures} requests to ${url} failed`);
    return sample;
  };
  return warmedUp(measure, 6);
}
