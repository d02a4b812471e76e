import { randomUUID } from 'node:crypto';
import {
  type DailyMovements,
  type ProductSince,
  type Purchase,
  changedProductsQuestion,
  dailyMovementsQuestion,
  deliveriesQuestion,
  lastPurchasesQuestion,
  orderStartsQuestion,
} from '@tallyhouse/contracts';
import type { Queryable, Transaction } from '@tallyhouse/database';
import { Calendar, type Instant, chunks, distinct, entryOf } from '@tallyhouse/domain';
import type { Resources } from '@tallyhouse/graph';
import { dateOfDay, dayNumber } from './days';

/** Few enough that the ledger answers in time, even with the whole past of its busiest products. */
const PRODUCTS_AT_ONCE = 250;

export interface CopyState {
  /** New whenever the copy is begun again. */
  epoch: string;
  /** Whose days the copy counts in. */
  timeZone: string;
  /** The ledger's revision that the whole copy has reached. Null until it first has. */
  revision: number | null;
}

interface Stale extends ProductSince {
  /** The day that begins at `since`. */
  fromDay: number | null;
  lastPurchase: Purchase | null;
}

interface Delivery {
  product: number;
  at: Instant;
  order_id: string;
  supplier: number;
  days: number;
  units: number;
}

interface Fetched {
  products: Stale[];
  movements: DailyMovements[];
  deliveries: Delivery[];
}

export async function copyStateOf(db: Queryable): Promise<CopyState | undefined> {
  return (await db.query<CopyState>('SELECT epoch, time_zone AS "timeZone", revision FROM copy_state'))[0];
}

/**
 * Brings the copy of the ledger's history up to date. A changed product's days are replaced from its earliest change
 * on, so backdating, cancellation and a first start are all one case. Each part is saved with the revision that it
 * was read after, so a copier that stops loses little, and one that was overtaken by another replica changes nothing.
 */
export class Copier {
  private readonly calendar: Calendar;

  constructor(
    private readonly resources: Pick<Resources, 'database' | 'peers'>,
    private readonly timeZone: string,
    private readonly signal?: AbortSignal,
  ) {
    this.calendar = new Calendar(timeZone);
  }

  async catchUp(): Promise<void> {
    const { database, peers } = this.resources;
    const known = await copyStateOf(database);
    const state = known?.timeZone === this.timeZone ? known : await this.beginAgain();
    const { revision, products } = await peers.ask('stock-ledger', changedProductsQuestion, { after: state.revision });
    if (revision === state.revision) return;
    if (revision < (state.revision ?? 0)) {
      // The ledger's database has been put back to an earlier state.
      await database.query('DELETE FROM copy_state WHERE epoch = $1', [state.epoch]);
      return this.catchUp();
    }
    for (const part of chunks(products, PRODUCTS_AT_ONCE)) {
      this.signal?.throwIfAborted();
      const stale = await this.staleAmong(part);
      if (!stale.length) continue;
      const fetched = await this.fetch(stale);
      await this.inTurn((tx) => save(tx, state.epoch, revision, fetched));
    }
    await database.query('UPDATE copy_state SET revision = greatest(revision, $1) WHERE epoch = $2', [
      revision,
      state.epoch,
    ]);
  }

  private inTurn<Result>(body: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.resources.database.transaction(body, this.resources.database.lock('copy'));
  }

  private beginAgain(): Promise<CopyState> {
    return this.inTurn(async (tx) => {
      const known = await copyStateOf(tx);
      if (known?.timeZone === this.timeZone) return known;
      await tx.script(
        ['copy_state', 'copied_product', 'product_day', 'delivery'].map((table) => `DELETE FROM ${table};`).join(''),
      );
      const state = { epoch: randomUUID(), timeZone: this.timeZone, revision: null };
      await tx.query('INSERT INTO copy_state (epoch, time_zone) VALUES ($1, $2)', [state.epoch, state.timeZone]);
      return state;
    });
  }

  private async staleAmong(changed: (ProductSince & { revision: number })[]): Promise<Stale[]> {
    const rows = await this.resources.database.query<Pick<Stale, 'product' | 'lastPurchase'> & { revision: number }>(
      'SELECT product, revision, last_purchase AS "lastPurchase" FROM copied_product WHERE product = ANY($1)',
      [changed.map(({ product }) => product)],
    );
    const copied = new Map(rows.map((row) => [row.product, row]));
    const starts = new Map<Instant, Pick<Stale, 'since' | 'fromDay'>>();
    const startOf = (since: Instant): Pick<Stale, 'since' | 'fromDay'> =>
      entryOf(starts, since, () => {
        const fromDay = dayNumber(this.calendar, since);
        return { fromDay, since: this.calendar.startOf(dateOfDay(fromDay)) };
      });
    return changed.flatMap(({ product, since, revision }) => {
      const known = copied.get(product);
      if (known && known.revision >= revision) return [];
      const start = known && since ? startOf(since) : { since: null, fromDay: null };
      return { product, ...start, lastPurchase: known?.lastPurchase ?? null };
    });
  }

  private async fetch(stale: Stale[]): Promise<Fetched> {
    const { peers } = this.resources;
    const products = stale.map(({ product, since }) => ({ product, since }));
    const movements = await peers.ask('stock-ledger', dailyMovementsQuestion, {
      products,
      until: null,
      timeZone: this.timeZone,
    });
    // A last purchase among the changed days may have been canceled, and the one before it can be any age.
    const stands = ({ since, lastPurchase }: Stale): boolean => !!since && (!lastPurchase || lastPurchase.at < since);
    const found = await peers.ask('stock-ledger', lastPurchasesQuestion, {
      products: stale.map((each) => ({ product: each.product, since: stands(each) ? each.since : null })),
    });
    const purchases = new Map(found.map((purchase) => [purchase.product, purchase]));
    return {
      products: stale.map((each) => ({
        ...each,
        lastPurchase: purchases.get(each.product) ?? (stands(each) ? each.lastPurchase : null),
      })),
      movements,
      deliveries: await this.deliveriesOf(products.filter(({ product }) => purchases.has(product))),
    };
  }

  /** An order's time runs from when it was committed, unless that was recorded only after the goods came. */
  private async deliveriesOf(products: ProductSince[]): Promise<Delivery[]> {
    const { peers } = this.resources;
    const received = products.length ? await peers.ask('stock-ledger', deliveriesQuestion, { products }) : [];
    if (!received.length) return [];
    const found = await peers.ask('orders', orderStartsQuestion, { ids: distinct(received.map(({ order }) => order)) });
    const orders = new Map(found.map((order) => [order.id, order]));
    const numbers = new Map<Instant, number>();
    const dayOf = (moment: Instant): number => entryOf(numbers, moment, () => dayNumber(this.calendar, moment));
    return received.flatMap(({ product, at, order: id, units }) => {
      const order = orders.get(id);
      if (!order?.party) return [];
      const start = order.commitDate && dayOf(order.commitDate) <= dayOf(at) ? order.commitDate : order.orderDate;
      const days = dayOf(at) - dayOf(start);
      return days < 0 ? [] : { product, at, order_id: id, supplier: order.party, days, units: Number(units) };
    });
  }
}

async function save(tx: Transaction, epoch: string, revision: number, fetched: Fetched): Promise<void> {
  const taken = await tx.query<{ product: number }>(
    `INSERT INTO copied_product SELECT product, $2, "lastPurchase"
     FROM jsonb_to_recordset($3) AS sent (product integer, "lastPurchase" jsonb) WHERE EXISTS (SELECT FROM copy_state WHERE epoch = $1)
     ON CONFLICT (product) DO UPDATE SET revision = excluded.revision, last_purchase = excluded.last_purchase
     WHERE copied_product.revision < excluded.revision RETURNING product`,
    [epoch, revision, JSON.stringify(fetched.products)],
  );
  const keys = new Set(taken.map(({ product }) => product));
  const isTaken = ({ product }: { product: number }): boolean => keys.has(product);
  const products = fetched.products.filter(isTaken);
  await tx.query(
    `WITH sent AS (SELECT * FROM unnest($1::integer[], $2::integer[], $3::timestamptz[]) sent (product, day, since)),
       days AS (DELETE FROM product_day t USING sent WHERE t.product = sent.product AND t.day >= coalesce(sent.day, -2147483648))
     DELETE FROM delivery t USING sent WHERE t.product = sent.product AND t.at >= coalesce(sent.since, '-infinity')`,
    [
      products.map(({ product }) => product),
      products.map(({ fromDay }) => fromDay),
      products.map(({ since }) => since),
    ],
  );
  tx.defer({
    sql: `INSERT INTO product_day SELECT product, unnest(days), location, unnest(demand), unnest(net)
      FROM json_to_recordset($1) AS sent (product integer, location integer, days integer[], demand float8[], net float8[])`,
    values: [JSON.stringify(fetched.movements.filter(isTaken))],
  });
  tx.defer({
    sql: 'INSERT INTO delivery SELECT * FROM json_populate_recordset(NULL::delivery, $1)',
    values: [JSON.stringify(fetched.deliveries.filter(isTaken))],
  });
}
