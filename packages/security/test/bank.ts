import { createClient, decodeMessage, withCall } from '@anywire/core';
import { wsSecurity } from '@anywire/security';
import { connect } from '../../core/test/harness.ts';

export const wsseFault = (name: string) =>
  `{http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd}${name}`;

/** A server with these WS-Security options, which records what its handler is given. */
export async function bank(options, { server = {}, after = [] } = {}) {
  const calls = [];
  const pay = withCall((call, amount) => {
    calls.push(call);
    return amount;
  });
  const rig = await connect({ pay }, { server: { interceptors: [wsSecurity(options), ...after], ...server } });
  const client = (security, { interceptors = [], ...more } = {}) =>
    createClient(rig.url, { namespace: 'urn:Test', interceptors: [wsSecurity(security), ...interceptors], ...more });
  return {
    calls,
    client,
    plain: rig.client,
    /** The text of a request, which is not sent. */
    async written(security, { interceptors = [], amount = 'ten', ...more } = {}) {
      const texts = [];
      const hold = { aroundEnvelope: () => async (request) => void texts.push(request.text) };
      await client(security, { ...more, interceptors: [...interceptors, hold] }).notify('pay', amount);
      return texts[0];
    },
    /** Posts a text, and gives `paid` or the fault. */
    async outcome(text, message = {}) {
      const { value } = await decodeMessage((await rig.post(text, message)).text);
      return value instanceof Error ? `${value.subcodes[0]?.replace(/.*}/, '')}: ${value.message}` : 'paid';
    },
  };
}
