import { collection, field, filter, group } from '@tallyhouse/collections';
import { itemFields } from '@tallyhouse/document-fields';
import { type Instant, decimal, fromScaled, toScaled, unitsPerCase, withoutLotPrefix } from '@tallyhouse/domain';
import { averageCostOf, lastCost } from '../costing/cost-rows';
import { documentRelation } from '../figures/document-relations';
import { asOfIn, poolOf } from '../valuation/pools';
import { backorderedFilter } from './backorders';
import { levelFields } from './level-fields';
import { sliceHoldings } from './levels.rules';
import { LOT_OF_ROW, PRESENT_STOCK, STOCK_ROW_TYPES, type StockRow, isSellableOn, stockAt } from './stock-rows';

type Row = StockRow & { asOf?: Instant | null };

const ORDER_TYPES = { SALES_ORDER: 'Sale', PURCHASE_ORDER: 'Purchase', TRANSFER_ORDER: 'Transfer' };
const IS_VALUED = new Set(['STOCK_ITEM_ON_HAND', 'STOCK_ITEM_PACKED', 'STOCK_ITEM_IN_TRANSIT']);

/** Goods that a shipment holds show that shipment's order. */
const ORDER = `CASE WHEN t.holder = '' THEN NULL WHEN t.type IN ('STOCK_ITEM_RSVD', 'STOCK_ITEM_ON_ORDER') THEN t.holder
  ELSE (SELECT max(order_ref) FROM posting WHERE document = t.holder) END`;
const ORDER_TYPE = `coalesce(t.order_type, CASE WHEN ${ORDER} LIKE 'order/%' THEN
  CASE t.type WHEN 'STOCK_ITEM_PACKED' THEN 'SALES_ORDER' WHEN 'STOCK_ITEM_IN_TRANSIT' THEN 'TRANSFER_ORDER' END END)`;

/** Near enough to a row's value to sort by. `c` is its product's last cost. */
const WORTH = `CASE WHEN t.type IN (${[...IS_VALUED].map((type) => `'${type}'`).join(', ')}) THEN t.units * coalesce(
  CASE WHEN c.units_after > 0 THEN c.value_after / c.units_after END, c.average_value / nullif(c.average_units, 0), 0) END`;

const SELLABLE = isSellableOn('today.day');

const item = itemFields<Row>();
const place = field.relation<Row>('Facility', 'Sublocation or location', 'Exactly where it is.', {
  get: (row) => row.facility,
});

export const stockCollection = collection<Row>({
  name: 'stock',
  about: 'A quantity of one product in one place, lot, packing and state. Rows at zero are left out.',
  numericId: true,
  order: ['t.id'],
  from: ({ args, context, bind }) => {
    const asOf = asOfIn(args, context);
    const day = bind(context.calendar.dayOf(asOf ?? new Date().toISOString()));
    return `(${asOf ? stockAt(bind(asOf)) : PRESENT_STOCK}) t ${LOT_OF_ROW} CROSS JOIN (SELECT ${day}::date AS day) today
      ${lastCost('t.product', `c.at <= ${bind(asOf ?? 'infinity')}`)}`;
  },
  select: `t.id, t.type, t.product, t.facility, t.location, t.lot, t.packing, t.holder, t.units, l.expires_on AS "expiresOn",
    l.made_on AS "madeOn", ${ORDER} AS "orderRef", ${ORDER_TYPE} AS "orderType", t.named, ${SELLABLE} AS sellable`,
  annotate: (rows, { args, context }) => {
    const asOf = asOfIn(args, context);
    for (const row of rows) row.asOf = asOf;
  },
  fields: {
    stockId: field.text('Stock ID', "The row's number. It can change once the row has been at zero.", {
      get: (row) => row.id,
    }),
    title: field.text('Title', "The product's title, or else its SKU.", {
      html: true,
      get: (row, { directory }) =>
        directory.products.get(row.product)?.title || directory.products.get(row.product)?.sku,
    }),
    type: field.option('Type', 'The state that it is in.', STOCK_ROW_TYPES),
    ...item,
    product: field.relation('Product', 'Product', 'The product.', {
      get: (row) => row.product,
      column: 't.product',
      filter: true,
    }),
    expiryDate: field.date('Expiry date', 'When the lot expires.', {
      get: (row) => row.expiresOn,
      sort: 'l.expires_on',
    }),
    sellable: field.flag('Sellable', 'Whether it is on hand, and neither expired nor in quarantine.', {
      column: SELLABLE,
      filter: true,
    }),
    lotIdSearch: field.text('Lot ID', 'The lot as it was first typed.', {
      get: (row) => row.lot || null,
      deprecated: 'Use lotIdUnprefixed.',
    }),
    quantity: field.quantity('Quantity', 'Units, or cases where there is a packing.', {
      get: (row) => decimal.divide(row.units, unitsPerCase(row.packing)),
    }),
    units: field.quantity('Units', 'The quantity in units.', { column: 't.units', sort: true }),
    averageCost: field.unitMoney('Average cost', "The product's average cost of one unit.", {
      cost: true,
      get: (row, context) =>
        poolOf(row.product, { asOf: row.asOf }, context).then((pool) => pool && averageCostOf(pool)),
    }),
    valuation: field.money('Valuation', 'Its units at average cost, if it is on hand, packed or in transit.', {
      cost: true,
      sort: WORTH,
      get: async (row, context) => {
        const pool = IS_VALUED.has(row.type) ? await poolOf(row.product, { asOf: row.asOf }, context) : undefined;
        return pool && fromScaled(pool.worth(toScaled(row.units)));
      },
    }),
    ...levelFields<Row>("What this row adds to its product's", false, (row) => ({
      product: row.product,
      // How much of a reservation is covered depends on those before it.
      slices: async (load) =>
        row.type === 'STOCK_ITEM_RSVD' ? (await load()).filter(({ id }) => id === row.id) : sliceHoldings([row]),
    })),
    orderType: field.option('Order type', "The type of the row's order.", ORDER_TYPES, {
      column: ORDER_TYPE,
      filter: true,
    }),
    location: field.relation('Facility', 'Location', 'The location that it is in.', { get: (row) => row.location }),
    sublocation: field.relation('Facility', 'Sublocation', 'The sublocation that it is in, if any.', {
      get: (row) => (row.facility === row.location ? null : row.facility),
    }),
    sublocationOrLocation: place,
    facility: field.sameAs('sublocationOrLocation', { deprecated: true }),
    order: documentRelation(
      'Order',
      'Order',
      'The order that reserves or expects it, or that it is packed or sent for.',
      (row) => row.orderRef,
    ),
    shipment: documentRelation(
      'Shipment',
      'Shipment',
      'The shipment that has it packed or in transit.',
      (row) => row.holder || null,
    ),
    build: documentRelation('Build', 'Build', 'The build that has it in progress.', (row) => row.holder || null),
  },
  filters: {
    asOf: {
      type: 'Date',
      label: 'As of',
      about: 'Stock as it stood then, without orders and reservations. A date alone means the end of that day.',
      where: () => null,
    },
    type: filter.option('Type', 'Keeps rows in these states.', STOCK_ROW_TYPES, 't.type', {
      STOCK_ON_HAND: 'STOCK_ITEM_ON_HAND',
    }),
    backordered: backorderedFilter,
    productUrl: filter.product('Product', 'Keeps rows of these products, as `product` does.', 't.product'),
    facilityUrl: filter.facility(
      'Facility',
      'Keeps rows at these facilities. A location includes its sublocations.',
      't.facility',
    ),
    location: filter.facility('Location', 'Keeps rows in these locations.', 't.facility'),
    sublocation: filter.exactFacility('Sublocation', 'Keeps rows in exactly these sublocations.', 't.facility'),
    lotIdSearch: filter.contains('Lot ID', 'Keeps rows whose lot contains this text.', 't.lot', withoutLotPrefix),
    expiryDate: {
      type: 'dateRangeWithFutureInput',
      label: 'Expiry date',
      about: 'Keeps rows whose lot expires in this range.',
      where: (value, { context, bind }) => {
        const { begin, end } = filter.readPeriod(value, context);
        const day = (moment: Instant | null, open: string): string =>
          bind(moment ? context.calendar.dayOf(moment) : open);
        return `l.expires_on BETWEEN ${day(begin, '-infinity')} AND ${day(end, 'infinity')}`;
      },
    },
  },
  search: { text: 't.lot', products: (keys) => `t.product = ANY(${keys})`, facilities: ['t.facility', 't.location'] },
  metrics: { units: { about: 'Units, of whatever types pass the filters.', sql: () => 't.units' } },
  groups: {
    product: group.product('t.product'),
    category: group.category('t.product'),
    location: group.location('t.location'),
    type: group.option('t.type', STOCK_ROW_TYPES),
    lot: group.text(`nullif(t.lot, '')`),
  },
  // A row is dated by the entry that began it, and an order's rows, which have none, by the present.
  metricScope: { date: 'coalesce((SELECT at FROM entry WHERE id = t.id), now())', facilities: ['t.facility'] },
});
