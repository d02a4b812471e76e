import { type DocumentRef, type Instant, type Scaled, entryOf } from '@tallyhouse/domain';
import type { StockType } from '../entry/codes';
import { type Entry, type Slot, slotKey } from '../entry/entry';
import type { StockCount } from '../entry/entry.entity';
import type { Posted } from './book';

/** What one command needs to know of the past. Most need nothing. */
export class History {
  /** The live postings of the documents that it names, oldest first. The command's own join them as it goes. */
  readonly documents = new Map<DocumentRef, Posted[]>();
  /** The live customer returns against those documents. */
  readonly returns = new Map<DocumentRef, Posted[]>();
  /** The products that each order or allocation that it names holds. */
  readonly orderProducts = new Map<DocumentRef, Set<number>>();
  /** By `document|reserves|product`: what an order has sent or received of products that it is now given. */
  readonly fulfilledBefore = new Map<string, Scaled>();
  /** By product, in date order: live counts that are not earlier than what the command changes. */
  readonly counts = new Map<number, StockCount[]>();
  /** By `sinceKey`: what has moved on hand since a count's moment. */
  readonly movedSince = new Map<string, Scaled>();
  /** Facilities that hold stock, among those that it would deactivate. */
  readonly occupied = new Set<number>();

  postingsOf(document: DocumentRef): Posted[] {
    return entryOf(this.documents, document, () => []);
  }

  entriesOf(document: DocumentRef): Entry[] {
    return this.postingsOf(document).flatMap(({ entries }) => entries);
  }

  /** What a document has packed, in transit or in progress: one row per line and slot, with the entry that began it. */
  heldBy(document: DocumentRef, stockType: StockType): Held[] {
    const held = new Map<string, Held>();
    for (const entry of this.entriesOf(document)) {
      if (entry.stockType !== stockType) continue;
      entryOf(held, `${entry.line}|${entry.product}|${slotKey(entry)}`, () => ({ entry, units: 0n })).units +=
        entry.units;
    }
    return [...held.values()].filter(({ units }) => units > 0n);
  }
}

export interface Held {
  entry: Entry;
  units: Scaled;
}

export const sinceKey = (product: number, at: Instant, slot: Slot): string => `${product}|${at}|${slotKey(slot)}`;
