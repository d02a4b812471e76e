import type { Heading, OperationOf } from '@tallyhouse/contracts';
import {
  type Decimal,
  type Instant,
  ONE,
  Refusal,
  type Scaled,
  entryOf,
  fromScaled,
  greatest,
  groupBy,
  idOfDocument,
  invalid,
  magnitude,
  proportion,
  toScaled,
  total,
} from '@tallyhouse/domain';
import { type Pool, atAverage } from '../costing/average.rules';
import { StockType, TransactionType, UpdateType } from '../entry/codes';
import { scaledOrNull, slotKey } from '../entry/entry';
import type { StockCount } from '../entry/entry.entity';
import type { Action, Subject } from './action';
import type { Posted } from './book';
import { sinceKey } from './history';
import { inboundSubject } from './lots.rules';
import { pickLines } from './picking.rules';

function vary(action: Action, posted: Posted, subject: Subject, units: Scaled, worth: Scaled | null = null): void {
  if (units === 0n) return;
  action.enter(posted, subject, units, {
    updateType: UpdateType.varied,
    ...(units > 0n ? { rule: 'gain', amount: worth } : { rule: 'loss' }),
  });
}

export function change(action: Action, operation: OperationOf<'change'>): void {
  const facility = action.activePlace(operation.facility, 'facility');
  const at = action.dateOf(operation);
  const gains = operation.lines.filter(({ units }) => toScaled(units) > 0n);
  const losses = operation.lines.filter(({ units }) => toScaled(units) < 0n);
  // Gains go first, so that the lines for one item add up.
  if (gains.length) {
    const posted = action.post(operation, at, TransactionType.variance);
    for (const line of gains) {
      const units = toScaled(line.units);
      vary(action, posted, inboundSubject(action, line, facility, units, at), units, scaledOrNull(line.amount));
    }
  }
  if (losses.length) {
    const picks = pickLines(action, operation, at, facility, losses, 'remove');
    const posted = action.post(operation, at, TransactionType.variance);
    for (const pick of picks) vary(action, posted, pick, -pick.units);
  }
  requireApproval(action, operation.approvalAbove);
}

interface Counted extends Subject {
  facility: number;
  at: Instant;
  units: Scaled;
  unitCost: Scaled | null;
}

/** A line's variance is its count less the book at the moment of counting, so later movements survive. */
export function count(action: Action, operation: OperationOf<'count'>): void {
  const { book, history } = action;
  const { document } = operation;
  for (const [at, lines] of groupBy(countedItems(action, operation), (line) => line.at)) {
    action.requireOpenPeriod(at, 'posted');
    const posted = action.post(operation, at, TransactionType.variance);
    for (const counted of lines) {
      const { line, product, facility, lot, packing, unitCost } = counted;
      const now = book.item({ ...counted, stockType: StockType.onHand, holder: '' }).units;
      const variance = counted.units - (now - (history.movedSince.get(sinceKey(product, at, counted)) ?? 0n));
      vary(action, posted, counted, variance, unitCost === null ? null : proportion(unitCost, variance, ONE));
      book.changes.counts.push({
        posting: posted.posting.id,
        line,
        document,
        at,
        product,
        facility,
        lot,
        packing,
        units: fromScaled(counted.units),
      });
      const stock = book.stockOf(product);
      if (!stock.lastCountAt || stock.lastCountAt < at) stock.lastCountAt = at;
    }
  }
  requireApproval(action, operation.approvalAbove);
}

function countedItems(action: Action, operation: OperationOf<'count'>): Counted[] {
  const facility = action.activePlace(operation.facility, 'facility');
  const items = new Map<string, Counted>();
  for (const line of operation.lines) {
    const at = line.countedAt ?? operation.at ?? action.book.opening.now;
    const units = toScaled(line.units);
    const subject = {
      ...inboundSubject(action, line, facility, units, at),
      facility: action.placeOf(line, facility).id,
    };
    const item = entryOf(items, `${line.product}|${slotKey(subject)}`, () => ({
      ...subject,
      at,
      units: 0n,
      unitCost: scaledOrNull(line.unitCost),
    }));
    if (item.at !== at) {
      throw invalid(
        `${action.book.skuOf(line.product)} is counted twice here, at different times. Keep one line.`,
        action.pathOf(line, 'countedAt'),
      );
    }
    item.units += units;
  }
  return [...items.values()];
}

/** A gain counts for at least its units at the average, so that a low unit cost cannot keep it under the threshold. */
export const worthOf = (pool: Pool, units: Scaled, amount: Scaled | null): Scaled =>
  greatest(amount ?? 0n, magnitude(atAverage(pool, units)));

function requireApproval(action: Action, above: Decimal | null): void {
  if (above === null) return;
  const worth = total(action.shifts, ({ entry }) =>
    entry.type === TransactionType.variance
      ? worthOf(action.book.stockOf(entry.product).pool, entry.units, entry.amount)
      : 0n,
  );
  if (worth <= toScaled(above)) return;
  throw new Refusal(
    'APPROVAL_REQUIRED',
    `This variance is worth more than ${above}, so a second person must approve it before it is committed.`,
    'id',
  );
}

export function setAverage(action: Action, operation: OperationOf<'setAverage'>): void {
  const posted = action.post(operation, action.dateOf(operation), TransactionType.averageCost);
  const subject = { line: 0, product: operation.product, facility: null, lot: '', packing: '' };
  action.enter(posted, subject, 0n, {
    updateType: UpdateType.averageSet,
    rule: 'setAverage',
    amount: toScaled(operation.averageCost),
  });
}

/** Keeps counts true: what the action moved before an item's count is taken back at the first such count. */
export function correctCounts(action: Action, document: string): void {
  const { history } = action;
  if (!history.counts.size) return;
  const drift = new Map<StockCount, Scaled>();
  const bySlot = groupBy([...history.counts.values()].flat(), (count) => `${count.product}|${slotKey(count)}`);
  // A count's corrections stand where the count does, though they were posted later.
  const firstPosting = history.postingsOf(document)[0]?.posting;
  for (const { entry, item, units } of action.shifts) {
    if (item.stockType !== StockType.onHand) continue;
    const order = firstPosting?.type === TransactionType.variance ? firstPosting.id : entry.posting;
    const next = bySlot
      .get(`${item.product}|${slotKey(item)}`)
      ?.find(
        (count) =>
          count.document !== document && (count.at > entry.at || (count.at === entry.at && count.posting > order)),
      );
    if (next) drift.set(next, (drift.get(next) ?? 0n) + units);
  }
  const drifted = [...drift].filter(([, units]) => units !== 0n);
  for (const counts of groupBy(drifted, ([count]) => count.posting).values()) {
    const [[first]] = counts as [[StockCount, Scaled]];
    const heading: Heading = {
      document: first.document,
      at: first.at,
      order: null,
      party: null,
      description: `Stock take ${idOfDocument(first.document)} corrected`,
      details: `Keeps the count true after a change to ${document.replace('/', ' ')}, which is dated before it.`,
    };
    const posted = action.post(heading, first.at, TransactionType.variance, { purpose: 'correction' });
    for (const [count, units] of counts) vary(action, posted, count, -units);
  }
}
