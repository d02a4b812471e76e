import { type Instant, type Packing, type Scaled, fromScaled, toScaled } from '@tallyhouse/domain';
import { IS_PRICED } from './codes';
import type { EntryRow, LatePriceRow } from './entry.entity';

/** An entry as the rules work with it. */
export interface Entry extends Omit<EntryRow, 'units' | 'amount' | 'allocated' | 'sources'> {
  units: Scaled;
  amount: Scaled | null;
  allocated: Scaled;
  sources: number[] | null;
  /** Prices that replace its own, each from the date of a late bill, oldest first. */
  late?: LatePrice[] | undefined;
}

/** The posting that books a price or charge on a date of its own. */
export interface Bill {
  posting: number;
  at: Instant;
}

export interface LatePrice extends Pick<Entry, 'amount' | 'allocated'> {
  bill: Bill;
}

/** A place in the order of costing: by date, then by posting order. */
export interface Position {
  at: Instant;
  id: number;
}

export const byPosition = (a: Position, b: Position): number => (a.at < b.at ? -1 : a.at > b.at ? 1 : a.id - b.id);

/** Where within a product's stock something lies. */
export interface Slot {
  facility: number | null;
  lot: string;
  packing: Packing;
}

export const slotKey = ({ facility, lot, packing }: Slot): string => `${facility}|${packing}|${lot}`;

export const scaledOrNull = (text: string | null): Scaled | null => (text === null ? null : toScaled(text));
export const decimalOrNull = (value: Scaled | null): string | null => (value === null ? null : fromScaled(value));

/** Takes the entry's own columns alone, since a replay keeps every entry and its rows have more. */
export function entryOfRow(row: EntryRow & { late?: LatePriceRow[] | null }): Entry {
  return {
    id: row.id,
    posting: row.posting,
    at: row.at,
    line: row.line,
    product: row.product,
    facility: row.facility,
    location: row.location,
    feeds: row.feeds,
    stockType: row.stockType,
    type: row.type,
    updateType: row.updateType,
    overdrawn: row.overdrawn,
    floored: row.floored,
    rule: row.rule,
    lot: row.lot,
    packing: row.packing,
    units: toScaled(row.units),
    amount: scaledOrNull(row.amount),
    allocated: toScaled(row.allocated),
    sources: row.sources && row.sources.map(Number),
    share: row.share,
    account: row.account,
    boughtOn: row.boughtOn,
    late: row.late?.map(latePriceOfRow),
  };
}

function latePriceOfRow({ posting, at, amount, allocated }: LatePriceRow): LatePrice {
  return { bill: { posting, at }, amount: scaledOrNull(amount), allocated: toScaled(allocated) };
}

export function rowOfLatePrice({ bill, amount, allocated }: LatePrice): LatePriceRow {
  return { ...bill, amount: decimalOrNull(amount), allocated: fromScaled(allocated) };
}

export function rowOfEntry(entry: Entry): EntryRow {
  return {
    ...entry,
    units: fromScaled(entry.units),
    amount: decimalOrNull(entry.amount),
    allocated: fromScaled(entry.allocated),
  };
}

/** SQL: joins the newest price revision `r` of entry `e`. */
export const NEWEST_PRICE = `LEFT JOIN LATERAL (
  SELECT id, amount, allocated, late FROM price_revision WHERE ${IS_PRICED} AND entry = e.id ORDER BY id DESC LIMIT 1
) r ON true`;

/** SQL: the columns of entry `e`, at its newest price. */
export const PRICED_ENTRY = `e.id, e.posting, e.at, e.line, e.product, e.facility, e.location, e.feeds, e.stock_type AS "stockType",
  e.type, e.update_type AS "updateType", e.overdrawn, e.floored, e.rule, e.lot, e.packing, e.units, e.sources, e.share, e.account,
  e.bought_on AS "boughtOn", r.late,
  CASE WHEN r.id IS NULL THEN e.amount ELSE r.amount END AS amount, coalesce(r.allocated, e.allocated) AS allocated`;
