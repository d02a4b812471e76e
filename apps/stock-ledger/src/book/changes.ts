import type { Place } from '@tallyhouse/contracts';
import type { DocumentRef } from '@tallyhouse/domain';
import type { Entry } from '../entry/entry';
import type { Cancellation, PendingEntry, Posting, PriceRevision, StockCount } from '../entry/entry.entity';
import type { Lot } from '../stock/stock.entity';
import type { Commitment } from './commitments';
import type { Item } from './items';
import type { PostedEntry } from './product-stock';

export interface Posted {
  posting: Posting;
  entries: Entry[];
}

/** What has been accepted and not yet saved. The lists only grow, so a refusal is undone by cutting them back. */
export class Changes {
  readonly postings: Posting[] = [];
  readonly entries: Entry[] = [];
  readonly counts: StockCount[] = [];
  readonly canceled: (Posted & { row: Cancellation })[] = [];
  /** Entries that the ledger made on its own account, and has since had to state differently. */
  readonly withdrawn: PostedEntry[] = [];
  readonly repriced: Entry[] = [];
  readonly revisions: PriceRevision[] = [];
  readonly drafts: { document: DocumentRef; entries: PendingEntry[] }[] = [];
  readonly items: Item[] = [];
  readonly lots: Lot[] = [];
  readonly commitments: Commitment[] = [];
  readonly places: Place[] = [];
  readonly timeZones: string[] = [];

  get lists(): unknown[][] {
    return Object.values(this) as unknown[][];
  }

  /** The entries that no longer count. */
  get gone(): Entry[] {
    return [...this.canceled.flatMap(({ entries }) => entries), ...this.withdrawn.map(({ entry }) => entry)];
  }
}
