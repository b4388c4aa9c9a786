import { AnywireError, type Dispatch, type Message, type ServerContext } from '@anywire/core';
import { patientDispatch, readBody, refusal } from '@anywire/core/kit';
import { type Payload, readPayload, writePayload } from './envelope/payload.ts';
import type { Jid } from './jid.ts';
import { answerTo, faultError, namespaces, overLimit, stanzaError, tag } from './stanzas.ts';

/** Sends a stanza on whichever connection there is by then. Throws if it is too large. */
export type Send = (stanza: string) => Promise<void>;

/** The XMPP server has let go of a message, and its sender may be gone, so one that cannot be served yet is tried again. */
const messagePatience = 60_000;

/** Serves the requests that stanzas hold, and answers each in its own binding. */
export class Responder {
  readonly #dispatch: ReturnType<typeof patientDispatch>;
  readonly #context: ServerContext;
  readonly #send: Send;

  constructor(dispatch: Dispatch, context: ServerContext, stopping: AbortSignal, send: Send) {
    this.#dispatch = patientDispatch(dispatch, context, stopping);
    this.#context = context;
    this.#send = send;
  }

  async serve(payload: Payload, caller: Jid): Promise<void> {
    const { stanza, note } = payload;
    const oneWay = note?.role === 'one-way';
    let answered = oneWay && stanza.name === 'message';
    const acknowledge = (): void => {
      // A message has no empty answer of its own, and its caller would wait.
      const content = stanza.name === 'message' && note ? tag('done', { xmlns: namespaces.anywire }) : '';
      if (!answered && (stanza.name === 'iq' || note))
        this.#context.workload.track(this.#send(answerTo(stanza, content)));
      answered = true;
    };
    try {
      const reply = await this.#replyTo(payload, caller, oneWay ? acknowledge : undefined);
      if (reply && !oneWay) await this.#sendReply(reply, payload);
      else if (reply?.fault?.refused && !answered)
        await this.#send(answerTo(stanza, '', stanzaError('bad-request', reply.fault.message)));
      else acknowledge();
    } catch (error) {
      if (!answered || stanza.name === 'message') await this.#send(answerTo(stanza, '', errorFor(error)));
    }
  }

  async #replyTo(payload: Payload, caller: Jid, onAccepted: (() => void) | undefined): Promise<Message | undefined> {
    let request: Message;
    try {
      request = readPayload(payload, this.#context.limits);
    } catch (error) {
      if (!(error instanceof AnywireError) || payload.binding !== 'soap') throw error;
      return refusal(error, 'application/soap+xml');
    }
    const delivery = {
      // The XMPP server vouches for `from`.
      peer: { address: caller.full, sender: caller.bare },
      principal: { name: caller.bare },
      oneWay: onAccepted !== undefined,
      deadline: payload.note?.deadline,
      onAccepted,
    };
    return this.#dispatch(request, delivery, payload.stanza.name === 'message' ? messagePatience : 0);
  }

  async #sendReply(reply: Message, payload: Payload): Promise<void> {
    try {
      await this.#send(await this.#stanzaFor(reply, payload));
    } catch (error) {
      if (!(error instanceof AnywireError && error.code === 'closed')) this.#context.reportError(error);
      throw error;
    }
  }

  async #stanzaFor(reply: Message, { stanza, binding, note }: Payload): Promise<string> {
    const { limits } = this.#context;
    const { id, action, headers, contentType, fault } = reply;
    const body = await readBody(reply.body, { ...limits, messageSize: Math.max(limits.messageSize, 2 ** 26) });
    const written = writePayload(
      { contentType, body },
      { asText: binding === 'soap-lite', note: note && { role: 'reply', id, action, headers }, limits },
    );
    return answerTo(stanza, written.markup, fault && written.binding === 'soap' ? faultError(fault.code) : '');
  }
}

/** Only a limit is explained to the caller. Any other cause is for the server's owner. */
function errorFor(error: unknown): string {
  const limit = error instanceof AnywireError && error.code === 'limit';
  return stanzaError('internal-server-error', limit ? error.message : '', limit ? overLimit(error.limit) : '');
}
