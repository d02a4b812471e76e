import { type EntityKey, type Fields, field } from '@tallyhouse/collections';
import { type Decimal, decimal, groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { StockType, isLive } from '../entry/codes';
import { NEWEST_PRICE, PRICED_ENTRY } from '../entry/entry';
import { IS_INBOUND } from '../reports/inbound';

const byName = new Intl.Collator('en-US', { numeric: true });
const quantity = new Intl.NumberFormat('en-US', { maximumFractionDigits: 6 });

async function placesOf(products: readonly number[], { database }: Context): Promise<Map<number, string>> {
  const rows = await database.query<{ product: number; name: string; units: `${number}` }>(
    `SELECT product, f.name, sum(units) AS units FROM balance JOIN place f ON f.id = facility
     WHERE product = ANY($1) AND stock_type = ${StockType.onHand} GROUP BY product, f.id HAVING sum(units) <> 0`,
    [products],
  );
  rows.sort((a, b) => byName.compare(a.name, b.name));
  return new Map(
    [...groupBy(rows, ({ product }) => product)].map(([product, places]) => [
      product,
      places.map(({ name, units }) => `${name} (${quantity.format(units)})`).join(', '),
    ]),
  );
}

/** A late bill's price replaces the entry's own. */
const latest = (column: string): string => `coalesce((e.late->-1->>'${column}')::numeric, e.${column})`;

const PRICED_PURCHASES = `SELECT *, ${latest('amount')} + ${latest('allocated')} AS landed FROM (
    SELECT ${PRICED_ENTRY} FROM entry e ${NEWEST_PRICE} WHERE ${IS_INBOUND} AND e.rule = 'purchase' AND ${isLive('e')}
  ) e WHERE ${latest('amount')} IS NOT NULL AND e.product = s.product`;

/** A receipt may have the product on several lines, such as one for each lot. */
async function landedCostsOf(products: readonly number[], { database }: Context): Promise<Map<number, Decimal>> {
  const rows = await database.query<{ product: number; cost: Decimal; units: Decimal }>(
    `SELECT s.product, sum(line.landed) AS cost, sum(line.units) AS units
     FROM unnest($1::integer[]) s (product),
       LATERAL (${PRICED_PURCHASES} ORDER BY e.at DESC, e.id DESC LIMIT 1) last,
       LATERAL (${PRICED_PURCHASES} AND e.at = last.at OFFSET 0) line
     WHERE line.posting = last.posting GROUP BY 1`,
    [products],
  );
  return new Map(rows.map(({ product, cost, units }) => [product, decimal.divide(cost, units)]));
}

/** A product's stock and cost under the names that Finale's clients ask for. */
export const finaleFields: Fields<EntityKey> = {
  unitsInStock: field.sameAs('stockOnHand'),
  stockQuantityOnHandUnits: field.sameAs('stockOnHand'),
  stockReservationsUnits: field.sameAs('stockReserved', {
    with: { reservationType: 'all' },
    about: 'All of its reservations: `stockReserved` with `reservationType: all`.',
  }),
  stockOnOrderUnits: field.sameAs('stockOnOrder'),
  stockRemainingAfterReservationsUnits: field.sameAs('stockRemaining'),
  stockSublocationSummary: field.text(
    'Sublocation summary',
    'Where its stock on hand lies, such as "A-01 (10), A-02 (5)". Empty with none.',
    {
      get: async ({ key }, context) =>
        (await context.load('places', Number(key), (products) => placesOf(products, context))) ?? '',
    },
  ),
  lastPurchaseLandedCostPerUnit: field.unitMoney(
    'Last purchase landed cost',
    'What one unit cost on its latest receipt that has a price, charges included.',
    {
      cost: true,
      get: ({ key }, context) =>
        context.load('landed costs', Number(key), (products) => landedCostsOf(products, context)),
    },
  ),
};
