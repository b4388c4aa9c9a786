import type { UntypedApi } from '../call/contract.ts';
import type { OperationArgs, Remote } from '../client/client.ts';
import { operationProxy } from '../client/proxy.ts';
import { AnywireError } from '../errors.ts';
import { Data, data } from '../values/data.ts';
import { describeValue } from '../values/scalars.ts';
import { classNameOf, creation, isHandle, type ObjectHandle, release } from './handle.ts';
import type { AnyClass } from './hosting.ts';

/** An object that stays on a server. */
export interface RemoteObject<Instance = UntypedApi> {
  /** What to pass where an operation takes the object, or to keep for later. */
  readonly handle: ObjectHandle;
  /** Its methods, each a call over the wire. */
  readonly proxy: Remote<Instance>;
  /** Lets the server forget the object. Resolves with false if it had already. */
  release(): Promise<boolean>;
}

/** A client of any API. */
interface AnyClient {
  call(operation: never, ...args: never): Promise<unknown>;
}

const callBy = (client: AnyClient, operation: string, args: readonly unknown[]): Promise<unknown> =>
  Reflect.apply(client.call, client, [operation, ...args]);

/** The object behind a handle that an operation returned, which a typed client takes for the instance itself. */
export function remoteObject<Instance = UntypedApi>(
  client: AnyClient,
  handle: Instance | ObjectHandle,
): RemoteObject<unknown extends Instance ? UntypedApi : Instance>;
export function remoteObject(client: AnyClient, handle: unknown): RemoteObject {
  if (!isHandle(handle)) {
    const advice = 'the service must list its class in the option objects';
    throw new AnywireError('invalid-argument', `${describeValue(handle)} is not the handle of an object; ${advice}`);
  }
  const call = (method: string, ...args: unknown[]): Promise<unknown> => {
    const byName = args.some((arg) => arg instanceof Data && arg.overrides.name !== undefined);
    return callBy(client, `${classNameOf(handle)}.${method}`, [byName ? data(handle).name('handle') : handle, ...args]);
  };
  return { handle, proxy: operationProxy(call), release: async () => String(await call(release)) === 'true' };
}

/** Constructs an object of a class that the service lists: `createObject<typeof Cart>(client, 'Cart', 'EUR')`. */
export function createObject<Class extends AnyClass = new (...args: unknown[]) => UntypedApi>(
  client: AnyClient,
  className: string,
  ...args: Class extends new (...args: infer Args) => object ? OperationArgs<(...args: Args) => void> : never
): Promise<RemoteObject<Class extends new (...args: never) => infer Instance ? Instance : never>>;
export async function createObject(client: AnyClient, className: string, ...args: unknown[]): Promise<RemoteObject> {
  return remoteObject(client, await callBy(client, `${className}.${creation}`, args));
}
