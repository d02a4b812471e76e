import type { OperationOf } from '@tallyhouse/contracts';
import { Refusal, type Scaled, fromScaled, groupBy, invalid, toScaled } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import { Purpose, StockType, TransactionType, UpdateType } from '../../entry/codes';
import { type Entry, decimalOrNull, rowOfLatePrice, scaledOrNull } from '../../entry/entry';
import { inboundSubject } from '../lots.rules';
import { LateBill } from './late-cost.rules';
import { shareByUnits } from './shares';

export function purchase(action: Action, operation: OperationOf<'purchase'>): void {
  const facility = action.activePlace(operation.facility, 'destination');
  const at = action.dateOf(operation);
  const posted = action.post(operation, at, TransactionType.purchase);
  for (const line of operation.lines) {
    const units = toScaled(line.units);
    const entry = action.enter(posted, inboundSubject(action, line, facility, units, at), units, {
      updateType: UpdateType.purchased,
      rule: 'purchase',
      amount: scaledOrNull(line.amount),
      allocated: toScaled(line.allocated),
    });
    refuseNegativeCost(action, entry);
  }
}

/** `counted` is the part of its adjustments that the product's value already holds. */
export function refuseNegativeCost(action: Action, entry: Entry, counted: Scaled = 0n): void {
  const { product, units, amount, allocated, line } = entry;
  if (allocated >= 0n) return;
  const { pool } = action.book.stockOf(product);
  const base = amount ?? pool.worth(units) - (pool.units > units ? 0n : counted);
  if (base + allocated >= 0n) return;
  const advice = entry.rule === 'purchase' && amount === null ? 'Give it its price, or reduce them' : 'Reduce them';
  throw invalid(`The discounts would make lines[${line}] cost less than nothing. ${advice}.`, 'adjustments');
}

/** The entries that carry a line's price: a purchase's, a supplier return's, or those that put a transfer in transit. */
const isPriced = ({ rule, stockType, updateType }: Entry): boolean =>
  rule === 'purchase' ||
  rule === 'supplierReturn' ||
  (updateType === UpdateType.dispatched && stockType === StockType.inTransit);

/** A late price is a new row beside the entry, which itself never changes. With `booked` it holds from that date. */
export function reprice(action: Action, { document, lines, booked }: OperationOf<'reprice'>): void {
  const { book, command } = action;
  const steps = book.documents.postingsOf(document).filter(({ posting }) => posting.purpose === Purpose.step);
  const byLine = groupBy(steps.flatMap(({ entries }) => entries).filter(isPriced), ({ line }) => line);
  const priced = steps.find(({ entries }) => entries.some(isPriced));
  const bill = booked && priced && new LateBill(action, priced.posting, booked);
  for (const price of lines) {
    const entries = byLine.get(price.line) ?? [];
    const amounts = price.amount === null ? [] : shareByUnits(toScaled(price.amount), entries);
    const shares = shareByUnits(toScaled(price.allocated), entries);
    for (const [i, entry] of entries.entries()) {
      const amount = entry.rule === 'move' ? null : (amounts[i] ?? null);
      const allocated = entry.rule === 'supplierReturn' ? 0n : (shares[i] ?? 0n);
      const latest = entry.late?.at(-1) ?? entry;
      if (amount === latest.amount && allocated === latest.allocated) continue;
      const late = bill?.pricesOf(entry, amount, allocated);
      if (!late) requireOpen(action, entry);
      refuseNegativeCost(action, { ...entry, amount, allocated }, latest.allocated);
      book.undo.set(entry, 'late', late);
      if (!late) book.undo.set(entry, 'amount', amount);
      if (!late) book.undo.set(entry, 'allocated', allocated);
      book.changes.repriced.push(entry);
      book.changes.revisions.push({
        entry: entry.id,
        amount: decimalOrNull(entry.amount),
        allocated: fromScaled(entry.allocated),
        late: late?.map(rowOfLatePrice) ?? null,
        at: book.start.now,
        revisedBy: command.user,
      });
    }
  }
}

function requireOpen(action: Action, { at }: Entry): void {
  if (!action.isLocked(at)) return;
  const { start, days } = action.book;
  const reason = `The books are locked through ${start.lockedThrough}, so nothing dated ${days.calendar.dayOf(at)} can be recosted. Give the change a date in the open period, and it is booked on that date.`;
  throw new Refusal('PERIOD_LOCKED', reason, 'id');
}
