import { readFileSync } from 'node:fs';
import { createServer, data, decodeMessage, defineService, Fault, valuesAt, withCall } from '@anywire/core';
import '@anywire/http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { corpusPath, describeWith } from '../support/index.ts';

const ns = 'http://example.org/ts-tests';
const answer = (call, name, value) => call.reply.headers.push({ name, namespace: ns, value });
const bare = (name, value) => data(value.trim()).name(name).namespace(ns).bare();

/** Node C of the W3C's SOAP 1.2 test collection. */
const nodeC = defineService(
  ns,
  {
    echoOk: (text) => bare('responseOk', text),
    echoHeader: withCall((call) => bare('echoHeaderResponse', call.header('requiredHeader').value)),
    returnVoid() {},
  },
  {
    understands: [`{${ns}}requiredHeader`],
    headers: {
      [`{${ns}}echoOk`]: ({ value }, call) => answer(call, 'responseOk', value.trim()),
      [`{${ns}}echoResolvedRef`]: ({ value: { RelativeReference: link } }, call) =>
        answer(call, 'responseResolvedRef', new URL(link.href, link.base).href),
      [`{${ns}}validateCountryCode`]({ value }) {
        const headers = [{ name: 'validateCountryCodeFault', namespace: ns, value: 'Country code must be 2 letters.' }];
        if (value.trim().length !== 2) throw new Fault('Sender', 'Not a valid country code', { headers });
      },
    },
  },
);

const ok = (headers, body = []) => ({ status: 200, headers, body });
const fault = (status, code, headers = []) => ({ status, code, headers });

// The outcomes are the Recommendation's. The requests whose names end in _A go to an intermediary first.
const cases = [
  ['1 2 3 4 20 38_1 66 67 68 74 78 6_B 8_B 9_B', ok(['responseOk=foo'])],
  ['5 10 11 15 18_B 19 29 34 37 40 7_B', ok([])],
  // The first block of this copy is for node B, which C is not.
  ['38_2', ok(['responseOk=bar'])],
  ['62_B', ok(['responseOk=StringAStringB'])],
  ['75', ok(['responseResolvedRef=http://example.org/today/new.xml'])],
  ['22', ok(['responseOk=foo'], ['responseOk=foo'])],
  ['26', ok([], ['responseOk=foo'])],
  ['31', ok([], ['returnVoidResponse='])],
  ['32', ok([], ['echoHeaderResponse=foo'])],
  ['12 13 16 35 36', fault(500, 'MustUnderstand', ['NotUnderstood'])],
  ['14 23 25 33 39 69', fault(400, 'Sender')],
  ['63', fault(400, 'Sender', ['validateCountryCodeFault'])],
  // This copy of 30 lacks the slash that would make its namespace SOAP 1.1's.
  ['24 30', fault(500, 'VersionMismatch', ['Upgrade'])],
].flatMap(([names, outcome]) => names.split(' ').map((name) => [name, outcome]));

describeWith(['corpus'], 'the SOAP 1.2 test collection, as the ultimate receiver', () => {
  const server = createServer('http://127.0.0.1:0/', { services: [nodeC], roles: [`${ns}/C`] });
  beforeAll(() => server.listen());
  afterAll(() => server.close());

  it.each(cases)('T%s', async (name, expected) => {
    const body = readFileSync(corpusPath('soap12', 'requests', `SOAP12ReqT${name}.xml`));
    const response = await fetch(server.url, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/soap+xml' },
    });
    const text = await response.text();
    const { format, kind, headers, value } = await decodeMessage(text);
    const inBody = (element) =>
      valuesAt(text, `/Envelope/Body/{${ns}}${element}`).map((content) => `${element}=${content}`);
    const outcome =
      kind === 'fault'
        ? { code: value.code, headers: headers.map((header) => header.name) }
        : {
            headers: headers.map((header) => `${header.name}=${header.value}`),
            body: ['responseOk', 'returnVoidResponse', 'echoHeaderResponse'].flatMap(inBody),
          };
    expect({ format, status: response.status, ...outcome }).toEqual({ format: 'soap12', ...expected });
    if (name === '33') expect(value.subcodes).toEqual(['{http://www.w3.org/2003/05/soap-rpc}ProcedureNotPresent']);
  });
});
