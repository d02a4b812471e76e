import type { Bill, Planned, ProductRecord, StockPosition } from '@tallyhouse/contracts';
import { ONE, type Scaled, codesOf, distinct, entryOf, groupBy, proportion, toScaled, total } from '@tallyhouse/domain';
import { NO_SERIES } from '../forecast/series';
import type { Shop } from '../forecast/shop';
import type { Past } from '../past/past';
import { NO_SETTINGS, type ReorderRule, type RuleSettings } from '../rule/rule.entity';
import { replenish, spareOf, suppliedFrom } from './quantity.rules';
import { type Records, sourceOf, workshopOf } from './source.rules';
import type { Stock, Suggestion } from './suggestion';
import { sumOf, targetOf } from './target.rules';

export type Rule = RuleSettings & Pick<ReorderRule, 'product' | 'location'>;

/** All that suggestions follow from. It covers `products`, which include all that is made from any of them. */
export interface Situation {
  products: readonly number[];
  records: Records;
  past: Past;
  shop: Shop;
  rules: readonly Rule[];
  positions: readonly StockPosition[];
  planned: readonly Planned[];
  bills: readonly Bill[];
  /** See `velocityOf`. */
  onFirstDay: readonly { product: number; location: number; units: number }[];
  /** Where a product that has never been anywhere is wanted. */
  home: number | null;
}

const noStock = (): Stock => ({
  sellable: 0n,
  incoming: 0n,
  plannedIn: 0n,
  plannedOut: 0n,
  forBuilds: 0n,
  forOthers: 0n,
});
const byProduct = <Row extends { product: number }>(rows: readonly Row[]): Map<number, Row[]> =>
  groupBy(rows, ({ product }) => product);

/** Yields each active product's suggestions, due or not: one for each of its locations, and last the company's. */
export function* planOf(situation: Situation): Generator<Suggestion[]> {
  const bills = new Map(situation.bills.map(({ product, components }) => [product, components]));
  const builtAt = new Map(situation.bills.map((bill) => [bill.product, bill.builtAt]));
  const rules = byProduct(situation.rules);
  const positions = byProduct(situation.positions);
  const planned = byProduct(situation.planned);
  const onFirstDay = byProduct(situation.onFirstDay);
  const forBuilds = new Map<number, Map<number | null, Scaled>>();
  for (const key of madeBeforeUsed(situation.products, bills)) {
    const product = situation.records.products.get(key);
    if (!product?.active) continue;
    const own = {
      ...situation,
      rules: rules.get(key) ?? [],
      positions: positions.get(key) ?? [],
      planned: planned.get(key) ?? [],
      onFirstDay: onFirstDay.get(key) ?? [],
    };
    const suggestions = suggestionsFor(product, builtAt.get(key), forBuilds.get(key) ?? new Map<null, Scaled>(), own);
    for (const { source, order, location } of suggestions)
      for (const component of (source.isBuilt && order && bills.get(key)) || []) {
        const needs = entryOf(forBuilds, component.product, () => new Map());
        needs.set(location, (needs.get(location) ?? 0n) + proportion(toScaled(component.units), order, ONE));
      }
    yield suggestions;
  }
}

/** Each product comes before its components. Bills have no cycles. */
function madeBeforeUsed(products: readonly number[], bills: Map<number, Bill['components']>): number[] {
  const users = new Map(products.map((product) => [product, 0]));
  const componentsOf = (product: number): number[] =>
    (bills.get(product) ?? []).flatMap((each) => (users.has(each.product) ? each.product : []));
  for (const product of products) for (const each of componentsOf(product)) users.set(each, (users.get(each) ?? 0) + 1);
  const ready = products.filter((product) => !users.get(product));
  for (const product of ready)
    for (const each of componentsOf(product)) {
      users.set(each, (users.get(each) ?? 0) - 1);
      if (!users.get(each)) ready.push(each);
    }
  return ready;
}

/** `situation` holds this product's rows alone. One with no bill of materials has no `builtAt`. */
function suggestionsFor(
  product: ProductRecord,
  builtAt: readonly number[] | undefined,
  forBuilds: Map<number | null, Scaled>,
  situation: Situation,
): Suggestion[] {
  const { past, shop, records, rules } = situation;
  const its = past.of(product.key);
  const source = sourceOf(product.key, !!builtAt, records, past);
  const { stocks, all, home } = stocksOf(product.key, source.isBuilt ? builtAt?.[0] : undefined, forBuilds, situation);
  const workshops = new Map(
    [...stocks.keys()].map((key) => [key, source.isBuilt ? workshopOf(key, builtAt ?? [], records) : key]),
  );
  for (const workshop of workshops.values()) entryOf(stocks, workshop, noStock);
  const companyRule = rules.find(({ location }) => location === null);

  const suggest = (location: number | null, settings: RuleSettings, stock: Stock, isForAll = false): Suggestion => {
    const isOwn = location !== null && !isForAll;
    const series = isOwn ? (its.places.get(location) ?? NO_SERIES) : its.company;
    const onFirstDay = situation.onFirstDay.reduce(
      (sum, each) => sum + (!isOwn || each.location === location ? each.units : 0),
      0,
    );
    const target = targetOf(settings, source.leadDays, { series, shop, onFirstDay });
    return { product, location, isForAll, source, series, stock, transfers: [], order: 0n, ...target };
  };

  const located = [...stocks].map(([location, stock]) => {
    const own = rules.find((rule) => rule.location === location);
    if (own || companyRule?.method !== 'MIN_MAX') return suggest(location, own ?? companyRule ?? NO_SETTINGS, stock);
    // The company's minimum is for all its locations together, and is made up at one of them.
    return location === home && stocks.size > 1
      ? suggest(location, companyRule, all, true)
      : suggest(location, location === home ? companyRule : { ...NO_SETTINGS, method: 'NONE' }, stock);
  });
  const spare = located.map((each) => {
    const origin = each.location as number;
    return { origin, units: spareOf(each, stocks.get(origin)) };
  });
  // A workshop comes after the locations that it builds for.
  const workshopFor = ({ location }: Suggestion): number => workshops.get(location as number) ?? (location as number);
  const isSupplied = (each: Suggestion): boolean => !each.isForAll && workshopFor(each) !== each.location;
  for (const each of [...located.filter(isSupplied), ...located.filter((one) => !isSupplied(one))]) {
    Object.assign(each, replenish(each, each.isForAll ? [] : spare.filter(({ origin }) => origin !== each.location)));
    if (!isSupplied(each)) continue;
    const workshop = workshopFor(each);
    Object.assign(each, { transfers: suppliedFrom(workshop, each), order: 0n });
    entryOf(stocks, workshop, noStock).forOthers +=
      each.transfers.find(({ origin }) => origin === workshop)?.units ?? 0n;
  }

  const company = suggest(null, companyRule ?? NO_SETTINGS, all);
  if (!companyRule && rules.length && located.length) Object.assign(company, sumOf(located, company));
  return [...located, Object.assign(company, replenish(company, []))];
}

/** By active location, and in all. Its home is where it was last built or bought for, and takes what is planned for nowhere. */
function stocksOf(
  product: number,
  madeAt: number | undefined,
  forBuilds: Map<number | null, Scaled>,
  { past, records, rules, positions, planned, home: fallback }: Situation,
): { stocks: Map<number, Stock>; all: Stock; home: number | null } {
  const its = past.of(product);
  const locationOf = (facility: number | null): number | null => records.facilities.get(facility)?.parent ?? facility;
  const isActive = (location: number | null | undefined): location is number =>
    !!records.facilities.get(location)?.active;
  const made = locationOf(madeAt ?? null);
  const known = [
    made,
    ...its.places.keys(),
    ...[...positions, ...rules].map(({ location }) => location),
    ...planned.map(({ facility }) => locationOf(facility)),
    ...forBuilds.keys(),
  ];
  const locations = distinct(known)
    .filter(isActive)
    .sort((a, b) => a - b);
  const home = [made, its.lastPurchase?.location, ...locations, rules.length ? fallback : null].find(isActive) ?? null;
  const stocks = new Map((locations.length || home === null ? locations : [home]).map((key) => [key, noStock()]));
  const elsewhere = noStock();
  const at = (location: number | null): Stock => stocks.get(location ?? home ?? 0) ?? elsewhere;
  for (const { location, sellable, incoming } of positions) {
    at(location).sellable += toScaled(sellable);
    at(location).incoming += toScaled(incoming);
  }
  for (const { facility, units } of planned) {
    const amount = toScaled(units);
    at(locationOf(facility))[amount > 0n ? 'plannedIn' : 'plannedOut'] += amount > 0n ? amount : -amount;
  }
  const all = noStock();
  for (const part of codesOf(all)) all[part] = total([...stocks.values(), elsewhere], (stock) => stock[part]);
  all.forBuilds = forBuilds.get(null) ?? 0n;
  for (const [location, stock] of stocks) stock.forBuilds = forBuilds.get(location) ?? 0n;
  return { stocks, all, home };
}
