import type { Delivery, Message, SendOptions } from '@anywire/core';
import { isRecord } from '@anywire/core/kit';

/** Standard input carries the body alone. What else is known of a request reaches the program in its environment. */
export function requestEnvironment(request: Message, options: SendOptions): NodeJS.ProcessEnv {
  const timed = !options.oneWay && Number.isFinite(options.deadline);
  return {
    ANYWIRE_ID: request.id,
    ANYWIRE_CONTENT_TYPE: request.contentType,
    ANYWIRE_ACTION: request.action,
    ANYWIRE_HEADERS: JSON.stringify(request.headers),
    ANYWIRE_ONE_WAY: options.oneWay ? '1' : undefined,
    ANYWIRE_DEADLINE: timed ? String(Math.ceil(options.deadline)) : undefined,
  };
}

function readHeaders(json = '{}'): Record<string, string> {
  try {
    const headers: unknown = JSON.parse(json);
    const entries = isRecord(headers) ? Object.entries(headers) : [];
    return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), String(value)]));
  } catch {
    return {}; // Metadata is optional, so a request is not refused over it.
  }
}

/** The reverse of {@link requestEnvironment}. Every variable may be missing. */
export function readEnvironment(env: NodeJS.ProcessEnv): { head: Omit<Message, 'body'>; delivery: Delivery } {
  return {
    head: {
      id: env.ANYWIRE_ID ?? '',
      contentType: env.ANYWIRE_CONTENT_TYPE ?? '',
      action: env.ANYWIRE_ACTION,
      headers: readHeaders(env.ANYWIRE_HEADERS),
    },
    delivery: { oneWay: env.ANYWIRE_ONE_WAY === '1', deadline: Number(env.ANYWIRE_DEADLINE) || undefined },
  };
}
