import {
  DIRECTORY_OWNERS,
  dailyMovementsQuestion,
  draftedQuestion,
  productionQuestion,
  stockPositionsQuestion,
} from '@tallyhouse/contracts';
import { type Instant, daysBefore, distinct } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { VELOCITY_DAYS } from '../forecast/velocity';
import { dateOfDay, dayNumber } from '../past/days';
import type { Past } from '../past/past';
import { pastOf } from '../past/past-keeper';
import { ReorderRule } from '../rule/rule.entity';
import { type Rule, type Situation, planOf } from './plan.rules';
import type { Suggestion } from './suggestion';

const PRODUCTS_PER_TURN = 1000;
const PAGING_MS = 10_000;

export interface Plan {
  suggestions: Suggestion[];
  /** The open purchase and transfer orders that it allows for. */
  orders: string[];
}

interface Options {
  /** Where a product that has never been anywhere is wanted. By default the first location that receives. */
  home?: number | null;
  /** Whether the plan that the list's earlier page was read from will do. */
  isLaterPage?: boolean;
}

/** The latest plan of all products, and all that it followed from but the ledger's reservations and lots. */
const latest = new WeakMap<Past, { grounds: string; until: number; plan: Plan }>();

/**
 * The suggestions for these products, or for all, as things stand. Whatever is planned is read before the ledger, so an
 * order or a build that moves on meanwhile is counted twice for a moment, and is never missed.
 */
export async function plan(
  context: Context,
  asked: readonly number[] | null,
  { home = null, isLaterPage = false }: Options = {},
): Promise<Plan> {
  const { peers, directory, database, calendar } = context;
  const now = new Date().toISOString();
  const today = dayNumber(calendar, now);
  const [past, production] = await Promise.all([
    pastOf(context),
    peers.ask('builds', productionQuestion, { products: asked && [...asked] }),
  ]);
  const products = asked && distinct([...asked, ...production.bills.map(({ product }) => product)]);
  const [drafted, rules] = await Promise.all([
    peers.ask('orders', draftedQuestion, { products }),
    database.query<Rule>(
      `SELECT ${database.table(ReorderRule).select('t')} FROM reorder_rule t WHERE NOT removed ${products ? 'AND product = ANY($1)' : ''}`,
      products ? [products] : [],
    ),
  ]);
  const revisions = DIRECTORY_OWNERS.map((owner) => directory.revisionOf(owner));
  const grounds = asked ? null : JSON.stringify([today, home, past.version, revisions, production, drafted, rules]);
  const kept = latest.get(past);
  if (isLaterPage && kept?.grounds === grounds && performance.now() < kept.until) return kept.plan;

  const [positions, onFirstDay] = await Promise.all([
    peers.ask('stock-ledger', stockPositionsQuestion, { products, today: dateOfDay(today) }),
    firstDayDemand(context, rules, now, today),
  ]);
  const situation: Situation = {
    products: products ?? directory.products.all().map(({ key }) => key),
    records: directory,
    past,
    shop: past.shop(today, today),
    rules,
    positions,
    planned: [...drafted.planned, ...production.planned],
    bills: production.bills,
    onFirstDay,
    home: home ?? firstReceiving(context),
  };
  const wanted = asked && new Set(asked);
  const suggestions: Suggestion[] = [];
  let done = 0;
  for (const own of planOf(situation)) {
    suggestions.push(...own.filter(({ product }) => !wanted || wanted.has(product.key)));
    if (++done % PRODUCTS_PER_TURN === 0) await context.budget.pause();
  }
  const made = { suggestions, orders: drafted.open };
  if (grounds) latest.set(past, { grounds, until: performance.now() + PAGING_MS, plan: made });
  return made;
}

function firstReceiving({ directory }: Context): number | null {
  const all = directory.facilities
    .all()
    .filter(({ parent, active, uses }) => !parent && active && uses.includes('receiving'));
  return all.sort((a, b) => a.key - b.key)[0]?.key ?? null;
}

/** The copy holds whole days, and the velocity rule's 30 begin at this time of day. */
async function firstDayDemand(
  { peers, calendar }: Context,
  rules: readonly Rule[],
  now: Instant,
  today: number,
): Promise<Situation['onFirstDay']> {
  const keys = distinct(rules.filter(({ method }) => method === 'VELOCITY').map(({ product }) => product));
  if (!keys.length) return [];
  const since = daysBefore(now, VELOCITY_DAYS);
  const found = await peers.ask('stock-ledger', dailyMovementsQuestion, {
    products: keys.map((product) => ({ product, since })),
    until: calendar.startOf(dateOfDay(today + 1 - VELOCITY_DAYS)),
    timeZone: calendar.timeZone,
  });
  return found.map(({ product, location, demand }) => ({
    product,
    location,
    units: demand.reduce((a, b) => a + b, 0),
  }));
}
