import type { LedgerLine, OperationOf } from '@tallyhouse/contracts';
import { Refusal, type Scaled, fromScaled, groupBy, least, toScaled, total } from '@tallyhouse/domain';
import { Purpose, StockType, TransactionType, UpdateType } from '../../entry/codes';
import type { Action } from '../../book/action';
import { type Held, heldBy } from '../../book/documents';
import { requireTrackingAt } from '../lots.rules';
import { pickLines } from '../picking/picking.rules';
import { lotKey } from '../../book/product-stock';
import { refuseNegativeCost } from './purchase.rules';
import { shareByLine } from './shares';

const IN_TRANSIT = { stockType: StockType.inTransit } as const;

export function dispatch(action: Action, operation: OperationOf<'dispatch'>): void {
  const from = action.activePlace(operation.facility, 'origin');
  const to = action.activePlace(operation.destination, 'destination');
  const at = action.dateOf(operation);
  const picks = pickLines(action, operation, at, from, operation.lines, 'send');
  const posted = action.post(operation, at, TransactionType.transfer);
  const transit = action.book.transitOf(to.locationId);
  const treatment = { updateType: UpdateType.dispatched, rule: 'move' } as const;
  const charges = shareByLine(
    operation.lines.map(({ line, allocated }) => ({ line, amount: allocated })),
    picks,
  );
  for (const pick of picks) {
    requireTrackingAt(action, pick, to, pick.units);
    action.enter(posted, pick, -pick.units, treatment);
    const sent = { ...treatment, ...IN_TRANSIT, allocated: charges.get(pick) ?? 0n };
    refuseNegativeCost(action, action.enter(posted, { ...pick, facility: transit.id }, pick.units, sent));
  }
}

export function arrive(action: Action, operation: OperationOf<'arrive'>): void {
  const to = action.activePlace(operation.facility, 'destination');
  const at = action.dateOf(operation);
  const inTransit = heldBy(action.book.documents.entriesOf(operation.document), StockType.inTransit);
  const posted = action.post(operation, at, TransactionType.transfer);
  const treatment = { updateType: UpdateType.arrived, rule: 'move' } as const;
  const receive = (held: Held, units: Scaled, facility: number): void => {
    held.units -= units;
    action.enter(posted, held.entry, -units, { ...treatment, ...IN_TRANSIT });
    action.enter(posted, { ...held.entry, facility }, units, treatment);
  };
  if (!operation.lines) for (const held of inTransit) receive(held, held.units, to.id);
  const byProduct = groupBy(inTransit, ({ entry }) => entry.product);
  const byLot = groupBy(inTransit, ({ entry }) => lotKey(entry));
  for (const line of operation.lines ?? []) {
    const ofLot = line.lot ? byLot.get(lotKey(line)) : byProduct.get(line.product);
    const fitting = ofLot?.filter(({ entry }) => !line.packing || entry.packing === line.packing) ?? [];
    let wanted = toScaled(line.units);
    requireInTransit(action, line, wanted, fitting);
    for (const held of fitting) {
      const units = least(wanted, held.units);
      if (units > 0n) receive(held, units, action.placeOf(line, to).id);
      wanted -= units;
    }
  }
  const missing = inTransit.filter(({ units }) => units > 0n);
  action.outstanding = missing.length > 0 && !operation.closeShort;
  if (!missing.length || !operation.closeShort) return;
  const loss = action.post(
    { ...operation, description: `${operation.description}: shortfall written off` },
    at,
    TransactionType.variance,
    { purpose: Purpose.shortfall },
  );
  for (const { entry, units } of missing)
    action.enter(loss, entry, -units, { updateType: UpdateType.varied, rule: 'loss', ...IN_TRANSIT });
}

function requireInTransit(action: Action, line: LedgerLine, wanted: Scaled, fitting: Held[]): void {
  const there = total(fitting, ({ units }) => units);
  if (wanted <= there) return;
  const reason = `Cannot receive ${fromScaled(wanted)} of ${action.book.skuOf(line.product)}: this transfer has ${fromScaled(there)} of that in transit.`;
  throw new Refusal('EXCEEDS_SOURCE', reason, action.pathOf(line, 'quantity'));
}

export function move(action: Action, operation: OperationOf<'move'>): void {
  const from = action.activePlace(operation.facility, 'origin');
  const to = action.activePlace(operation.destination, 'destination');
  const at = action.dateOf(operation);
  const picks = pickLines(action, operation, at, from, operation.lines, 'move', to.id);
  const posted = action.post(operation, at, TransactionType.transfer);
  const treatment = { updateType: UpdateType.moved, rule: 'move' } as const;
  for (const pick of picks) {
    if (from.locationId !== to.locationId) requireTrackingAt(action, pick, to, pick.units);
    action.enter(posted, pick, -pick.units, treatment);
    action.enter(posted, { ...pick, facility: to.id }, pick.units, treatment);
  }
}
