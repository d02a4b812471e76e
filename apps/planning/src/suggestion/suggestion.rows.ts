import { type Query, filter, oncePerRequest, stringsOf } from '@tallyhouse/collections';
import { priceFor } from '@tallyhouse/directory';
import { type Decimal, ONE, distinct, fromScaled } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { plan } from './plan';
import { type Suggestion, isDue, kindOf, methodOf, quantityOf } from './suggestion';

/** SQL filters, sorts and pages a few columns of each suggestion. The rest is joined to the page in memory. */
export interface Row {
  id: string;
  suggestion: Suggestion;
}

const shown = new WeakMap<Context, Map<string, Suggestion>>();

const idOf = ({ product, location }: Suggestion): string => `${product.key}-${location ?? 'all'}`;

/** The days until what is sellable runs out. Null with no demand. */
export function daysLeftOf({ stock, daily }: Suggestion): number | null {
  return daily ? Math.round(Math.min(Math.max(Number(stock.sellable) / Number(ONE), 0) / daily, 99_999)) : null;
}

/** The supplier's price for these units, else that of the last purchase. A null currency is the company's. */
export function priceOf(
  { source, order }: Suggestion,
  { directory }: Context,
): { unitPrice: Decimal | null; currency: string | null } {
  const { terms, supplier, lastPrice } = source;
  const listed = terms && priceFor(terms, fromScaled(order));
  if (!listed) return { unitPrice: lastPrice, currency: null };
  return { unitPrice: listed, currency: terms.currency ?? directory.parties.get(supplier)?.currency ?? null };
}

async function chosen({ context, args, byKey }: Query): Promise<Suggestion[]> {
  const { directory } = context;
  const products = stringsOf(args['product']).length ? await filter.productKeys(args['product'], context) : null;
  const named = stringsOf(args['location']);
  const locations = distinct(
    (await directory.keysOf(directory.facilities, named)).map((key) => directory.facilities.at(key).parent ?? key),
  );
  const options = { home: locations[0] ?? null, isLaterPage: !!(args['after'] ?? args['before']) };
  const { suggestions } = await oncePerRequest(context, `plan ${JSON.stringify([products, options])}`, () =>
    plan(context, products, options),
  );
  const isWanted = ({ location }: Suggestion): boolean =>
    named.length ? locations.includes(location ?? 0) : (location !== null) === !!args['eachLocation'];
  return suggestions.filter((each) => byKey || (isWanted(each) && (!!args['includeCovered'] || isDue(each))));
}

export async function suggestionRows(query: Query): Promise<string> {
  const kept = shown.get(query.context) ?? new Map<string, Suggestion>();
  shown.set(query.context, kept);
  const rows = (await chosen(query)).map((each) => {
    const id = idOf(each);
    kept.set(id, each);
    return {
      id,
      product: each.product.key,
      sku: each.product.sku,
      location: each.location,
      supplier: kindOf(each) === 'PURCHASE' ? each.source.supplier : null,
      kind: kindOf(each),
      method: methodOf(each),
      quantity: fromScaled(quantityOf(each)),
      days_left: daysLeftOf(each),
    };
  });
  return `(SELECT *, now() AS at FROM json_to_recordset(${query.bind(JSON.stringify(rows))}) AS planned (
    id text, product integer, sku text, location integer, supplier integer, kind text, method text, quantity numeric, days_left integer
  )) t`;
}

export function joinSuggestions(rows: Row[], { context }: { context: Context }): void {
  for (const row of rows) row.suggestion = shown.get(context)?.get(row.id) as Suggestion;
}
