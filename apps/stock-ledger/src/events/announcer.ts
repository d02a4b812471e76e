import {
  type LedgerCommand,
  type Message,
  type PostingEvent,
  type RevaluationEvent,
  ledgerEntriesTopic,
  revaluationsTopic,
  stockLevelsTopic,
} from '@tallyhouse/contracts';
import type { Transaction } from '@tallyhouse/database';
import { type DocumentRef, type Scaled, chunks, distinct, fromScaled, groupBy, present } from '@tallyhouse/domain';
import type { Outbox } from '@tallyhouse/messaging';
import type { Recosted } from '../costing/recosting';
import { type Entry, decimalOrNull } from '../entry/entry';
import type { Posting } from '../entry/entry.entity';
import type { Book } from '../book/book';
import { STOCK_TYPE_NAMES, stockLevelOf } from './stock-level';

/** Keeps a message well under the broker's limit, however long a replay or a document is. */
const ENTRIES_PER_EVENT = 2500;
/** A replay's events are sent on in parts of this many entries, so that memory does not grow with it. */
const ENTRIES_KEPT = 50_000;

type Announced = Pick<Posting, 'id' | 'document' | 'at'>;

interface Revalued extends Pick<Entry, 'id' | 'product' | 'posting' | 'at'> {
  before: Scaled;
  after: Scaled;
}

/** Makes one batch's public events. Where nothing could read them, it does no work. */
export class Announcer {
  private readonly isHeard: boolean;
  private readonly events: Message[] = [];
  private readonly products = new Set<number>();
  /** Of the entries that are new or gone. */
  private readonly costs = new Map<number, Scaled>();
  private revalued: Revalued[] = [];
  private readonly traces = new Map<DocumentRef, string | undefined>();

  constructor(
    private readonly tx: Transaction,
    private readonly outbox: Outbox,
    private readonly book: Book,
  ) {
    this.isHeard = [ledgerEntriesTopic, revaluationsTopic, stockLevelsTopic].some((topic) => outbox.carries(topic));
  }

  trace({ operations }: LedgerCommand, traceId: string | undefined): void {
    for (const operation of operations) if ('document' in operation) this.traces.set(operation.document, traceId);
  }

  async noteCosts(recosted: Recosted[]): Promise<void> {
    if (!this.isHeard) return;
    for (const { entry, before, after } of recosted) {
      const { id, product, posting, at } = entry;
      this.products.add(product);
      if (!before || !after) this.costs.set(id, (after ?? before)?.cost ?? 0n);
      else if (before.cost !== after.cost)
        this.revalued.push({ id, product, posting, at, before: before.cost, after: after.cost });
    }
    if (this.revalued.length >= ENTRIES_KEPT) await this.sendRevaluations();
  }

  /** Takes in the book's unsaved changes, once they are costed. */
  async noteChanges(): Promise<void> {
    if (!this.isHeard) return;
    const { postings, entries, canceled, withdrawn, commitments, lots } = this.book.changes;
    const byPosting = groupBy(entries, ({ posting }) => posting);
    for (const posting of postings) this.notePosting('posted', posting, byPosting.get(posting.id) ?? []);
    // A late bill's posting gains an entry when a backdated build takes it to another product.
    for (const { id } of postings) byPosting.delete(id);
    for (const posting of await this.storedPostings([...byPosting.keys()]))
      this.notePosting('posted', posting, byPosting.get(posting.id) ?? []);
    for (const each of canceled) this.notePosting('canceled', each.posting, each.entries);
    for (const all of groupBy(withdrawn, ({ posting }) => posting.id).values())
      this.notePosting(
        'canceled',
        present(all[0], 'an entry').posting,
        all.map(({ entry }) => entry),
      );
    for (const { product } of [...commitments, ...lots]) this.products.add(product);
    await this.sendRevaluations();
  }

  messages(): Message[] {
    return [...this.events, ...[...this.products].map((product) => stockLevelOf(this.book, product))];
  }

  private async storedPostings(ids: number[]): Promise<Announced[]> {
    return ids.length ? this.tx.query('SELECT id, document, at FROM posting WHERE id = ANY($1)', [ids]) : [];
  }

  private notePosting(change: PostingEvent['change'], { id, document, at }: Announced, all: Entry[]): void {
    for (const part of chunks(all, ENTRIES_PER_EVENT)) {
      const entries = part.map((entry) => ({
        id: String(entry.id),
        sku: this.book.skuOf(entry.product),
        facilityId: entry.facility === null ? null : String(entry.facility),
        stockType: present(STOCK_TYPE_NAMES[entry.stockType], 'a stock type'),
        lot: entry.lot || null,
        packing: entry.packing || null,
        updateType: entry.updateType,
        units: fromScaled(entry.units),
        cost: decimalOrNull(this.costs.get(entry.id) ?? null),
      }));
      const data: PostingEvent = { change, postingId: String(id), document, effectiveAt: at, entries };
      this.events.push({ topic: ledgerEntriesTopic, key: document, data, traceId: this.traces.get(document) });
    }
  }

  private async sendRevaluations(): Promise<void> {
    const { revalued } = this;
    this.revalued = [];
    const events: Message[] = [];
    if (!revalued.length) return;
    const postings = await this.storedPostings(distinct(revalued.map(({ posting }) => posting)));
    const documents = new Map(postings.map(({ id, document }) => [id, document]));
    for (const [product, all] of groupBy(revalued, (each) => each.product)) {
      const sku = this.book.skuOf(product);
      for (const part of chunks(all, ENTRIES_PER_EVENT)) {
        const entries = part.map(({ id, posting, at, before, after }) => ({
          id: String(id),
          document: present(documents.get(posting), 'a posting'),
          effectiveAt: at,
          before: fromScaled(before),
          after: fromScaled(after),
        }));
        events.push({ topic: revaluationsTopic, key: sku, data: { sku, entries } satisfies RevaluationEvent });
      }
    }
    this.outbox.publish(this.tx, events);
  }
}
