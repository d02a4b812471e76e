import type { OperationOf } from '@tallyhouse/contracts';
import { invalid } from '@tallyhouse/domain';
import { StockType, TransactionType, UpdateType } from '../entry/codes';
import type { Action } from './action';
import type { Posted } from './book';
import type { Held } from './history';
import { pickLines } from './picking.rules';

const KINDS = {
  sale: { type: TransactionType.sale, shipped: UpdateType.shipped, packedShipped: UpdateType.packedShipped },
  supplierReturn: { type: TransactionType.return, shipped: UpdateType.sentBack, packedShipped: UpdateType.sentBack },
};

const PACKED = { stockType: StockType.packed } as const;

export function ship(action: Action, operation: OperationOf<'ship'>): void {
  const { type, shipped } = KINDS[operation.kind];
  const facility = action.activePlace(operation.facility, 'origin');
  const at = action.dateOf(operation);
  const picks = pickLines(action, operation, at, facility, operation.lines, 'ship');
  const posted = action.post(operation, at, type);
  for (const pick of picks) action.enter(posted, pick, -pick.units, { updateType: shipped, rule: operation.kind });
}

export function pack(action: Action, operation: OperationOf<'pack'>): void {
  const facility = action.activePlace(operation.facility, 'origin');
  const at = action.dateOf(operation);
  const picks = pickLines(action, operation, at, facility, operation.lines, 'pack');
  const posted = action.post(operation, at, KINDS[operation.kind].type);
  const movement = { updateType: UpdateType.packed, rule: 'move' } as const;
  for (const pick of picks) {
    action.enter(posted, pick, -pick.units, movement);
    action.enter(posted, pick, pick.units, { ...movement, ...PACKED });
  }
}

function onPacked(action: Action, operation: OperationOf<'movePacked' | 'unpack' | 'shipPacked'>): [Posted, Held[]] {
  const held = action.history.heldBy(operation.document, StockType.packed);
  return [action.post(operation, action.dateOf(operation), KINDS[operation.kind].type), held];
}

export function movePacked(action: Action, operation: OperationOf<'movePacked'>): void {
  const to = action.activePlace(operation.facility, 'sublocation');
  const [posted, held] = onPacked(action, operation);
  const movement = { updateType: UpdateType.packedMoved, rule: 'move', ...PACKED } as const;
  for (const { entry, units } of held) {
    if (entry.location !== to.locationId)
      throw invalid(`${to.name} is not in the location where the goods were packed.`, 'sublocation');
    if (entry.facility === to.id) continue;
    action.enter(posted, entry, -units, movement);
    action.enter(posted, { ...entry, facility: to.id }, units, movement);
  }
}

/** The goods go back on hand where they now lie. */
export function unpack(action: Action, operation: OperationOf<'unpack'>): void {
  const [posted, held] = onPacked(action, operation);
  const movement = { updateType: UpdateType.unpacked, rule: 'move' } as const;
  for (const { entry, units } of held) {
    action.enter(posted, entry, -units, { ...movement, ...PACKED });
    action.enter(posted, entry, units, movement);
  }
}

export function shipPacked(action: Action, operation: OperationOf<'shipPacked'>): void {
  const [posted, held] = onPacked(action, operation);
  const movement = { updateType: KINDS[operation.kind].packedShipped, rule: operation.kind, ...PACKED };
  for (const { entry, units } of held) action.enter(posted, entry, -units, movement);
}
