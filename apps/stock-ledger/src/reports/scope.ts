import { filter, stringsOf } from '@tallyhouse/collections';
import type { Span } from '@tallyhouse/day-totals';
import { type Instant, fold, invalid } from '@tallyhouse/domain';
import { type Args, type Context, described } from '@tallyhouse/graph';

/** The arguments that narrow any of the ledger's reports. */
export const SCOPE_ARGS = [
  described('Only at these locations.', 'location: [String]'),
  described('Only these products, by SKU, URL or barcode.', 'product: [String]'),
  described('Only the products of these categories. "" stands for no category.', 'category: [String]'),
];

/** Null keeps all. */
export interface Scope {
  location: number[] | null;
  product: number[] | null;
}

export async function scopeOf(args: Args, context: Context): Promise<Scope> {
  const { directory } = context;
  const [places, products, categories] = ['location', 'product', 'category'].map((name) => stringsOf(args[name]));
  const location = places?.length ? await directory.keysOf(directory.facilities, places) : null;
  const bin = location?.map((key) => directory.facilities.at(key)).find(({ parent }) => parent !== null);
  if (bin)
    throw invalid(
      `${bin.name} is a sublocation, and reports go by location. Ask for ${directory.locationOf(bin).name}.`,
    );
  const named = products?.length ? await filter.productKeys(products, context) : null;
  if (!categories?.length) return { location, product: named };
  const wanted = new Set(categories.map(fold));
  const candidates = named?.map((key) => directory.products.at(key)) ?? directory.products.all();
  return {
    location,
    product: candidates.filter(({ category }) => wanted.has(fold(category ?? ''))).map(({ key }) => key),
  };
}

/** Moments are kept to the millisecond. */
export const justAfter = (moment: Instant): Instant => new Date(Date.parse(moment) + 1).toISOString();

export function spanOf(dateRange: unknown, context: Context): Span {
  const { begin, end } = filter.readForwardPeriod(dateRange, context);
  return { since: begin, until: end && justAfter(end) };
}
