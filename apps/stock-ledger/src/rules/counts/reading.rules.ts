import { type Refusal, type Scaled, fromScaled, invalid, magnitude, toScaled, total } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Book } from '../../book/book';
import { nameOf } from '../guard.rules';
import { trackingOf } from '../lots.rules';
import { byAge, inPickingOrder } from '../picking/order.rules';
import { type Difference, spread } from './spread.rules';
import { type Balance, type Counted, type Timeline, isCounted } from './timeline';

const MAX_NAMED = 5;
const unitsIn = (balances: Balance[]): Scaled => total(balances, ({ units }) => units);

/** What a count line says of the book, which the timeline's balances hold as it was just before that line. */
export interface Reading {
  items: Balance[];
  book: Scaled;
  differences: Difference[];
  /** Set where a new line could mean two things. */
  doubt?: Refusal;
}

export function read(action: Action, timeline: Timeline, counted: Counted, isNew: boolean): Reading {
  const { count } = counted;
  const exact = timeline.balanceAt(count);
  if (count.scope === 'TOTAL') return asTotal(action.book, timeline, counted);
  const others = count.scope || exact.units ? [] : timeline.totaledBy(counted).filter(({ units }) => units !== 0n);
  const [units, book] = [toScaled(count.units), unitsIn(others)];
  if (!others.length) return asItem(exact, units);
  // Late paperwork cannot be asked what the line meant, so it keeps the meaning that is nearer to the book.
  if (!isNew) return magnitude(units - book) < units ? asTotal(action.book, timeline, counted) : asItem(exact, units);
  if (units !== book) return { items: others, book, differences: [], doubt: doubtOf(action, counted, others) };
  count.scope = 'TOTAL';
  return { items: others, book, differences: [] };
}

function asItem(item: Balance, counted: Scaled): Reading {
  const units = counted - item.units;
  const differences: Difference[] = units ? [{ ...item, units, rule: units > 0n ? 'gain' : 'loss' }] : [];
  return { items: [item], book: item.units, differences };
}

function asTotal(book: Book, timeline: Timeline, counted: Counted): Reading {
  const { count } = counted;
  const items = timeline.totaledBy(counted);
  const later = movedAfter(timeline, counted, items);
  const quarantined = ({ facility }: Balance): number => Number(book.place(facility).quarantine);
  const ranked = inPickingOrder(book, count.product, items, count.at, timeline).sort(
    (a, b) => quarantined(a.spot) - quarantined(b.spot),
  );
  const isTracked = trackingOf(book, count.product, count.facility) !== 'NONE';
  const lots = ranked.filter(({ spot }) => spot.lot);
  const hadCome = lots.filter(({ spot }) => (timeline.firstMoved(spot) ?? count.at) < count.at);
  const held = ranked.filter(({ spot }) => spot.units > 0n);
  const differences = spread(toScaled(count.units) - unitsIn(items), {
    shares: ranked.map(({ spot }) => ({ ...spot, later: later.get(spot) ?? 0n })),
    newest: (held.length ? held : hadCome.length || !isTracked ? hadCome : lots).toSorted(byAge).at(-1)?.spot ?? count,
    inCases: !!count.packing,
    allowsNegative: book.locationOf(count.facility).allowNegativeStock,
  });
  return { items, book: unitsIn(items), differences };
}

/** The net movement of each item from this count until its next. */
function movedAfter(timeline: Timeline, counted: Counted, items: Balance[]): Map<Balance, Scaled> {
  const moved = new Map<Balance, Scaled>();
  const uncounted = new Set(items);
  for (const each of timeline.happenings.slice(timeline.happenings.indexOf(counted) + 1)) {
    if (isCounted(each)) {
      if (each.count.document === counted.count.document) continue;
      for (const item of timeline.countedBy(each)) uncounted.delete(item);
      continue;
    }
    const item = timeline.balanceAt(each);
    if (uncounted.has(item)) moved.set(item, (moved.get(item) ?? 0n) + each.units);
  }
  return moved;
}

function doubtOf(action: Action, { count }: Counted, others: Balance[]): Refusal {
  const { book } = action;
  const listed = others
    .slice(0, MAX_NAMED)
    .map(({ facility, lot, packing, units }) =>
      [
        fromScaled(units),
        lot && `of lot ${lot}`,
        packing && `in cases of ${packing}`,
        `at ${book.place(facility).name}`,
      ]
        .filter(Boolean)
        .join(' '),
    );
  const more = others.length > MAX_NAMED ? `, and ${others.length - MAX_NAMED} more` : '';
  return invalid(
    `The book has no ${nameOf(book, count)} exactly as this line names it, but has ${listed.join(', ')}${more}. Use scope TOTAL if the ${count.units} counted include those, or scope ITEM if they were found besides.`,
    action.pathOf(count, 'scope'),
  );
}
