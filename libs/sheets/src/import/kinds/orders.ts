import { type Field, type Kind, choice } from '../kind';
import { type Document, planDocuments } from './documents';
import { Items, unitsIn, withoutZeros } from './lines';
import { type Shape, TRADE_FIELDS, detailOf, impliedType, loadParties, routeOf, tradesOf } from './trades';

const SHAPES = {
  SALES_ORDER: { noun: 'sales order', party: 'customer', ends: ['origin'] },
  PURCHASE_ORDER: { noun: 'purchase order', party: 'supplier', ends: ['destination'] },
  TRANSFER_ORDER: { noun: 'transfer order', party: null, ends: ['origin', 'destination'] },
} satisfies Record<string, Shape>;

const typeOf = choice({
  SALES_ORDER: 'sale, sales, so',
  PURCHASE_ORDER: 'purchase, purchases, po',
  TRANSFER_ORDER: 'transfer',
});

const fields = {
  id: {
    label: 'Order number',
    type: 'code',
    headings: 'order id, order, po no, so no, po, sales order, purchase order, document no, invoice no, no',
  },
  type: { label: 'Type', type: 'text', headings: 'order type', read: typeOf },
  date: { label: 'Order date', type: 'date', headings: 'ordered, ordered on, invoice date, created' },
  dueDate: {
    label: 'Due date',
    type: 'date',
    unbounded: true,
    headings: 'due, delivery date, expected, expected date',
  },
  ...TRADE_FIELDS,
  quantity: {
    ...TRADE_FIELDS.quantity,
    headings: `quantity ordered, qty ordered, order qty, ${TRADE_FIELDS.quantity.headings}`,
  },
  reference: { label: 'Reference', type: 'code', max: 100, headings: 'ref, customer reference, your reference' },
} satisfies Record<string, Field>;

export const orders: Kind<keyof typeof fields> = {
  label: 'Orders',
  about: 'One row per line. Rows with the same number make one order, which is committed.',
  role: 'operator',
  fields,
  options: ['type', 'location', 'date', 'idPrefix', 'createProducts', 'createParties', 'draft'],
  types: ['sale', 'purchase', 'transfer'],
  async plan(all, planner) {
    const { options } = planner;
    const entries = withoutZeros(all, planner);
    const usual = planner.attempt(null, null, () => options.type && typeOf(options.type), 'type');
    const items = await Items.load(entries, planner);
    const parties = await loadParties(entries, planner);
    const documents = tradesOf(entries, planner).map((trade): Document => {
      const { id, date, dueDate, reference, notes } = trade.head;
      const type = typeOf(trade.head.type ?? (usual || impliedType(trade.head, planner)));
      const route = routeOf(trade, SHAPES[type], items, parties, planner);
      const facility = route.origin ?? route.destination;
      const lines = trade.entries.map((entry) => ({
        ...items.itemOf(entry, facility),
        quantity: entry.quantity ?? '0',
        unitPrice: entry.unitPrice,
      }));
      return {
        list: 'order',
        noun: SHAPES[type].noun,
        id,
        stem: 'ORD',
        detail: detailOf(lines, route, date),
        rows: trade.entries.map(({ row }) => row),
        units: unitsIn(lines),
        facility: facility?.facilityUrl,
        input: {
          type,
          party: route.party,
          origin: route.origin?.facilityUrl,
          destination: route.destination?.facilityUrl,
          orderDate: date,
          dueDate,
          reference,
          privateNotes: notes,
          lines,
          commit: !options.draft,
        },
      };
    });
    const fresh = new Set((await planDocuments(documents, planner)).flatMap(({ rows }) => rows));
    for (const { row, product } of entries) {
      if (fresh.has(row) && items.productOf(product)?.status === 'PRODUCT_INACTIVE')
        planner.problem(row, 'product', `${product} is inactive, so it cannot be ordered.`);
    }
  },
};
