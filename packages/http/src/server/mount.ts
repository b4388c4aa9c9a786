import { createServer, type Server, type ServerContext, type ServerOptions, type Transport } from '@anywire/core';
import { pushServer } from '@anywire/core/kit';
import type { Codings } from '../codings.ts';
import { capabilities } from '../headers.ts';
import { type Binding, createBinding } from './binding.ts';
import { closing } from './http-message.ts';

/** What a handler has of a server. After `close()` it answers 503. */
export type HandlerControls = Pick<Server, 'close' | 'health' | 'subscribe'>;

interface Mounted {
  readonly binding: Binding;
  readonly context: ServerContext;
  readonly controls: HandlerControls;
}

/** A server whose requests are brought by somebody else's listener. */
export function mount(options: ServerOptions, codings: Codings): Mounted {
  let mounted: Omit<Mounted, 'controls'> | undefined;
  const transport: Transport = {
    schemes: ['handler'],
    capabilities,
    server(_, dispatch, context) {
      const binding = createBinding(dispatch, context, context.http ?? {}, codings);
      let open = true;
      mounted = { context, binding: (request) => (open ? binding(request) : Promise.resolve(closing())) };
      const wire = pushServer(context, { async start() {}, stop() {} });
      context.reportState('connected');
      return {
        ...wire,
        close() {
          open = false;
          return wire.close();
        },
      };
    },
  };
  const { close, health, subscribe } = createServer('handler:http', { ...options, transports: [transport] });
  if (!mounted) throw new Error('createServer did not open its transport');
  return { ...mounted, controls: { close, health, subscribe } };
}
