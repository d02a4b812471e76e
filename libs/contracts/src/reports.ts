import type { Decimal, Instant } from '@tallyhouse/domain';
import { question } from './services';

/** In a report's keys, it stands for the party of documents that name none. */
export const NO_PARTY = 0;

export interface RevenueRequest {
  since: Instant | null;
  /** The first moment that no longer counts. */
  until: Instant | null;
  /** `facility` is where the goods left from or came back to. Null keeps all. */
  only: Record<'facility' | 'party' | 'product', number[] | null>;
  by: 'facility' | 'party' | 'product' | 'document' | { monthIn: string };
  limit: number;
}

export interface Revenue {
  key: string | null;
  /** Sales less customer returns, with their shipments' charges and discounts, in the company's currency. */
  revenue: Decimal;
  /** The units on lines that have no price, sold or returned. */
  unpriced: Decimal;
}

/** Answered by shipments. */
export const revenueQuestion = question<RevenueRequest, Revenue[]>('revenue');

/** Answered by shipments: the ids of the orders that have goods packed, or on their way to another location. */
export const ordersUnderWayQuestion = question<Record<string, never>, string[]>('ordersUnderWay');

/** Answered by shipments: when each of these purchase orders last had goods received, if it has. */
export const lastReceiptsQuestion = question<{ orders: string[] }, { order: string; at: Instant }[]>('lastReceipts');
