import { ORDER_STATUSES, type Operation, type OrderType } from '@tallyhouse/contracts';
import { type Instant, type Refusal, documentRef, filled, invalid, pairUp, wrongStatus } from '@tallyhouse/domain';
import { productsOf, subtotalOf, toLedgerLine, totalUnits } from '@tallyhouse/lines';
import type { Stamp, Step, StoredDocument } from '@tallyhouse/write-path';
import { type Order, type OrderLine, type OrderedLine, PLAIN_TERMS } from './order.entity';
import { type Trade, defaultsOfParty, valued, withSupplierTerms } from './pricing.rules';

export type Side = 'origin' | 'destination';

export const SIDES: Record<OrderType, Side[]> = {
  SALES_ORDER: ['origin'],
  PURCHASE_ORDER: ['destination'],
  TRANSFER_ORDER: ['origin', 'destination'],
};

/** What the ledger and the other party do not rely on, and so may change at any time. */
const REMARKS = ['dueDate', 'reference', 'privateNotes', 'publicNotes', 'exchangeRate'] as const;
/** What may also change while it is committed. */
const AMENDABLE = ['lines', 'adjustments', 'terms', 'shipTo'] as const;

/** Stock is reserved and expected per location, so a sublocation is lifted to its own. */
export type LocationOf = (facility: number) => number;

export type Changes = Partial<
  Pick<
    Order,
    | Side
    | (typeof REMARKS)[number]
    | 'party'
    | 'orderDate'
    | 'allowBackorder'
    | 'currency'
    | 'adjustments'
    | 'terms'
    | 'shipTo'
  > & { lines: OrderedLine[] }
>;

export function open(base: StoredDocument, type: OrderType): Order {
  return {
    ...base,
    type,
    status: 'ORDER_CREATED',
    orderDate: base.createdAt,
    dueDate: null,
    commitDate: null,
    closeDate: null,
    party: null,
    origin: null,
    destination: null,
    allowBackorder: true,
    reference: null,
    privateNotes: null,
    publicNotes: null,
    ...PLAIN_TERMS,
    lines: [],
    lineIds: [],
    products: [],
    subtotal: '0',
    totalUnits: '0',
    stamps: {},
  };
}

export function edit(order: Order, sent: Changes, newLineId: () => string, trade: Trade): Order {
  const agreed = Object.keys(sent).filter((name) => !REMARKS.some((remark) => remark === name));
  if (order.closeDate && agreed.length)
    throw refuse(order, 'changed, apart from its due date, reference, rate and notes');
  if (order.status === 'ORDER_LOCKED' && agreed.some((name) => !AMENDABLE.some((each) => each === name)))
    throw refuse(
      order,
      'changed, apart from its lines, adjustments, terms, address, due date, reference, rate and notes',
    );
  const changes = { ...defaultsOfParty(order, sent, trade), ...sent };
  const isNewParty = changes.party !== undefined && changes.party !== order.party;
  const before = isNewParty ? order.lines.map(({ supplierSku, ...line }) => line) : order.lines;
  const edited = { ...order, ...changes, lines: changes.lines ? identified(changes.lines, before, newLineId) : before };
  if (edited.origin !== null && edited.origin === edited.destination)
    throw invalid('A transfer order needs a destination other than its origin.', 'destination');
  if (edited.currency !== order.currency) edited.exchangeRate = changes.exchangeRate ?? null;
  const lines = changes.lines || isNewParty ? withSupplierTerms(edited, trade) : edited.lines;
  const totals = {
    lineIds: lines.map(({ id }) => id),
    products: productsOf(lines),
    subtotal: subtotalOf(lines),
    totalUnits: totalUnits(lines),
  };
  return valued({ ...edited, lines, ...totals }, trade);
}

/** Supplier returns refer to lines, so a line keeps its id while its product stays. It keeps the supplier's code too. */
function identified(lines: OrderedLine[], before: OrderLine[], newLineId: () => string): OrderLine[] {
  const old = pairUp(lines, before, [({ product }, place) => `${product} ${place}`, ({ product }) => product]);
  return lines.map((line, i) => ({
    ...filled({ supplierSku: old[i]?.supplierSku }),
    ...line,
    id: old[i]?.id ?? newLineId(),
  }));
}

export function commit(order: Order, at: Instant, stamp: Stamp, locationOf: LocationOf, trade: Trade): Step<Order> {
  if (order.status !== 'ORDER_CREATED') throw refuse(order, 'committed');
  const missing = SIDES[order.type].find((side) => order[side] === null);
  if (missing) throw invalid(`This order has no ${missing}. Give it one before it is committed.`, missing);
  return {
    document: valued(
      { ...order, status: 'ORDER_LOCKED', commitDate: at, stamps: { ...order.stamps, commit: stamp } },
      trade,
    ),
    operations: [commitment(order, locationOf)],
  };
}

/** All that the order reserves and expects. The ledger takes off what has already been sent or received. */
export function commitment(order: Order, locationOf: LocationOf): Operation {
  return {
    op: 'commit',
    document: documentRef('order', order.id),
    orderType: order.type,
    reserveAt: order.origin === null ? null : locationOf(order.origin),
    expectAt: order.destination === null ? null : locationOf(order.destination),
    lines: order.lines.map(toLedgerLine),
    allowBackorder: order.allowBackorder,
  };
}

export function close(order: Order, how: 'complete' | 'cancel', at: Instant, stamp: Stamp): Step<Order> {
  if (order.closeDate) throw refuse(order, how === 'complete' ? 'completed' : 'canceled');
  const status = how === 'complete' ? 'ORDER_COMPLETED' : 'ORDER_CANCELLED';
  return {
    document: { ...order, status, closeDate: at, stamps: { ...order.stamps, [how]: stamp } },
    operations: order.status === 'ORDER_LOCKED' ? [{ op: 'release', document: documentRef('order', order.id) }] : [],
  };
}

function refuse({ id, status }: Order, action: string): Refusal {
  return wrongStatus(`Order ${id}`, ORDER_STATUSES[status], action);
}
