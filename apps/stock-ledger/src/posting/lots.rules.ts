import type { LedgerLine, Place } from '@tallyhouse/contracts';
import { type Instant, ONE, type Scaled, fold, invalid } from '@tallyhouse/domain';
import type { Action, Subject } from './action';

/** The lot that a line names, as it was first spelled. A new one is recorded, and a known one keeps its dates. */
export function lotOf(action: Action, line: LedgerLine, at: Instant): string {
  if (!line.lot) return '';
  const { product, expiresOn = null, madeOn = null } = line;
  const key = fold(line.lot);
  const known = action.book.stockOf(product).lots.get(key);
  for (const [field, was, now] of [
    ['expiryDate', known?.expiresOn, expiresOn],
    ['manufactureDate', known?.madeOn, madeOn],
  ] as const) {
    if (was && now && was !== now) {
      throw invalid(
        `Lot ${known?.lot} of ${action.book.skuOf(product)} already has the date ${was}, not ${now}.`,
        action.pathOf(line, field),
      );
    }
  }
  if (known && known.firstAt <= at && (known.expiresOn || !expiresOn) && (known.madeOn || !madeOn)) return known.lot;
  const lot = known?.lot ?? line.lot;
  const firstAt = known && known.firstAt < at ? known.firstAt : at;
  action.book.setLot({
    product,
    key,
    lot,
    expiresOn: known?.expiresOn ?? expiresOn,
    madeOn: known?.madeOn ?? madeOn,
    firstAt,
  });
  return lot;
}

/** Where an inbound line goes, if its location's tracking allows it. */
export function inboundSubject(action: Action, line: LedgerLine, facility: Place, units: Scaled, at: Instant): Subject {
  const { id } = action.placeOf(line, facility);
  const subject = {
    line: line.line,
    product: line.product,
    facility: id,
    lot: lotOf(action, line, at),
    packing: line.packing,
  };
  if (units > 0n) requireTracking(action, subject, facility, units);
  return subject;
}

export function requireTracking(action: Action, subject: Subject, { locationId }: Place, units: Scaled): void {
  const { tracking, name } = action.book.place(locationId);
  if (tracking === 'NONE') return;
  const sku = action.book.skuOf(subject.product);
  if (!subject.lot) {
    const what = tracking === 'LOT' ? 'lot' : 'serial number';
    throw invalid(`${name} tracks ${what}s, so ${sku} needs a ${what} to come in.`, action.pathOf(subject, 'lotId'));
  }
  if (tracking === 'SERIAL' && units !== ONE) {
    throw invalid(
      `${name} tracks serial numbers, so each line of ${sku} is exactly one unit.`,
      action.pathOf(subject, 'quantity'),
    );
  }
}
