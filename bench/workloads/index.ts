import { fileURLToPath } from 'node:url';
import { orders } from './orders.ts';
import { shipments } from './shipments.ts';
import type { Workload } from './workload.ts';

export type { Size, Workload } from './workload.ts';

export const workloads = { orders, shipments };

/** The path is the same from here and from `dist/`, where the programs run. */
export const wsdlOf = ({ name }: Workload): string =>
  fileURLToPath(new URL(`../workloads/${name}.wsdl`, import.meta.url));

export const actionOf = ({ namespace, operation }: Workload): string => `${namespace}#${operation}`;

/** The first call on `economic.wsdl`. */
export const economic = {
  operation: 'Account_FindByNumber',
  input: { number: 7 },
  output: { Account_FindByNumberResult: { Number: 7 } },
  reply:
    '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' +
    '<Account_FindByNumberResponse xmlns="http://e-conomic.com"><Account_FindByNumberResult><Number>7</Number>' +
    '</Account_FindByNumberResult></Account_FindByNumberResponse></s:Body></s:Envelope>',
};
