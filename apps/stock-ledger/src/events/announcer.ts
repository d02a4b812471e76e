import {
  type LedgerCommand,
  type Message,
  type PostingEvent,
  type RevaluationEvent,
  ledgerEntriesTopic,
  revaluationsTopic,
} from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import { type DocumentRef, type Scaled, chunks, distinct, fromScaled, groupBy, present } from '@tallyhouse/domain';
import type { Outbox } from '@tallyhouse/messaging';
import type { Recosted } from '../costing/replay';
import { type Entry, decimalOrNull } from '../entry/entry';
import type { Posting } from '../entry/entry.entity';
import type { Book } from '../book/book';
import { STOCK_TYPE_NAMES, stockLevelOf } from './stock-level';

/** Keeps a message well under the broker's limit, however long a replay or a document is. */
const ENTRIES_PER_EVENT = 2500;

/** Makes one batch's public events. Where nothing could read them, it does no work. */
export class Announcer {
  private readonly isHeard: boolean;
  private readonly events: Message[] = [];
  private readonly products = new Set<number>();
  private readonly traces = new Map<DocumentRef, string | undefined>();

  constructor(
    private readonly db: Queryable,
    outbox: Outbox,
    private readonly book: Book,
  ) {
    this.isHeard = outbox.carries(ledgerEntriesTopic);
  }

  trace({ operations }: LedgerCommand, traceId: string | undefined): void {
    for (const operation of operations) if ('document' in operation) this.traces.set(operation.document, traceId);
  }

  /** Takes in the book's unsaved changes. */
  async note(recosted: Recosted[]): Promise<void> {
    if (!this.isHeard) return;
    const { postings, entries, canceled, withdrawn, commitments, lots } = this.book.changes;
    const costs = new Map(recosted.map(({ entry, before, after }) => [entry.id, (after ?? before)?.cost ?? null]));
    const byPosting = groupBy(entries, ({ posting }) => posting);
    for (const posting of postings) this.notePosting('posted', posting, byPosting.get(posting.id) ?? [], costs);
    for (const each of canceled) this.notePosting('canceled', each.posting, each.entries, costs);
    for (const all of groupBy(withdrawn, ({ posting }) => posting.id).values())
      this.notePosting(
        'canceled',
        present(all[0], 'an entry').posting,
        all.map(({ entry }) => entry),
        costs,
      );
    for (const { product } of [...recosted.map(({ entry }) => entry), ...commitments, ...lots])
      this.products.add(product);
    await this.noteRevaluations(recosted);
  }

  messages(): Message[] {
    return [...this.events, ...[...this.products].map((product) => stockLevelOf(this.book, product))];
  }

  private notePosting(
    change: PostingEvent['change'],
    { id, document, at }: Posting,
    all: Entry[],
    costs: Map<number, Scaled | null>,
  ): void {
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
        cost: decimalOrNull(costs.get(entry.id) ?? null),
      }));
      const data: PostingEvent = { change, postingId: String(id), document, effectiveAt: at, entries };
      this.events.push({ topic: ledgerEntriesTopic, key: document, data, traceId: this.traces.get(document) });
    }
  }

  private async noteRevaluations(recosted: Recosted[]): Promise<void> {
    const revalued = recosted.flatMap(({ entry, before, after }) =>
      before && after && before.cost !== after.cost ? [{ entry, before, after }] : [],
    );
    if (!revalued.length) return;
    const postings = await this.db.query<Pick<Posting, 'id' | 'document'>>(
      'SELECT id, document FROM posting WHERE id = ANY($1)',
      [distinct(revalued.map(({ entry }) => entry.posting))],
    );
    const documents = new Map(postings.map(({ id, document }) => [id, document]));
    for (const [product, all] of groupBy(revalued, ({ entry }) => entry.product)) {
      const sku = this.book.skuOf(product);
      for (const part of chunks(all, ENTRIES_PER_EVENT)) {
        const entries = part.map(({ entry, before, after }) => ({
          id: String(entry.id),
          document: present(documents.get(entry.posting), 'a posting'),
          effectiveAt: entry.at,
          before: fromScaled(before.cost),
          after: fromScaled(after.cost),
        }));
        this.events.push({ topic: revaluationsTopic, key: sku, data: { sku, entries } satisfies RevaluationEvent });
      }
    }
  }
}
