import {
  type Decimal,
  Refusal,
  type Scaled,
  greatest,
  idOfDocument,
  groupBy,
  magnitude,
  proportion,
  toScaled,
  total,
} from '@tallyhouse/domain';
import type { Action } from '../book/action';
import type { Book } from '../book/book';
import { orOpening } from '../costing/methods';
import type { Pool } from '../costing/pool';
import { isWriteOff } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { Settled } from './counts/settle.rules';

export type Variance = Pick<Entry, 'product' | 'at' | 'units' | 'amount'>;

function poolAt(book: Book, { product, at }: Variance): Pool {
  const { poolsAt, pool } = book.stockOf(product);
  const { opening } = book.productOf(product);
  const then = poolsAt.get(at);
  return [then, pool].map((each) => each && orOpening(each, opening)).find((each) => each?.hasCost) ?? pool;
}

/** What units cost at their date, as far as that has been saved, or else today. */
export const valueOf = (book: Book, variance: Variance): Scaled => poolAt(book, variance).estimate(variance.units);

/** It takes the highest of the costs in play, so that no low one can keep a variance under the threshold. */
export function worthOf(book: Book, variance: Variance): Scaled {
  const { units, amount } = variance;
  const { pool, dearest } = book.stockOf(variance.product);
  const costs = [
    pool.worth(units),
    poolAt(book, variance).worth(units),
    valueOf(book, variance),
    dearest ? proportion(dearest.value, units, dearest.units) : 0n,
  ];
  return costs.map(magnitude).reduce(greatest, amount ?? 0n);
}

function gainedAndLost({ book, shifts, document }: Action, upTo: number): Scaled {
  return total(shifts.slice(0, upTo), ({ posting, entry }) =>
    posting.document === document && (entry.rule === 'gain' || entry.rule === 'loss' || isWriteOff(entry))
      ? worthOf(book, entry)
      : 0n,
  );
}

/** As `worthOf`, and no less than at the price of what the action itself has brought in, which no pool has yet. */
function worthAfter({ book, entries }: Action): (variance: Variance) => Scaled {
  const priced = groupBy(
    entries.filter(({ amount, units }) => amount !== null && units > 0n),
    ({ product }) => product,
  );
  return (variance) =>
    (priced.get(variance.product) ?? []).reduce(
      (most, { amount, units }) => greatest(most, magnitude(proportion(amount ?? 0n, variance.units, units))),
      worthOf(book, variance),
    );
}

/** A variance above the threshold needs a second person, whoever makes it. */
export function requireApproval(action: Action, above: Decimal | null): void {
  if (above === null || gainedAndLost(action, Infinity) <= toScaled(above)) return;
  throw refusal(
    `This variance is worth more than ${above}, so a second person must approve it before it is committed.`,
  );
}

/**
 * Any other way to gain or lose that much needs a manager: by the action's first `own` shifts, or through the counts
 * that it restates. Small steps cannot carry a count's variance over the threshold either.
 */
export function requireManager(action: Action, own: number, settled: Settled[]): void {
  const above = action.command.managerAbove;
  if (above == null) return;
  const limit = toScaled(above);
  if (gainedAndLost(action, own) + total(action.unsold, (each) => worthOf(action.book, each)) > limit)
    throw refusal(`This would gain or lose stock worth more than ${above}, so a manager must do it.`);
  if (!settled.length) return;
  const worth = worthAfter(action);
  const restated = settled.filter(({ count }) => count.document !== action.document);
  const isTurned = ({ before, after }: Settled): boolean => before.units * after.units < 0n;
  const growth = (each: Settled): Scaled =>
    greatest(0n, worth(each.after) - (isTurned(each) ? 0n : worth(each.before)));
  const grown = restated.filter((each) => growth(each) > 0n);
  const [was, grew] = [total(grown, ({ before }) => worth(before)), total(grown, growth)];
  const is = total(grown, ({ after }) => worth(after));
  if (!grown[0] || (grew <= limit && (was > limit || is <= limit))) return;
  throw refusal(
    `This comes before stock take ${idOfDocument(grown[0].count.document)}, and would enlarge its variance to more than ${above}, so a manager must enter it.`,
  );
}

const refusal = (reason: string): Refusal => new Refusal('APPROVAL_REQUIRED', reason, 'id');
