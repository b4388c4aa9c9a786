import { escaped, items, pick, type Workload } from './workload.ts';

interface Line {
  sku: string;
  quantity: number;
  price: number;
}

interface Order {
  id: number;
  customer: string;
  placed: Date;
  paid: boolean;
  note: string;
  line: Line[];
}

const customers = ['Müller & Söhne', 'Northwind Traders', '東京商事', 'Acme <Wholesale>', 'Café Olé'];

function order(i: number): Order {
  return {
    id: 1000 + i,
    customer: pick(customers, i),
    placed: new Date(Date.UTC(2026, 0, 1) + i * 61_000),
    paid: i % 2 === 0,
    note: `Leave parcel ${i} at the side door`,
    line: Array.from({ length: 3 }, (_, j) => ({
      sku: `SKU-${(i * 7 + j) % 9973}`,
      quantity: 1 + ((i + j) % 9),
      price: (199 + ((i * 31 + j * 17) % 9000)) / 100,
    })),
  };
}

const lineXml = ({ sku, quantity, price }: Line): string =>
  `<line><sku>${sku}</sku><quantity>${quantity}</quantity><price>${price}</price></line>`;

const orderXml = ({ id, customer, placed, paid, note, line }: Order): string =>
  `<order><id>${id}</id><customer>${escaped(customer)}</customer><placed>${placed.toISOString()}</placed>` +
  `<paid>${paid}</paid><note>${note}</note>${line.map(lineXml).join('')}</order>`;

/** Compact: a default namespace, no blanks, no attributes, and every field present. */
export const orders: Workload = {
  name: 'orders',
  namespace: 'urn:example:orders',
  operation: 'EchoOrders',
  attributes: [],
  value: (size) => ({ order: items(size, order) }),
  envelope: (size, element = 'EchoOrders') =>
    '<?xml version="1.0" encoding="UTF-8"?><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' +
    `<${element} xmlns="urn:example:orders">${items(size, order).map(orderXml).join('')}</${element}></s:Body></s:Envelope>`,
};
