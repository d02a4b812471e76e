import {
  type Decimal,
  Refusal,
  type Scaled,
  greatest,
  idOfDocument,
  magnitude,
  toScaled,
  total,
} from '@tallyhouse/domain';
import type { Action } from '../book/action';
import type { Book } from '../book/book';
import type { Entry } from '../entry/entry';
import type { Settled } from './counts/settle.rules';

/** A gain counts for at least what its units are worth, so that a low unit cost cannot keep it under the threshold. */
export function worthOf(book: Book, { product, units, amount }: Pick<Entry, 'product' | 'units' | 'amount'>): Scaled {
  return greatest(amount ?? 0n, magnitude(book.stockOf(product).pool.worth(units)));
}

function gainedAndLost({ book, shifts, document }: Action, upTo: number): Scaled {
  return total(shifts.slice(0, upTo), ({ posting, entry }) =>
    posting.document === document && (entry.rule === 'gain' || entry.rule === 'loss') ? worthOf(book, entry) : 0n,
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
  if (gainedAndLost(action, own) > limit)
    throw refusal(`This would gain or lose stock worth more than ${above}, so a manager must do it.`);
  const restated = settled.filter(({ count }) => count.document !== action.document);
  const isTurned = ({ before, after }: Settled): boolean => before.units * after.units < 0n;
  const growth = (each: Settled): Scaled =>
    greatest(0n, worthOf(action.book, each.after) - (isTurned(each) ? 0n : worthOf(action.book, each.before)));
  const grown = restated.filter((each) => growth(each) > 0n);
  const [was, grew] = [total(grown, ({ before }) => worthOf(action.book, before)), total(grown, growth)];
  const is = total(grown, ({ after }) => worthOf(action.book, after));
  if (!grown[0] || (grew <= limit && (was > limit || is <= limit))) return;
  throw refusal(
    `This comes before stock take ${idOfDocument(grown[0].count.document)}, and would enlarge its variance to more than ${above}, so a manager must enter it.`,
  );
}

const refusal = (reason: string): Refusal => new Refusal('APPROVAL_REQUIRED', reason, 'id');
