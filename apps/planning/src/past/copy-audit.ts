import type {
  DailyMovements,
  InputOf,
  OutputOf,
  changedProductsQuestion,
  dailyMovementsQuestion,
} from '@tallyhouse/contracts';
import type { Database } from '@tallyhouse/database';
import { chunks, distinct, groupBy } from '@tallyhouse/domain';
import { copyStateOf } from './copier';

const PRODUCTS_AT_ONCE = 500;

/** The ledger's answers, without its service. */
export interface Original {
  changed(input: InputOf<typeof changedProductsQuestion>): Promise<OutputOf<typeof changedProductsQuestion>>;
  movements(input: InputOf<typeof dailyMovementsQuestion>): Promise<DailyMovements[]>;
}

const spell = (all: DailyMovements[] = []): string =>
  JSON.stringify(
    all.sort((a, b) => a.location - b.location).map((each) => [each.location, each.days, each.demand, each.net]),
  );

/** The SKUs whose copied days differ from the ledger's. Those that the copy has yet to catch up on are left out. */
export async function wrongInCopy(database: Database, ledger: Original): Promise<string[]> {
  const [table] = await database.query<{ found: boolean }>(`SELECT to_regclass('copy_state') IS NOT NULL AS found`);
  const state = table?.found ? await copyStateOf(database) : undefined;
  if (state?.revision == null) return [];
  const copied = await database.query<{ product: number }>('SELECT product FROM copied_product');
  const all = distinct([...copied, ...(await ledger.changed({ after: null })).products].map(({ product }) => product));
  const wrong = new Set<number>();
  for (const keys of chunks(all, PRODUCTS_AT_ONCE)) {
    const products = keys.map((product) => ({ product, since: null }));
    const [originals, copies] = [
      await ledger.movements({ products, until: null, timeZone: state.timeZone }),
      await database.query<DailyMovements>(
        `SELECT product, location, json_agg(day ORDER BY day) AS days, json_agg(demand ORDER BY day) AS demand, json_agg(net ORDER BY day) AS net
         FROM product_day WHERE product = ANY($1) GROUP BY 1, 2`,
        [keys],
      ),
    ].map((rows) => groupBy(rows, ({ product }) => product));
    for (const key of keys) if (spell(originals?.get(key)) !== spell(copies?.get(key))) wrong.add(key);
  }
  for (const { product } of (await ledger.changed({ after: state.revision })).products) wrong.delete(product);
  if ((await copyStateOf(database))?.epoch !== state.epoch) return [];
  const named = await database.query<{ sku: string }>(
    `SELECT coalesce(record->>'sku', 'product ' || asked) AS sku FROM unnest($1::integer[]) asked
     LEFT JOIN directory ON (kind, key) = ('product', asked)`,
    [[...wrong]],
  );
  return named.map(({ sku }) => sku);
}

/** Planning then copies everything again, before its next answer. */
export async function forgetCopy(database: Database): Promise<void> {
  await database.query('DELETE FROM copy_state');
}
