import type { ProductRecord, ReorderMethod, SupplierPriceRecord } from '@tallyhouse/contracts';
import type { Decimal, Scaled } from '@tallyhouse/domain';
import type { Series } from '../forecast/series';
import type { RuleSettings } from '../rule/rule.entity';

export const KINDS = { PURCHASE: 'Buy', BUILD: 'Build', TRANSFER: 'Transfer' } as const;
export type Kind = keyof typeof KINDS;

export const LEAD_SOURCES = { PROMISED: 'Promised', MEASURED: 'Measured', ASSUMED: 'Assumed' } as const;

/** Where more of a product comes from. */
export interface Source {
  isBuilt: boolean;
  supplier: number | null;
  terms: SupplierPriceRecord | null;
  /** Of the last purchase, if that was from this supplier. In the company's currency. */
  lastPrice: Decimal | null;
  leadDays: number;
  leadSource: keyof typeof LEAD_SOURCES;
}

/** The parts of a position. */
export interface Stock {
  sellable: Scaled;
  /** On order or on its way. */
  incoming: Scaled;
  /** What draft orders and open builds will bring. */
  plannedIn: Scaled;
  /** What draft transfers and draft builds will take. */
  plannedOut: Scaled;
  /** What suggested builds would take. */
  forBuilds: Scaled;
  /** Where it is built: what other locations are suggested to take. */
  forOthers: Scaled;
}

export interface Limits {
  point: Scaled;
  maximum: Scaled;
}

/** What a rule makes of a product's demand. */
export interface Target {
  settings: RuleSettings;
  /** Null if it is never reordered. */
  limits: Limits | null;
  daily: number;
  /** The days of demand that the reorder point holds beyond the lead time's. */
  safetyDays: number | null;
  /** Whether the limits are those of the company's locations, added up. */
  isSum?: boolean;
}

export interface Transfer {
  origin: number;
  units: Scaled;
  /** Whether the origin has yet to build some of it. */
  awaitsBuild?: boolean;
}

/** One product at one location, or in the company as a whole. With nothing to order or move, it is not due. */
export interface Suggestion extends Target {
  product: ProductRecord;
  location: number | null;
  /** Whether `stock` and `limits` are the company's, though it is for one location. */
  isForAll: boolean;
  source: Source;
  series: Series;
  stock: Stock;
  transfers: Transfer[];
  /** To buy or build. */
  order: Scaled;
}

export const positionOf = (stock: Stock): Scaled =>
  stock.sellable + stock.incoming + stock.plannedIn - stock.plannedOut - stock.forBuilds - stock.forOthers;

export const movedOf = ({ transfers }: Suggestion): Scaled => transfers.reduce((sum, { units }) => sum + units, 0n);
export const quantityOf = (suggestion: Suggestion): Scaled => suggestion.order + movedOf(suggestion);
export const isDue = (suggestion: Suggestion): boolean => quantityOf(suggestion) > 0n;

export const kindOf = ({ order, transfers, source }: Suggestion): Kind =>
  transfers.length && !order ? 'TRANSFER' : source.isBuilt ? 'BUILD' : 'PURCHASE';

export const methodOf = ({ settings }: Suggestion): ReorderMethod => settings.method;
