import { decimal, fold } from '@tallyhouse/domain';
import { lookUp } from '../../pages';
import { type Entry, type Field, type Kind, choice } from '../kind';
import type { Planner } from '../planner';
import type { Parties } from '../references/parties';
import { booksOf, checkRates, withCurrencies } from './currencies';
import { freshOf, planDocuments } from './documents';
import { checkEdited } from './edited';
import { Items, leaveOut, withoutZeros } from './lines';
import { CHARGE_FIELDS, chargesOf } from './shipment-charges';
import { DETAIL_FIELDS, checkExported, detailsOf } from './shipment-details';
import { type Movement, checkStock } from './stock-check';
import {
  type Route,
  type Shape,
  TRADE_FIELDS,
  TRADE_KIND,
  type Trade as AnyTrade,
  detailOf,
  impliedType,
  loadParties,
  routeOf,
  tradesOf,
  withoutCanceled,
} from './trades';

const SHAPES = {
  SALES_SHIPMENT: { noun: 'sale', party: 'customer', ends: ['origin'] },
  PURCHASE_SHIPMENT: { noun: 'purchase', party: 'supplier', ends: ['destination'] },
  TRANSFER: { noun: 'transfer', party: null, ends: ['origin', 'destination'] },
  SALES_RETURN: { noun: 'customer return', party: 'customer', ends: ['destination'] },
  PURCHASE_RETURN: { noun: 'supplier return', party: 'supplier', ends: ['origin'] },
} satisfies Record<string, Shape>;

type Type = keyof typeof SHAPES;

const REVERSES: Partial<Record<Type, Type>> = { SALES_SHIPMENT: 'SALES_RETURN', PURCHASE_SHIPMENT: 'PURCHASE_RETURN' };

const typeOf = choice<Type>({
  SALES_SHIPMENT: 'sale, sales, invoice, out, outbound, sales order',
  PURCHASE_SHIPMENT: 'purchase, purchases, receipt, in, inbound, purchase order',
  TRANSFER: 'transfer, transfer order',
  SALES_RETURN: 'customer-return, return, credit note',
  PURCHASE_RETURN: 'supplier-return, vendor return',
});

const fields = {
  id: {
    label: 'Shipment number',
    type: 'code',
    headings:
      'shipment id, shipment; invoice no, invoice, invoice id; delivery no, delivery note, receipt no; document no, document; reference',
    doubtful: 'no, id',
  },
  type: { label: 'Type', type: 'text', headings: 'shipment type', read: typeOf },
  date: {
    label: 'Date',
    type: 'date',
    headings:
      'ship date, shipment date, shipped on, shipped date; invoice date; receive date, received on; delivery date, datum; order date',
  },
  order: { label: 'Order', type: 'code', headings: 'order id, order no; po no, po, sales order, purchase order' },
  ...TRADE_FIELDS,
  quantity: {
    ...TRADE_FIELDS.quantity,
    unbounded: true,
    headings: `quantity shipped, qty shipped, quantity received, qty received; ${TRADE_FIELDS.quantity.headings}`,
  },
  unitPrice: { ...TRADE_FIELDS.unitPrice, unbounded: true },
  consolidation: { label: 'Consolidation', type: 'code' },
  receiveDateActual: { label: 'Arrival', type: 'date' },
  carrier: { label: 'Carrier', type: 'code', max: 200 },
  trackingCode: { label: 'Tracking number', type: 'code', max: 200 },
  ...CHARGE_FIELDS,
  ...DETAIL_FIELDS,
} satisfies Record<string, Field>;

type ShipmentEntry = Entry<keyof typeof fields>;
type Trade = AnyTrade<ShipmentEntry>;

interface Order {
  orderId: string;
  type: string;
  status: string;
  origin: { name: string } | null;
  destination: { name: string } | null;
}

interface Known {
  items: Items;
  parties: Parties | null;
  planner: Planner;
  /** The company's currency, if the file names any. */
  home: string | undefined;
}

export const shipments: Kind<keyof typeof fields> = {
  label: 'Shipments',
  about:
    'One row per line. Rows with the same number make one shipment, which is posted. Negative quantities are returns.',
  ...TRADE_KIND,
  fields,
  options: [...TRADE_KIND.options, 'noWriteOffs', 'wholeTransfers'],
  types: ['sale', 'purchase', 'transfer', 'customer-return', 'supplier-return'],
  async plan(all, planner) {
    const { options } = planner;
    const usual = planner.attempt(null, null, () => options.type && typeOf(options.type), 'type');
    const query = { list: 'order', selection: 'orderId type status origin { name } destination { name }' };
    const found = await lookUp<Order>(
      planner.api,
      query,
      'orderId',
      all.flatMap(({ order }) => order ?? []),
    );
    const orders = new Map(found.map((order) => [fold(order.orderId), order]));
    const shipped = leaveOut(
      withoutCanceled(all, planner),
      ({ status }) => status === 'unshipped',
      'Rows that have not been shipped are left out',
      planner,
    );
    const entries = await withCurrencies(withoutZeros(withoutConsolidated(shipped, planner), planner), planner);
    const home = entries.some(({ currency }) => currency) ? (await booksOf(planner)).currency : undefined;
    const known = {
      items: await Items.load(entries, planner),
      parties: await loadParties(entries, planner),
      planner,
      home,
    };
    const movements = tradesOf(entries, planner).flatMap((trade) => {
      const { head } = trade;
      const order = orders.get(fold(head.order ?? ''));
      if (head.order && !order) planner.notice('There is no such order, so the shipment stands alone', head.row);
      const type = typeOf(head.type ?? order?.type ?? (usual || impliedType(head, planner)));
      for (const end of order && !head.location ? SHAPES[type].ends : [])
        // A return comes back to where its order left.
        head[end] ??= (order?.[end] ?? order?.origin ?? order?.destination)?.name;
      head.id ??= order ? undefined : head.order;
      return movementsOf(trade, type, order, known);
    });
    // In date order no posting makes the ledger replay another, and a receipt comes before the sales that need it.
    // Our own exports are in a list's order, and give times to the second.
    const outward = ({ route }: Movement): number =>
      planner.format?.exact && route.origin ? (route.destination ? 1 : 2) : 0;
    movements.sort((a, b) => (a.when < b.when ? -1 : Number(a.when > b.when) || outward(a) - outward(b)));
    const planned = await planDocuments(movements, planner);
    await checkEdited('shipment', planned, planner);
    const fresh = freshOf(planned);
    checkExported(fresh, entries, planner);
    await checkRates(fresh, planner);
    for (const { input, rows } of fresh) {
      const order = typeof input['order'] === 'string' && orders.get(fold(input['order']));
      if (order && order.status !== 'ORDER_LOCKED' && !input.type.endsWith('_RETURN'))
        planner.problem(rows[0] ?? null, 'order', `Order ${order.orderId} is not committed and open.`);
    }
    await checkStock(
      fresh.filter(({ input }) => input['advanceTo'] ?? input['commit']),
      known.items,
      planner,
    );
  },
};

/** An export lists a consolidation and its parts, which are the same goods. */
function withoutConsolidated<E extends Entry<'id' | 'consolidation'>>(entries: E[], planner: Planner): E[] {
  const ids = new Set(entries.map(({ id }) => id));
  return leaveOut(
    entries,
    ({ id, consolidation }) => !!consolidation && consolidation !== id && ids.has(consolidation),
    'Shipments whose consolidation is in the file are left out',
    planner,
  );
}

/** A document's negative lines go the other way, so one with both signs becomes two. */
function movementsOf(trade: Trade, type: Type, order: Order | undefined, known: Known): Movement[] {
  const { items, parties, planner } = known;
  const route = routeOf(trade, SHAPES[type], items, parties, planner);
  const { id } = trade.head;
  const back = trade.entries.filter(({ quantity }) => quantity?.startsWith('-'));
  const reverse = REVERSES[type];
  if (!reverse) {
    for (const { row } of type === 'TRANSFER' ? back : [])
      planner.problem(row, 'quantity', 'A transfer cannot be negative. Swap its two ends.');
    return [shipment(trade, trade.entries, id, type, route, order, known)];
  }
  const forward = trade.entries.filter(({ quantity }) => !quantity?.startsWith('-'));
  const movements = forward.length ? [shipment(trade, forward, id, type, route, order, known)] : [];
  if (!back.length) return movements;
  if (
    type === 'SALES_SHIPMENT' &&
    !forward.length &&
    !route.party &&
    !planner.options.noWriteOffs &&
    back.every(({ unitPrice }) => unitPrice === '0')
  )
    return [writeOff(trade, route, known)];
  for (const { row } of back) planner.notice(`Negative quantities are ${SHAPES[reverse].noun}s`, row);
  const turned = { party: route.party, origin: route.destination, destination: route.origin };
  return [
    ...movements,
    shipment(trade, back, id && forward.length ? `${id}-R` : id, reverse, turned, undefined, known),
  ];
}

/** A day alone means its end, and no date means now. */
const whenOf = (date: string | undefined): string => (date ?? '9999').padEnd(11, 'Z');

/** As far as the file's status says, and otherwise to the end. */
function stepOf(status: string | undefined, { origin, destination }: Route): string | undefined {
  if (status === 'draft') return undefined;
  if (status === 'packed') return destination ? undefined : 'SHIPMENT_PACKED';
  return !destination || (origin && status === 'shipped') ? 'SHIPMENT_SHIPPED' : 'SHIPMENT_DELIVERED';
}

function shipment(
  { head, entries: all }: Trade,
  entries: ShipmentEntry[],
  id: string | undefined,
  type: Type,
  route: Route,
  order: Order | undefined,
  { items, parties, planner, home }: Known,
): Movement {
  const facility = route.origin ?? route.destination;
  const lines = entries.map((entry) => {
    const isCredit = entry.unitPrice?.startsWith('-');
    if (isCredit && SHAPES[type].party === 'supplier')
      planner.problem(entry.row, 'unitPrice', 'A cost cannot be negative.');
    else if (isCredit) planner.notice('A negative price is taken as 0', entry.row);
    const line = {
      ...items.itemOf(entry, facility),
      quantity: decimal.abs(entry.quantity ?? '0'),
      unitPrice: isCredit ? '0' : entry.unitPrice,
    };
    if (route.destination && !route.origin) items.checkInbound(entry.row, line, route.destination, planner);
    return line;
  });
  const said = (field: keyof typeof fields): string | undefined => all.find((entry) => entry[field])?.[field];
  const [carrier, arrival] = [said('carrier'), type === 'TRANSFER' ? said('receiveDateActual') : undefined];
  const step = planner.options.draft ? undefined : stepOf(head.status, route);
  const arrivesLater = step === 'SHIPMENT_DELIVERED' && !!arrival && arrival !== head.date;
  // Of a document with both signs, the shipment that goes forward bears the charges.
  const bearsCharges = entries.length === all.length || !entries[0]?.quantity?.startsWith('-');
  return {
    list: 'shipment',
    noun: SHAPES[type].noun,
    id,
    stem: 'SHP',
    detail: detailOf(lines, route, head),
    rows: entries.map(({ row }) => row),
    date: head.date,
    facility: facility?.facilityUrl,
    when: whenOf(head.date),
    route,
    lines,
    input: {
      type,
      order: order?.orderId,
      party: route.party,
      origin: route.origin?.facilityUrl,
      destination: route.destination?.facilityUrl,
      date: head.date,
      privateNotes: head.notes,
      currency: head.currency,
      exchangeRate: head.exchangeRate,
      lines,
      advanceTo: arrivesLater ? 'SHIPMENT_SHIPPED' : step,
      carrier: carrier && parties?.reference(head.row, 'carrier', carrier),
      trackingCode: said('trackingCode'),
      ...detailsOf(said),
      ...(bearsCharges && chargesOf(entries, planner, head.currency === home ? undefined : home)),
    },
    arrival: arrivesLater ? arrival : undefined,
  };
}

/** Tills record damaged and lost goods as a negative sale to nobody, for nothing. No goods come back. */
function writeOff({ head, entries }: Trade, route: Route, { items, planner }: Known): Movement {
  for (const { row } of entries)
    planner.notice('Negative quantities with a price of zero and no customer are written off as lost stock', row);
  const lines = entries.map((entry) => ({
    ...items.itemOf(entry, route.origin),
    quantity: decimal.abs(entry.quantity ?? '0'),
  }));
  const facility = route.origin?.facilityUrl;
  return {
    list: 'variance',
    noun: 'write-off',
    id: head.id,
    stem: 'LOSS',
    detail: detailOf(lines, route, head),
    rows: entries.map(({ row }) => row),
    date: head.date,
    facility,
    when: whenOf(head.date),
    route,
    lines,
    input: {
      type: 'FACILITY',
      facility,
      date: head.date,
      note: head.notes ?? 'Written off in an imported file',
      lines: lines.map((line) => ({ ...line, quantity: decimal.negate(line.quantity) })),
      commit: !planner.options.draft && head.status !== 'draft',
    },
  };
}
