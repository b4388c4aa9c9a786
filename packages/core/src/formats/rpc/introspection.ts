import type { Target } from '../../call/service.ts';
import { Fault } from '../../fault.ts';
import type { Host, RouteRequest } from '../format.ts';

type Description = NonNullable<Target['description']>;

const descriptions = new Map<string, Description>([
  ['system.listMethods', { help: 'The names of the methods.', signatures: [['array']] }],
  ['system.methodHelp', { help: 'What a method does.', signatures: [['string', 'string']] }],
  [
    'system.methodSignature',
    {
      help: "A method's signatures: the type of the result, then of each parameter.",
      signatures: [['array', 'string']],
    },
  ],
  ['system.multicall', { help: 'Makes several calls, in order.', signatures: [['array', 'array']] }],
]);

function describe(name: unknown, request: RouteRequest, host: Host): Description {
  if (typeof name !== 'string') throw new Fault('Sender', `${request.operation} takes the name of a method`);
  const target = host.route({ ...request, operation: name });
  if (!(target instanceof Fault))
    return { signatures: target.declared && [['struct', 'struct']], ...target.description };
  const own = descriptions.get(name);
  if (own) return own;
  throw target;
}

function answer(request: RouteRequest, name: unknown, host: Host): unknown {
  if (request.operation === 'system.listMethods') {
    const own = [...descriptions.keys()].filter((known) => request.format === 'xmlrpc' || known !== 'system.multicall');
    return [...new Set([...host.methodNames(), ...own])].sort();
  }
  const { help = '', signatures } = describe(name, request, host);
  // By convention anything but a list means that the signatures are not known.
  return request.operation === 'system.methodHelp' ? help : (signatures ?? 'undef');
}

/** The handler of an introspection method, which interceptors guard like any other. */
export function introspection(request: RouteRequest, host: Host): Target | undefined {
  const { operation } = request;
  if (!descriptions.has(operation) || operation === 'system.multicall') return undefined;
  return {
    operation,
    declared: undefined,
    description: { params: ['name'] },
    handler: ({ args }) => answer(request, args[0], host),
    understands: () => false,
  };
}
