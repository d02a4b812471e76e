import type { Decimal, Instant } from '@tallyhouse/domain';
import { z } from 'zod';
import { question } from './services';
import { delegationTopic } from './steps';
import { internalTopic } from './topic';

export const REORDER_METHODS = {
  FORECAST: 'Forecast',
  VELOCITY: 'Sales velocity',
  MIN_MAX: 'Minimum and maximum',
  NONE: 'Never',
} as const;
export type ReorderMethod = keyof typeof REORDER_METHODS;

export const stockChangesTopic = internalTopic(
  'stock-changes',
  "Entries have been posted, canceled or repriced, and the ledger's `changedProducts` says whose.",
  z.object({}),
);

/** A product's entries from a moment on. With no `since`, all of them. */
export interface ProductSince {
  product: number;
  since: Instant | null;
}

/**
 * Answered by the ledger: the products whose entries changed after a revision, each with the date of its earliest
 * change and the revision of its latest. With no `after`, every product that has an entry.
 */
export const changedProductsQuestion = question<
  { after: number | null },
  { revision: number; products: (ProductSince & { revision: number })[] }
>('changedProducts');

/** One product's days with entries at one location, in order. A day is counted from 1 January 1970. */
export interface DailyMovements {
  product: number;
  location: number;
  days: number[];
  /** Units shipped to customers or consumed by builds. */
  demand: number[];
  /** The change of units on hand. */
  net: number[];
}

/** Answered by the ledger. */
export const dailyMovementsQuestion = question<
  { products: ProductSince[]; until: Instant | null; timeZone: string },
  DailyMovements[]
>('dailyMovements');

export interface Purchase {
  product: number;
  at: Instant;
  supplier: number | null;
  location: number;
  /** In the company's currency, without charges. */
  unitPrice: Decimal | null;
}

/** Answered by the ledger: each product's latest receipt. */
export const lastPurchasesQuestion = question<{ products: ProductSince[] }, Purchase[]>('lastPurchases');

/** Answered by the ledger: what was received against purchase orders. */
export const deliveriesQuestion = question<
  { products: ProductSince[] },
  { product: number; at: Instant; order: string; units: Decimal }[]
>('deliveries');

export interface StockPosition {
  product: number;
  location: number;
  /** Less reservations. */
  sellable: Decimal;
  /** On a committed order or in transit, counted once if both. */
  incoming: Decimal;
}

/** Answered by the ledger. `today` decides which lots have expired. With no `products`, for all. */
export const stockPositionsQuestion = question<{ products: number[] | null; today: string }, StockPosition[]>(
  'stockPositions',
);

/** Units that a document which the ledger does not know of yet will bring to a facility or, if negative, take. */
export interface Planned {
  product: number;
  facility: number | null;
  units: Decimal;
}

/** Answered by orders: what draft purchase and transfer orders would move, and the ids of those and of committed ones. */
export const draftedQuestion = question<{ products: number[] | null }, { planned: Planned[]; open: string[] }>(
  'drafted',
);

/** Answered by orders. Unknown ids are left out. */
export const orderStartsQuestion = question<
  { ids: string[] },
  { id: string; party: number | null; orderDate: Instant; commitDate: Instant | null }[]
>('orderStarts');

export interface Bill {
  product: number;
  /** For one unit. */
  components: { product: number; units: Decimal }[];
  /** The facilities of its latest builds, the latest first. */
  builtAt: number[];
}

/** Answered by builds: the bills of these products and of all that is made from them, and what open builds will make and take. */
export const productionQuestion = question<{ products: number[] | null }, { bills: Bill[]; planned: Planned[] }>(
  'production',
);

const draftSchema = z.object({
  supplier: z.int().nullable(),
  /** Set for a transfer order. */
  origin: z.int().nullable(),
  dueDate: z.iso.date().nullable(),
  lines: z.array(z.object({ product: z.int(), quantity: z.string(), lastPrice: z.string().nullable() })),
});
export type Draft = z.infer<typeof draftSchema>;

const reorderSchema = z.object({
  destination: z.int(),
  /** The open orders that the drafts allow for. A product that is on any other by now is left out. */
  known: z.array(z.string()),
  drafts: z.array(draftSchema),
});
export type ReorderRequest = z.infer<typeof reorderSchema>;

export const reorderRequestsTopic = delegationTopic(
  'reorder-requests',
  'Draft orders that planning asks for.',
  reorderSchema,
);
