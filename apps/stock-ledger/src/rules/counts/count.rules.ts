import type { OperationOf } from '@tallyhouse/contracts';
import { decimal, entryOf, groupBy, invalid } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import { TransactionType } from '../../entry/codes';
import { slotKey } from '../../entry/entry';
import type { StockCount } from '../../entry/entry.entity';
import { ownAccountOf } from '../../journal/own-account.rules';
import { lotOf } from '../lots.rules';

type Line = Omit<StockCount, 'posting'>;

/** Records what was counted. `settleCounts` then brings the book into line with it, as it does after late paperwork. */
export function count(action: Action, operation: OperationOf<'count'>): void {
  const { book } = action;
  for (const [at, lines] of groupBy(countLines(action, operation), (line) => line.at)) {
    action.requireOpenPeriod(at, 'posted');
    const { posting } = action.post(operation, at, TransactionType.variance);
    for (const line of lines) {
      const row = { posting: posting.id, ...line };
      const stock = book.stockOf(line.product);
      book.changes.counts.push(row);
      book.undo.push(stock.counts, row);
      if (stock.lastCountAt < at) book.undo.set(stock, 'lastCountAt', at);
    }
  }
}

function countLines(action: Action, operation: OperationOf<'count'>): Line[] {
  const { book, document } = action;
  const { calendar } = book.days;
  const within = action.activePlace(operation.facility, 'facility');
  const lines = new Map<string, Line>();
  const dayEnds = new Map<string, boolean>();
  for (const sent of operation.lines) {
    const { line, product, packing, unitCost } = sent;
    const dated = sent.countedAt ?? operation.at;
    const at = dated ?? book.start.now;
    const facility = action.placeOf(sent, within).id;
    const spot = { facility, lot: lotOf(action, sent, facility, at), packing };
    // A date alone reaches the ledger as the last moment of that day.
    const closesDay = dated !== null && entryOf(dayEnds, at, () => at === calendar.endOf(calendar.dayOf(at)));
    const scope = sent.scope ?? null;
    const account = ownAccountOf(action, sent);
    const blank = { line, document, at, product, ...spot, units: '0', scope, unitCost, closesDay, account };
    const row = entryOf(lines, `${product}|${slotKey(spot)}`, () => blank);
    if (row.at !== at) {
      const reason = `${book.skuOf(product)} is counted twice here, at different times. Keep one line.`;
      throw invalid(reason, action.pathOf(sent, 'countedAt'));
    }
    row.units = decimal.add(row.units, sent.units);
  }
  return [...lines.values()];
}
