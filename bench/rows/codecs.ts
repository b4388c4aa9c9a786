// Work within one process, from bytes or to bytes.
import { createClient, decodeMessage, type Transport } from '@anywire/core';
import { wholeBody } from '@anywire/core/kit';
import { serializeMethodResponse } from 'xmlrpc/lib/serializer.js';
import { tempDir, writeIn } from '../../test/support/temp.ts';
import { checkEcho, checkValues } from '../harness/check.ts';
import type { Contest, Measure, Row } from '../harness/contest.ts';
import { has, inBench, type Player, type Stage } from '../harness/stage.ts';
import { type Workload, workloads } from '../workloads/index.ts';

const { orders } = workloads;

function checked(program: string, role: string, workload: Workload, file?: string): Contest['contenders'][string] {
  return async (stage) => {
    const player = await stage.cast('server', program, { role, workload: workload.name, size: 'large', file });
    await checkEcho(player.result, workload, 'large', program);
    return stage.rateOf(player);
  };
}

const withWsdl =
  (role: string, verb: string): Row =>
  async () =>
    Object.values(workloads).map((workload) => ({
      title: `${verb} with a WSDL, large ${workload.name}`,
      unit: 'a second',
      comparisons: [{ ours: 'Anywire', peer: 'node-soap', atLeast: 8 }],
      contenders: { Anywire: checked('anywire', role, workload), 'node-soap': checked('node-soap', role, workload) },
    }));

export const decode: Row = withWsdl('decode', 'Decode');
export const encode: Row = withWsdl('encode', 'Encode');

export const xmlrpc: Row = async () =>
  Object.values(workloads).map((workload) => {
    const file = writeIn(tempDir(), 'reply.xml', serializeMethodResponse(workload.value('large')));
    return {
      title: `XML-RPC decode, large ${workload.name}`,
      unit: 'a second',
      comparisons: [{ ours: 'Anywire', peer: 'xmlrpc', atLeast: 5 }],
      contenders: {
        Anywire: checked('anywire', 'xmlrpc', workload, file),
        xmlrpc: checked('xmlrpc', 'xmlrpc', workload, file),
      },
    };
  });

/** The large orders in SOAP's own encoding, with a type on every value. */
async function encodedOrders(): Promise<string> {
  let text = '';
  const sink: Transport = {
    schemes: ['sink'],
    capabilities: { replies: false, oneWay: true, durable: false, streams: false },
    client: () => ({
      async sendReceive({ body }) {
        text = Buffer.from(wholeBody(body)).toString();
        return undefined;
      },
      async close() {},
    }),
  };
  const client = createClient('sink:', { namespace: orders.namespace, transports: [sink] });
  await client.notify(orders.operation, orders.value('large').order);
  return text;
}

async function echoRate(stage: Stage, player: Player, name: string): Promise<Measure> {
  const { value } = await decodeMessage(String(player.result));
  checkValues(Object.values(Object(value)), { all: orders.value('large').order }, name);
  return stage.rateOf(player);
}

export const schemaless: Row = async () =>
  Object.entries({ literal: orders.envelope('large'), encoded: await encodedOrders() }).map(([use, request]) => {
    const file = writeIn(tempDir(), 'request.xml', request);
    return {
      title: `Echo with no schema, large orders, ${use}`,
      unit: 'a second',
      comparisons: [{ ours: 'Anywire', peer: 'SOAP::Lite', atLeast: 20 }],
      contenders: {
        Anywire: async (stage) =>
          echoRate(stage, await stage.cast('server', 'anywire', { role: 'schemaless', file }), 'Anywire'),
        async 'SOAP::Lite'(stage) {
          if (!has('soap-lite')) return undefined;
          return echoRate(
            stage,
            await stage.start('server', 'perl', [inBench('programs/soap-lite.pl'), file]),
            'SOAP::Lite',
          );
        },
      },
    };
  });
