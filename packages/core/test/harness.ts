import { createClient, createServer, defineService } from '@anywire/core';
import { onTestFinished } from 'vitest';

let count = 0;

/** A listening `local:` server and a client for it, both closed when the test ends. */
export async function connect(functions, { server: serverOptions = {}, client: clientOptions = {}, service } = {}) {
  const url = `local:test-${++count}`;
  const errors = [];
  const services = Array.isArray(functions) ? functions : [defineService('urn:Test', functions, service)];
  const server = createServer(url, {
    services,
    onError: (error, context) => errors.push({ error, ...context }),
    ...serverOptions,
  });
  const client = createClient(url, { namespace: 'urn:Test', ...clientOptions });
  onTestFinished(() => client.close().then(() => server.close()));
  await server.listen();
  const post = async (body, message = {}) => {
    const reply = await client.send({ body, ...message });
    return { ...reply, text: reply && new TextDecoder().decode(reply.body) };
  };
  return { url, server, client, errors, post };
}

export const SOAP11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const SOAP12 = 'http://www.w3.org/2003/05/soap-envelope';

export function envelope(body, { header = '', version = SOAP11, year = 2001, encoded = true } = {}) {
  const encoding =
    version === SOAP11 ? 'http://schemas.xmlsoap.org/soap/encoding/' : 'http://www.w3.org/2003/05/soap-encoding';
  const schema = `http://www.w3.org/${year}/XMLSchema`;
  const style = encoded && version === SOAP11 ? ` s:encodingStyle="${encoding}"` : '';
  const namespaces = `xmlns:s="${version}" xmlns:e="${encoding}" xmlns:xsd="${schema}" xmlns:xsi="${schema}-instance" xmlns:t="urn:Test"`;
  return `<s:Envelope ${namespaces}${style}>${header && `<s:Header>${header}</s:Header>`}<s:Body>${body}</s:Body></s:Envelope>`;
}

export const failureOf = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`resolved with ${value}`)),
    (error) => error,
  );
export const echo = { echo: (value) => value };

export function deferred() {
  const handles = {};
  const promise = new Promise((resolve, reject) => Object.assign(handles, { resolve, reject }));
  return { promise, ...handles };
}
