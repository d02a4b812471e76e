import { type DocumentRef, type Scaled, entryOf } from '@tallyhouse/domain';
import type { StockType } from '../entry/codes';
import { type Entry, slotKey } from '../entry/entry';
import type { Posted } from './changes';
import type { UndoLog } from './undo-log';

/** Units that a document has packed, in transit or in progress, with the entry that began them. */
export interface Held {
  entry: Entry;
  units: Scaled;
}

/** The postings of the documents and orders that a batch names, oldest first. The batch's own join them as it goes. */
export class Documents {
  private readonly byDocument = new Map<DocumentRef, Posted[]>();
  private readonly byOrder = new Map<DocumentRef, Posted[]>();
  private readonly bySale = new Map<DocumentRef, Posted[]>();
  /** The ids of the postings that the batch has canceled, and of all entries that it has taken back. */
  readonly canceled = new Set<number>();
  readonly gone = new Set<number>();
  /** The products that each stored stock take counted, whether or not it has entries for them. */
  readonly counted = new Map<DocumentRef, number[]>();

  constructor(private readonly undo: UndoLog) {}

  add(posted: Posted): void {
    const { document, orderRef, sale } = posted.posting;
    const file = (index: Map<DocumentRef, Posted[]>, key: DocumentRef): void =>
      this.undo.push(
        entryOf(index, key, () => []),
        posted,
      );
    file(this.byDocument, document);
    if (orderRef) file(this.byOrder, orderRef);
    if (sale) file(this.bySale, sale);
  }

  postingsOf(document: DocumentRef): Posted[] {
    return this.live(this.byDocument.get(document));
  }

  postingsFor(order: DocumentRef): Posted[] {
    return this.live(this.byOrder.get(order));
  }

  returnsOf(sale: DocumentRef): Posted[] {
    return this.live(this.bySale.get(sale));
  }

  entriesOf(document: DocumentRef): Entry[] {
    return entriesIn(this.postingsOf(document));
  }

  private live(all: Posted[] = []): Posted[] {
    return all
      .filter(({ posting }) => !this.canceled.has(posting.id))
      .map(({ posting, entries }) => ({ posting, entries: entries.filter(({ id }) => !this.gone.has(id)) }));
  }
}

export const entriesIn = (postings: Posted[]): Entry[] => postings.flatMap(({ entries }) => entries);

/** What these entries leave in one state, per line and slot. */
export function heldBy(entries: Entry[], stockType: StockType): Held[] {
  const held = new Map<string, Held>();
  for (const entry of entries) {
    if (entry.stockType !== stockType) continue;
    const key = `${entry.line}|${entry.product}|${slotKey(entry)}`;
    entryOf(held, key, () => ({ entry, units: 0n })).units += entry.units;
  }
  return [...held.values()].filter(({ units }) => units > 0n);
}
