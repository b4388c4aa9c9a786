import { isRecord } from '../values/names.ts';

/** Stands for an object that stays on a server. It is plain data, which can be stored or sent in any format. */
export interface ObjectHandle {
  readonly $type: string;
  readonly id: string;
}

/** SOAP::Lite's namespace for classes, so that its client takes a handle for an object. */
const perlTypes = '{http://namespaces.soaplite.com/perl}';

/** The operations that every class has besides its methods, under the names that Perl gives them. */
export const [creation, release] = ['new', 'DESTROY'];

/** SOAP::Lite's rule: `urn:My/Examples`, `urn:My::Examples` and `http://host/My/Examples` name one module. */
export const pathOf = (namespace: string): string =>
  namespace
    .replace(/^(?:urn:|\w+:\/\/[^/]*)/, '')
    .split(/[/:.]/)
    .filter(Boolean)
    .join('/');

/** The module that a class is to SOAP::Lite: below its service's, unless that ends in the class's name or is no Perl name. */
export function classPath(namespace: string, className: string): string {
  const path = pathOf(namespace);
  if (!/^[A-Za-z][\w/]*$/.test(path)) return className;
  return `/${path}`.endsWith(`/${className}`) ? path : `${path}/${className}`;
}

export const handleType = (namespace: string, className: string): string =>
  perlTypes + classPath(namespace, className).replaceAll('/', '__');

export const classNameOf = ({ $type }: ObjectHandle): string => $type.slice(perlTypes.length).replace(/^.*__/, '');

export function isHandle(value: unknown): value is ObjectHandle {
  return (
    isRecord(value) &&
    typeof value.$type === 'string' &&
    value.$type.startsWith(perlTypes) &&
    typeof value.id === 'string'
  );
}
