import { ORDER_STATUSES, type OrderType } from '@tallyhouse/contracts';
import {
  type DocumentLine,
  type Stamp,
  type Step,
  type StoredDocument,
  productsOf,
  subtotalOf,
  toLedgerLine,
  totalUnits,
} from '@tallyhouse/documents';
import { type Instant, type Refusal, documentRef, invalid, wrongStatus } from '@tallyhouse/domain';
import type { Order } from './order.entity';

export type Side = 'origin' | 'destination';

export const SIDES: Record<OrderType, Side[]> = {
  SALES_ORDER: ['origin'],
  PURCHASE_ORDER: ['destination'],
  TRANSFER_ORDER: ['origin', 'destination'],
};

/** What the ledger and the other party do not rely on, and so may change after committing. */
const REMARKS = ['dueDate', 'reference', 'privateNotes', 'publicNotes'] as const;

export type Changes = Partial<
  Pick<Order, Side | (typeof REMARKS)[number] | 'party' | 'orderDate' | 'allowBackorder'> & { lines: DocumentLine[] }
>;

export function draft(base: StoredDocument, type: OrderType): Order {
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
    lines: [],
    lineIds: [],
    products: [],
    subtotal: '0',
    totalUnits: '0',
    stamps: {},
  };
}

export function edit(order: Order, changes: Changes, newLineId: () => string): Order {
  const remarksAlone = Object.keys(changes).every((name) => REMARKS.some((remark) => remark === name));
  if (order.status !== 'ORDER_CREATED' && !remarksAlone)
    throw refuse(order, 'changed, apart from its due date, reference and notes');
  const lines =
    changes.lines?.map((line, i) => {
      const old = order.lines[i];
      return { ...line, id: old?.product === line.product ? old.id : newLineId() };
    }) ?? order.lines;
  const edited = { ...order, ...changes, lines };
  if (edited.origin !== null && edited.origin === edited.destination)
    throw invalid('A transfer order needs a destination other than its origin.', 'destination');
  return {
    ...edited,
    lineIds: lines.map(({ id }) => id),
    products: productsOf(lines),
    subtotal: subtotalOf(lines),
    totalUnits: totalUnits(lines),
  };
}

/** Stock is reserved and expected per location, so `locationOf` lifts a sublocation to its own. */
export function commit(order: Order, at: Instant, stamp: Stamp, locationOf: (facility: number) => number): Step<Order> {
  if (order.status !== 'ORDER_CREATED') throw refuse(order, 'committed');
  const missing = SIDES[order.type].find((side) => order[side] === null);
  if (missing) throw invalid(`This order has no ${missing}. Give it one before it is committed.`, missing);
  return {
    document: { ...order, status: 'ORDER_LOCKED', commitDate: at, stamps: { ...order.stamps, commit: stamp } },
    operations: [
      {
        op: 'commit',
        document: documentRef('order', order.id),
        orderType: order.type,
        reserveAt: order.origin === null ? null : locationOf(order.origin),
        expectAt: order.destination === null ? null : locationOf(order.destination),
        lines: order.lines.map(toLedgerLine),
        allowBackorder: order.allowBackorder,
      },
    ],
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
