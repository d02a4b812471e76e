import type { Instant, Scaled } from '@tallyhouse/domain';
import type { Bill, Entry } from '../entry/entry';
import type { Source } from './carried-cost';
import type { Costed } from './pool';

/**
 * An entry's cost as it is booked on its own date. Between a receipt and the date of a late bill for it, `later` has
 * what the entry would have cost had that bill, and those before it, come in time.
 */
export interface Booked extends Costed {
  later?: Revised[] | undefined;
  owed?: Owed[] | undefined;
}

export interface Revised extends Costed {
  bill: Bill;
}

/** What a late bill will add to the product's work in progress in one location. */
export interface Owed {
  bill: Bill;
  location: number;
  amount: Scaled;
}

/** A source whose cost late bills change, each from its date. */
export interface DatedSource extends Source {
  later?: { bill: Bill; cost: Scaled }[] | undefined;
}

export const byBill = (a: Bill, b: Bill): number => (a.at < b.at ? -1 : a.at > b.at ? 1 : a.posting - b.posting);

/** The last of these that holds at a moment, counting the bills up to `through` as if they had come in time. */
function holding<T extends { bill: Bill }>(all: T[] | undefined, at: Instant, through: Bill | null): T | undefined {
  return all?.findLast(({ bill }) => bill.at <= at || (through !== null && byBill(bill, through) <= 0));
}

export function pricedThrough(entry: Entry, through: Bill | null): Entry {
  const price = holding(entry.late, entry.at, through);
  return price ? { ...entry, amount: price.amount, allocated: price.allocated } : entry;
}

export function sourceThrough(source: DatedSource, at: Instant, through: Bill | null): Source {
  const revised = holding(source.later, at, through);
  return revised ? { ...source, cost: revised.cost } : source;
}

/** The bills that change a cost, with what each makes of it. Undefined if none does. */
export function changesOf({ cost, later }: Pick<Booked, 'cost' | 'later'>): DatedSource['later'] {
  const changes = later?.filter((each, i) => each.cost !== (later[i - 1]?.cost ?? cost));
  return changes?.length ? changes.map((each) => ({ bill: each.bill, cost: each.cost })) : undefined;
}

/** The version of a stored entry that holds just before the date of `next`, or with null once all bills have come. */
export function versionBefore(booked: Booked, next: Bill | null): Costed {
  return booked.later?.findLast(({ bill }) => !next || byBill(bill, next) < 0) ?? booked;
}
