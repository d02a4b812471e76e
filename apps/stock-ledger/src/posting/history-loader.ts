import type { LedgerCommand, LedgerLine, Operation } from '@tallyhouse/contracts';
import type { Database, Queryable } from '@tallyhouse/database';
import { type DocumentRef, type Instant, distinct, entryOf, groupBy, toScaled } from '@tallyhouse/domain';
import { StockType, isLive } from '../entry/codes';
import { NEWEST_PRICE, PRICED_ENTRY, type Slot, entryOfRow } from '../entry/entry';
import { type EntryRow, Posting, StockCount } from '../entry/entry.entity';
import type { Book } from './book';
import { FULFILLED } from './fulfilment';
import { History, sinceKey } from './history';
import type { StockLoader } from './stock-loader';

export function linesOf(operation: Operation): Pick<LedgerLine, 'product' | 'lot'>[] {
  if (operation.op === 'completeBuild') return [operation.output];
  if (operation.op === 'setAverage') return [{ product: operation.product, lot: '' }];
  return operation.op !== 'reprice' && 'lines' in operation ? (operation.lines ?? []) : [];
}

/** Reads the past that one command needs. Where unsaved changes bear on that, it has them saved first. */
export class HistoryLoader {
  constructor(
    private readonly db: Queryable,
    private readonly database: Database,
    private readonly book: Book,
    private readonly stock: StockLoader,
    private readonly save: () => Promise<void>,
  ) {}

  async load({ operations, created }: LedgerCommand): Promise<History> {
    const history = new History();
    const isOld = (document: DocumentRef | null): document is DocumentRef =>
      document !== null && !created.includes(document);
    const holdsStock = (operation: Operation): boolean => !['commit', 'release', 'draft'].includes(operation.op);
    const documents = distinct(
      operations.flatMap((each) =>
        'document' in each && holdsStock(each) ? [each.document, 'sale' in each ? each.sale : null] : [],
      ),
    ).filter(isOld);
    const isValued = operations.some((each) => 'approvalAbove' in each && each.approvalAbove !== null);
    if (isValued || documents.some((document) => this.book.touched.has(document))) await this.save();
    if (documents.length) await this.postings(history, documents);

    const past = documents.flatMap((document) => history.postingsOf(document));
    const orders = operations.map((each) =>
      each.op === 'commit' || each.op === 'release' ? each.document : 'order' in each ? each.order : null,
    );
    await this.orders(history, distinct([...orders, ...past.map(({ posting }) => posting.orderRef)]).filter(isOld));
    await this.fulfilledBefore(history, operations);
    await this.counts(
      history,
      operations,
      past.flatMap(({ entries }) => entries),
    );
    await this.movedSinceCounts(history, operations);
    await this.occupied(history, operations);
    return history;
  }

  private async postings(history: History, documents: DocumentRef[]): Promise<void> {
    const postings = await this.db.query<Posting>(
      `SELECT ${this.database.table(Posting).select('p')} FROM posting p
       WHERE (p.document = ANY($1) OR p.sale = ANY($1)) AND (SELECT true FROM cancellation WHERE posting = p.id) IS NULL`,
      [documents],
    );
    if (!postings.length) return;
    const rows = await this.db.query<EntryRow>(
      `SELECT ${PRICED_ENTRY} FROM entry e ${NEWEST_PRICE} WHERE e.posting = ANY($1)`,
      [postings.map(({ id }) => id)],
    );
    const entries = groupBy(
      rows.map(entryOfRow).sort((a, b) => a.id - b.id),
      ({ posting }) => posting,
    );
    for (const posting of postings.sort((a, b) => a.id - b.id)) {
      const posted = { posting, entries: entries.get(posting.id) ?? [] };
      if (documents.includes(posting.document)) history.postingsOf(posting.document).push(posted);
      if (posting.sale) entryOf(history.returns, posting.sale, () => []).push(posted);
    }
    await this.stock.products(rows.map(({ product }) => product));
  }

  private async orders(history: History, orders: DocumentRef[]): Promise<void> {
    if (!orders.length) return;
    if (orders.some((order) => this.book.touched.has(order))) await this.save();
    for (const { document, product } of await this.stock.orders(orders))
      entryOf(history.orderProducts, document, () => new Set()).add(product);
  }

  /** Shipments may bring what was not ordered, and an amendment may then add it. */
  private async fulfilledBefore(history: History, operations: Operation[]): Promise<void> {
    const widened = operations.flatMap((each) => {
      if (each.op !== 'commit') return [];
      const held = history.orderProducts.get(each.document);
      return held && each.lines.some(({ product }) => !held.has(product)) ? each.document : [];
    });
    if (!widened.length) return;
    await this.save();
    const rows = await this.db.query<{ document: DocumentRef; reserves: boolean; product: number; units: string }>(
      `SELECT * FROM (${FULFILLED}) s WHERE document = ANY($1)`,
      [widened],
    );
    for (const { document, reserves, product, units } of rows)
      history.fulfilledBefore.set(`${document}|${reserves}|${product}`, toScaled(units));
  }

  private async counts(
    history: History,
    operations: Operation[],
    past: { product: number; at: Instant }[],
  ): Promise<void> {
    const dates = operations.flatMap((each) => {
      if (each.op === 'cancel') return past.map(({ at }) => at);
      return [
        ...('at' in each ? [each.at] : []),
        ...(each.op === 'count' ? each.lines.map(({ countedAt }) => countedAt) : []),
      ];
    });
    const from = dates.reduce(
      (earliest, at) => (at !== null && (earliest === null || at < earliest) ? at : earliest),
      null,
    );
    if (from === null) return;
    const products = [...operations.flatMap(linesOf), ...past].map(({ product }) => product);
    const counted = distinct(products.filter((product) => (this.book.stockOf(product).lastCountAt ?? '') >= from));
    if (!counted.length) return;
    if (this.book.changes.counts.length || this.book.changes.canceled.length) await this.save();
    const rows = await this.db.query<StockCount>(
      `SELECT ${this.database.table(StockCount).select('t')} FROM stock_count t
       WHERE t.product = ANY($1) AND t.at >= $2 AND ${isLive('t')} ORDER BY t.at, t.posting`,
      [counted, from],
    );
    for (const [product, counts] of groupBy(rows, (row) => row.product)) history.counts.set(product, counts);
  }

  private async movedSinceCounts(history: History, operations: Operation[]): Promise<void> {
    const moments = operations.flatMap((each) =>
      each.op === 'count' ? each.lines.map(({ product, countedAt }) => ({ product, at: countedAt ?? each.at })) : [],
    );
    const asked = [
      ...new Map(moments.filter(({ at }) => at).map((moment) => [`${moment.product}|${moment.at}`, moment])).values(),
    ];
    if (!asked.length) return;
    await this.save();
    const rows = await this.db.query<Slot & { product: number; at: Instant; units: string }>(
      `SELECT s.product, s.at, e.* FROM unnest($1::integer[], $2::timestamptz[]) AS s (product, at), LATERAL (
         SELECT facility, lot, packing, sum(units) AS units FROM entry e
         WHERE e.product = s.product AND e.at > s.at AND stock_type = ${StockType.onHand} AND ${isLive('e')} GROUP BY 1, 2, 3
       ) e`,
      [asked.map(({ product }) => product), asked.map(({ at }) => at)],
    );
    for (const row of rows) history.movedSince.set(sinceKey(row.product, row.at, row), toScaled(row.units));
  }

  private async occupied(history: History, operations: Operation[]): Promise<void> {
    const closing = operations.flatMap((each) => (each.op === 'place' && !each.place.active ? [each.place.id] : []));
    if (!closing.length) return;
    await this.save();
    const rows = await this.db.query<{ id: number }>(
      `SELECT s.id FROM unnest($1::integer[]) AS s (id) WHERE EXISTS (
         SELECT FROM place p JOIN balance b ON b.facility = p.id WHERE s.id IN (p.id, p.location_id))`,
      [closing],
    );
    for (const { id } of rows) history.occupied.add(id);
  }
}
