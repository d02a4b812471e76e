import type { OperationOf } from '@tallyhouse/contracts';
import { Refusal, type Scaled, fromScaled, groupBy, idOfDocument, toScaled, total } from '@tallyhouse/domain';
import { TransactionType, UpdateType } from '../entry/codes';
import { type Entry, scaledOrNull } from '../entry/entry';
import type { Action } from './action';
import { inboundSubject } from './lots.rules';

export function purchase(action: Action, operation: OperationOf<'purchase'>): void {
  const facility = action.activePlace(operation.facility, 'destination');
  const at = action.dateOf(operation);
  const posted = action.post(operation, at, TransactionType.purchase);
  for (const line of operation.lines) {
    const units = toScaled(line.units);
    const price = { amount: scaledOrNull(line.amount), allocated: toScaled(line.allocated) };
    action.enter(posted, inboundSubject(action, line, facility, units, at), units, {
      updateType: UpdateType.purchased,
      rule: 'purchase',
      ...price,
    });
  }
}

export function customerReturn(action: Action, operation: OperationOf<'customerReturn'>): void {
  const { sale } = operation;
  const facility = action.activePlace(operation.facility, 'destination');
  const at = action.dateOf(operation, sale ?? operation.document);
  const byProduct = (entries: Entry[]): Map<number, Entry[]> => groupBy(entries, ({ product }) => product);
  const sold = byProduct(sale ? action.history.entriesOf(sale).filter(({ rule }) => rule === 'sale') : []);
  const back = byProduct(action.history.returns.get(sale ?? '')?.flatMap(({ entries }) => entries) ?? []);
  const asked = new Map<number, Scaled>();
  const posted = action.post(operation, at, TransactionType.return, { sale });
  for (const line of operation.lines) {
    const { product } = line;
    const units = toScaled(line.units);
    const sources = sold.get(product) ?? [];
    asked.set(product, (asked.get(product) ?? 0n) + units);
    const [shipped, returned, wanted] = [-unitsIn(sources), unitsIn(back.get(product) ?? []), asked.get(product) ?? 0n];
    if (sale && returned + wanted > shipped) {
      const reason = `Cannot take back ${fromScaled(wanted)} of ${action.book.skuOf(product)}: shipment ${idOfDocument(sale)} shipped ${fromScaled(shipped)}, and ${fromScaled(returned)} already came back.`;
      throw new Refusal('EXCEEDS_SOURCE', reason, action.pathOf(line, 'quantity'));
    }
    const movement = {
      updateType: UpdateType.returned,
      rule: 'customerReturn',
      sources: sale ? sources.map(({ id }) => id) : null,
    } as const;
    action.enter(posted, inboundSubject(action, line, facility, units, at), units, movement);
  }
}

const unitsIn = (entries: Entry[]): Scaled => total(entries, ({ units }) => units);

/** A late price is a new fact beside the entry, which itself never changes. */
export function reprice(action: Action, { document, lines }: OperationOf<'reprice'>): void {
  const { changes, touched, opening } = action.book;
  const prices = new Map(lines.map((line) => [line.line, line]));
  for (const entry of action.history.entriesOf(document)) {
    const price = entry.rule === 'purchase' ? prices.get(entry.line) : undefined;
    if (!price) continue;
    const [amount, allocated] = [scaledOrNull(price.amount), toScaled(price.allocated)];
    if (amount === entry.amount && allocated === entry.allocated) continue;
    action.requireOpenPeriod(entry.at, 'recosted', 'id');
    touched.add(document);
    changes.repriced.push({ ...entry, amount, allocated });
    changes.revisions.push({
      entry: entry.id,
      amount: price.amount,
      allocated: price.allocated,
      at: opening.now,
      revisedBy: action.command.user,
    });
  }
}
