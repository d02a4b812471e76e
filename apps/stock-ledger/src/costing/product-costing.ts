import { type Instant, type Scaled, present } from '@tallyhouse/domain';
import { StockType } from '../entry/codes';
import type { Bill, Entry, Position } from '../entry/entry';
import { carriedCost } from './carried-cost';
import {
  type Booked,
  type DatedSource,
  type Owed,
  type Revised,
  byBill,
  pricedThrough,
  sourceThrough,
} from './late-costs';
import { LayerQueue } from './layer-queue';
import { costWith } from './methods';
import type { Costed, Pool } from './pool';

/** Where a product's costing stands after some stored entry, or with no `last` before its first. */
export interface Standing extends Pick<Booked, 'later' | 'owed'> {
  pool: Pool;
  last: Position | null;
}

/** One way of costing the product: as it is booked, or as if the late bills up to `bill` had come in time. */
export interface Track {
  bill: Bill | null;
  pool: Pool;
  layers: LayerQueue;
}

/** An entry that a late bill needs on its date: for the product's stock, or for its work in progress in a location. */
export interface Due {
  bill: Bill;
  location: number | null;
}

const NOTHING_DUE: Due[] = [];

/**
 * One product within a run. It usually has one track. From a receipt until the date of a late bill for it, it has one
 * more for that bill, which takes over on that date.
 */
export class ProductCosting {
  /** The booked one, and then the others in the order of their bills. */
  readonly tracks: [Track, ...Track[]];
  last: Position | null;
  private owed: Owed[];

  constructor({ pool, last, later = [], owed = [] }: Standing) {
    this.tracks = [trackOf(null, pool, last), ...later.map(({ bill, after }) => trackOf(bill, after, last))];
    this.last = last;
    this.owed = owed;
  }

  /** `preferred` are the receipts that the entry takes from first, if it takes from layers. */
  cost(entry: Entry, sources: readonly DatedSource[], preferred: readonly Position[]): Booked {
    this.last = entry;
    const isPlain = this.tracks.length === 1 && !this.owed.length && !entry.late && !sources.some(({ later }) => later);
    if (isPlain) return advance(this.tracks[0], entry, carriedCost(entry, sources), preferred);
    const booked = entry.rule === 'lateCost' ? this.catchUp(entry) : this.costOnEachTrack(entry, sources, preferred);
    if (this.owed.length) booked.owed = this.owed;
    return booked;
  }

  /** The entries that must come before one of this date, or with null before the run ends, and have not. */
  dueBefore(at: Instant | null): Due[] {
    if (this.tracks.length === 1 && !this.owed.length) return NOTHING_DUE;
    const stock = this.tracks.flatMap(({ bill }) => (bill ? { bill, location: null } : []));
    return [...stock, ...this.owed]
      .filter(({ bill }) => at === null || bill.at < at)
      .sort((a, b) => byBill(a.bill, b.bill));
  }

  private costOnEachTrack(entry: Entry, sources: readonly DatedSource[], preferred: readonly Position[]): Booked {
    for (const { bill } of [...(entry.late ?? []), ...sources.flatMap(({ later }) => later ?? [])])
      if (bill.at > entry.at) this.fork(bill);
    const all = this.tracks.map((track) => {
      const priced = pricedThrough(entry, track.bill);
      const carried = carriedCost(
        priced,
        sources.map((source) => sourceThrough(source, entry.at, track.bill)),
      );
      return advance(track, priced, carried, preferred);
    });
    const later = this.revised(all.slice(1));
    if (entry.stockType === StockType.workInProgress)
      later?.forEach(({ bill, cost }, i) => this.owe(bill, entry, cost - (all[i] as Costed).cost));
    return { ...(all[0] as Costed), later };
  }

  private fork(bill: Bill): void {
    const i = this.tracks.findLastIndex((track) => !track.bill || byBill(track.bill, bill) <= 0);
    const before = this.tracks[i] as Track;
    if (before.bill?.posting !== bill.posting)
      this.tracks.splice(i + 1, 0, { bill, pool: before.pool, layers: before.layers.copy() });
  }

  private owe(bill: Bill, entry: Entry, more: Scaled): void {
    if (more === 0n) return;
    const location = present(entry.location, 'the location of a build');
    const amount = this.settle(bill.posting, location) + more;
    if (amount !== 0n) this.owed = [...this.owed, { bill, location, amount }];
  }

  private settle(posting: number, location: number | null): Scaled {
    const found = this.owed.find((each) => each.bill.posting === posting && each.location === location);
    this.owed = this.owed.filter((each) => each !== found);
    return found?.amount ?? 0n;
  }

  private catchUp({ posting, stockType, location }: Entry): Booked {
    const before = this.tracks[0].pool;
    const isInProgress = stockType === StockType.workInProgress;
    const i = isInProgress ? -1 : this.tracks.findIndex(({ bill }) => bill?.posting === posting);
    if (i > 0) this.tracks.splice(0, i + 1, { ...(this.tracks[i] as Track), bill: null });
    const after = this.tracks[0].pool;
    const change = after.value - before.value;
    const later = this.revised(
      this.tracks.slice(1).map(({ pool }) => ({ cost: 0n, change: 0n, warnings: 0, after: pool })),
    );
    return { cost: isInProgress ? this.settle(posting, location) : change, change, warnings: 0, after, later };
  }

  private revised(costs: Costed[]): Revised[] | undefined {
    if (!costs.length) return undefined;
    return costs.map((costed, i) => ({ ...costed, bill: present(this.tracks[i + 1]?.bill, 'a late bill') }));
  }
}

function trackOf(bill: Bill | null, pool: Pool, last: Position | null): Track {
  const front = pool.method === 'FIFO' ? pool.checkpoint().front : null;
  const gap = front && last && front.units < pool.units ? { after: front, upTo: last } : null;
  return { bill, pool, layers: new LayerQueue(front ? [front] : [], gap) };
}

function advance(track: Track, entry: Entry, carried: Scaled | null, preferred: readonly Position[]): Costed {
  track.layers.preferred = preferred;
  const costed = costWith(track.pool, entry, carried, track.layers);
  track.pool = costed.after;
  return costed;
}
