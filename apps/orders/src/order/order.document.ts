import { type DocumentType, NO_LEDGER_EFFECT, signedUnits } from '@tallyhouse/write-path';
import { Order, PLAIN_TERMS } from './order.entity';
import { orderEvent } from './order.event';

export const orders: DocumentType<Order> = {
  kind: 'order',
  typename: 'Order',
  entity: Order,
  derived: ['lineIds', 'products', 'subtotal', 'adjustmentTotal', 'totalUnits'],
  pricesAreCosts: ({ type }) => type === 'PURCHASE_ORDER',
  // A step that began before an upgrade holds an order without these.
  settle: (order) => ({ ...PLAIN_TERMS, ...order }),
  event: orderEvent,
  ledgerEffect: ({ status, lines }) => ({
    ...NO_LEDGER_EFFECT,
    ordered: status === 'ORDER_LOCKED' ? signedUnits(lines, '1') : [],
  }),
};
