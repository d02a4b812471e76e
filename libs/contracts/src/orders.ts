import type { Currency, Decimal, Instant, Packing } from '@tallyhouse/domain';
import { z } from 'zod';
import type { Address } from './directory';
import { question } from './services';
import { internalTopic } from './topic';

export const ORDER_TYPES = {
  SALES_ORDER: 'Sale',
  PURCHASE_ORDER: 'Purchase',
  TRANSFER_ORDER: 'Transfer',
} as const;
export type OrderType = keyof typeof ORDER_TYPES;

export const ORDER_STATUSES = {
  ORDER_CREATED: 'Draft',
  ORDER_LOCKED: 'Committed',
  ORDER_COMPLETED: 'Completed',
  ORDER_CANCELLED: 'Canceled',
} as const;
export type OrderStatus = keyof typeof ORDER_STATUSES;

export interface OrderLineRecord {
  /** Unique among the lines of all orders. */
  id: string;
  product: number;
  /** In cases, where there is a packing. So is the price. */
  quantity: Decimal;
  packing: Packing;
  /** Empty unless the line asks for one lot or serial number. */
  lot: string;
  unitPrice: Decimal | null;
}

/** An order as other services see it. The ledger knows it as `order/<id>`. */
export interface OrderRecord {
  id: string;
  type: OrderType;
  status: OrderStatus;
  orderDate: Instant;
  /** The customer or supplier. */
  party: number | null;
  /** Set on sales and transfer orders. */
  origin: number | null;
  /** Set on purchase and transfer orders. */
  destination: number | null;
  /** The currency of its prices. Null: the company's. */
  currency: Currency | null;
  shipTo: Address | null;
  lines: OrderLineRecord[];
}

/** Answered by orders. Unknown ids are left out. */
export const ordersQuestion = question<{ ids: string[] }, OrderRecord[]>('orders');

/** Answered by orders: the orders that have any of these lines. */
export const ordersOfLinesQuestion = question<{ lines: string[] }, OrderRecord[]>('ordersOfLines');

/** In units, over the order's shipments. Canceled shipments and returns count nowhere. */
export interface OrderProgress {
  order: string;
  product: number;
  /** Packed and not yet shipped. */
  packed: Decimal;
  shipped: Decimal;
  received: Decimal;
}

/** Answered by shipments. `orders` are ids. */
export const orderProgressQuestion = question<{ orders: string[] }, OrderProgress[]>('orderProgress');

/** When an order's goods last left and last arrived. */
export interface OrderDates {
  order: string;
  shippedAt: Instant | null;
  receivedAt: Instant | null;
}

/** Answered by shipments. Orders with no such shipment are left out. */
export const orderDatesQuestion = question<{ orders: string[] }, OrderDates[]>('orderDates');

/** Answered by shipments: every order that goods have arrived for, and in the same places when they last did. */
export const arrivalsQuestion = question<object, { orders: string[]; dates: Instant[] }>('arrivals');

const orderMovementSchema = z.object({ order: z.string(), user: z.int() });
export type OrderMovement = z.infer<typeof orderMovementSchema>;

export const orderMovementsTopic = internalTopic(
  'order-movements',
  'Orders that goods have been shipped or received for, or whose shipment was canceled.',
  orderMovementSchema,
);
