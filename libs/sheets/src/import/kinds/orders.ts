import { lookUp } from '../../pages';
import { type Field, type Kind, choice } from '../kind';
import { type Planner, setting } from '../planner';
import { withCurrencies } from './currencies';
import { type Document, type Planned, freshOf, planDocuments } from './documents';
import { checkEdited } from './edited';
import { Items, withoutZeros } from './lines';
import { agreed } from './settings';
import { CHARGE_FIELDS, chargesOf } from './shipment-charges';
import { DETAIL_FIELDS } from './shipment-details';
import {
  type Shape,
  TRADE_FIELDS,
  TRADE_KIND,
  detailOf,
  impliedType,
  loadParties,
  routeOf,
  tradesOf,
  withoutCanceled,
} from './trades';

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
    headings: 'order id, order; so no, sales order; po no, po, purchase order; document no; invoice no',
    doubtful: 'no, id, reference no',
  },
  type: { label: 'Type', type: 'text', headings: 'order type', read: typeOf },
  date: { label: 'Order date', type: 'date', headings: 'ordered, ordered on; invoice date; created, created at' },
  dueDate: {
    label: 'Due date',
    type: 'date',
    unbounded: true,
    headings: 'due, required date; delivery date; expected, expected date',
  },
  ...TRADE_FIELDS,
  quantity: {
    ...TRADE_FIELDS.quantity,
    headings: `quantity ordered, qty ordered, order qty; ${TRADE_FIELDS.quantity.headings}`,
  },
  reference: { label: 'Reference', type: 'code', max: 100, headings: 'ref, customer reference, your reference' },
  terms: { label: 'Terms', type: 'text', max: 500, headings: 'payment terms' },
  supplierSku: { label: 'Supplier SKU', type: 'code', max: 100, headings: 'supplier code, vendor sku, vendor code' },
  adjustments: CHARGE_FIELDS.adjustments,
  shipTo: DETAIL_FIELDS.shipTo,
} satisfies Record<string, Field>;

type Order = Document & { completed: boolean };

export const orders: Kind<keyof typeof fields> = {
  label: 'Orders',
  about: 'One row per line. Rows with the same number make one order, which is committed.',
  ...TRADE_KIND,
  fields,
  types: ['sale', 'purchase', 'transfer'],
  async plan(all, planner) {
    const { options } = planner;
    const entries = await withCurrencies(withoutZeros(withoutCanceled(all, planner), planner), planner);
    const usual = planner.attempt(null, null, () => options.type && typeOf(options.type), 'type');
    const items = await Items.load(entries, planner);
    const parties = await loadParties(entries, planner);
    const documents = tradesOf(entries, planner).map((trade): Order => {
      const { id, date, dueDate, reference, notes, status, currency, exchangeRate, terms } = trade.head;
      const type = typeOf(trade.head.type ?? (usual || impliedType(trade.head, planner)));
      const route = routeOf(trade, SHAPES[type], items, parties, planner);
      const facility = route.origin ?? route.destination;
      const lines = trade.entries.map((entry) => ({
        ...items.itemOf(entry, facility),
        quantity: entry.quantity ?? '0',
        unitPrice: entry.unitPrice,
        supplierSku: type === 'PURCHASE_ORDER' ? entry.supplierSku : undefined,
      }));
      const { shipTo } = agreed(trade.entries, ['shipTo'], planner);
      return {
        list: 'order',
        noun: SHAPES[type].noun,
        id,
        stem: 'ORD',
        detail: detailOf(lines, route, trade.head),
        rows: trade.entries.map(({ row }) => row),
        date,
        lines,
        completed: status === 'completed',
        facility: facility?.facilityUrl,
        input: {
          type,
          party: route.party,
          origin: route.origin?.facilityUrl,
          destination: route.destination?.facilityUrl,
          orderDate: date,
          dueDate,
          reference,
          currency,
          exchangeRate,
          terms,
          shipTo: shipTo && (JSON.parse(shipTo) as unknown),
          adjustments: chargesOf(trade.entries, planner).adjustments,
          privateNotes: notes,
          lines,
          commit: !options.draft && status !== 'draft',
        },
      };
    });
    const planned = await planDocuments(documents, planner);
    await checkEdited('order', planned, planner);
    if (!options.draft) await planCompletions(planned, planner);
    const fresh = new Set(freshOf(planned).flatMap(({ rows }) => rows));
    if (fresh.size && planner.format?.exact)
      planner.warn(
        planner.columnOf('adjustments')
          ? 'The export has no public notes or backorder settings, so any that the orders had are lost.'
          : 'The export has no public notes, backorder settings, adjustments or ship-to addresses, so any that the orders had are lost. Export the orders from the console, or with --labels, to keep the last two.',
      );
    for (const { row, product } of entries) {
      if (fresh.has(row) && items.productOf(product)?.status === 'PRODUCT_INACTIVE')
        planner.problem(row, 'product', `${product} is inactive, so it cannot be ordered.`);
    }
  },
};

/** A completed order takes no more shipments, so it stays open until it has some. */
async function planCompletions(planned: Planned<Order>[], planner: Planner): Promise<void> {
  const open = planned.filter(
    ({ document, stored }) => document.completed && (stored?.status ?? 'ORDER_LOCKED') === 'ORDER_LOCKED',
  );
  const found = await lookUp<{ orderId: string; shipmentList: unknown[] | null }>(
    planner.api,
    { list: 'order', selection: 'orderId shipmentList { shipmentId }' },
    'orderId',
    open.flatMap(({ stored }) => stored?.id ?? []),
  );
  const shipped = new Set(found.flatMap(({ orderId, shipmentList }) => (shipmentList?.length ? orderId : [])));
  const changes = new Map(planner.changes.map((change) => [`${change.noun} ${change.name}`, change]));
  for (const {
    document: { noun, rows },
    id,
    stored,
  } of open) {
    const change = changes.get(`${noun} ${id}`);
    if (change && stored && shipped.has(stored.id))
      Object.assign(change, {
        action: 'update',
        detail: 'committed → completed',
        write: setting('orderComplete', { id: stored.id }, 'StepInput'),
      });
    else
      planner.warn(
        'Completed orders stay open, and reserve or expect stock, until they have a shipment. Import the shipments, and then this file again',
        rows[0],
      );
  }
}
