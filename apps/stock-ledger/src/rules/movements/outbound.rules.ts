import type { OperationOf } from '@tallyhouse/contracts';
import { type DocumentRef, invalid } from '@tallyhouse/domain';
import { StockType, TransactionType, UpdateType } from '../../entry/codes';
import type { Action } from '../../book/action';
import type { Posted } from '../../book/changes';
import { type Held, heldBy } from '../../book/documents';
import { pickLines } from '../picking/picking.rules';
import { shareByLine } from './shares';

const KINDS = {
  sale: { type: TransactionType.sale, shipped: UpdateType.shipped, packedShipped: UpdateType.packedShipped },
  supplierReturn: { type: TransactionType.return, shipped: UpdateType.sentBack, packedShipped: UpdateType.sentBack },
};

const PACKED = { stockType: StockType.packed } as const;

const ordersOf = ({ boughtOn }: OperationOf<'ship' | 'shipPacked'>): Map<number, DocumentRef> =>
  new Map(boughtOn?.map(({ line, order }) => [line, order]));

export function ship(action: Action, operation: OperationOf<'ship'>): void {
  const { type, shipped } = KINDS[operation.kind];
  const facility = action.activePlace(operation.facility, 'origin');
  const at = action.dateOf(operation);
  const picks = pickLines(action, operation, at, facility, operation.lines, 'ship');
  const posted = action.post(operation, at, type);
  const paid = shareByLine(operation.paid, picks);
  const orders = ordersOf(operation);
  for (const pick of picks)
    action.enter(posted, pick, -pick.units, {
      updateType: shipped,
      rule: operation.kind,
      amount: paid.get(pick) ?? null,
      boughtOn: orders.get(pick.line) ?? null,
    });
}

export function pack(action: Action, operation: OperationOf<'pack'>): void {
  const facility = action.activePlace(operation.facility, 'origin');
  const at = action.dateOf(operation);
  const picks = pickLines(action, operation, at, facility, operation.lines, 'pack');
  const posted = action.post(operation, at, KINDS[operation.kind].type);
  const treatment = { updateType: UpdateType.packed, rule: 'move' } as const;
  for (const pick of picks) {
    action.enter(posted, pick, -pick.units, treatment);
    action.enter(posted, pick, pick.units, { ...treatment, ...PACKED });
  }
}

function onPacked(action: Action, operation: OperationOf<'movePacked' | 'unpack' | 'shipPacked'>): [Posted, Held[]] {
  const held = heldBy(action.book.documents.entriesOf(operation.document), StockType.packed);
  return [action.post(operation, action.dateOf(operation), KINDS[operation.kind].type), held];
}

export function movePacked(action: Action, operation: OperationOf<'movePacked'>): void {
  const to = action.activePlace(operation.facility, 'sublocation');
  const [posted, held] = onPacked(action, operation);
  const treatment = { updateType: UpdateType.packedMoved, rule: 'move', ...PACKED } as const;
  for (const { entry, units } of held) {
    if (entry.location !== to.locationId)
      throw invalid(`${to.name} is not in the location where the goods were packed.`, 'sublocation');
    if (entry.facility === to.id) continue;
    action.enter(posted, entry, -units, treatment);
    action.enter(posted, { ...entry, facility: to.id }, units, treatment);
  }
}

export function unpack(action: Action, operation: OperationOf<'unpack'>): void {
  putBack(action, ...onPacked(action, operation));
}

/** Packed goods go back on hand where they now lie. */
export function putBack(action: Action, posted: Posted, held: Held[]): void {
  const treatment = { updateType: UpdateType.unpacked, rule: 'move' } as const;
  for (const { entry, units } of held) {
    action.enter(posted, entry, -units, { ...treatment, ...PACKED });
    action.enter(posted, entry, units, treatment);
  }
}

export function shipPacked(action: Action, operation: OperationOf<'shipPacked'>): void {
  const [posted, held] = onPacked(action, operation);
  const treatment = { updateType: KINDS[operation.kind].packedShipped, rule: operation.kind, ...PACKED };
  const parts = held.map(({ entry, units }) => ({ ...entry, units }));
  const paid = shareByLine(operation.paid, parts);
  const orders = ordersOf(operation);
  for (const part of parts)
    action.enter(posted, part, -part.units, {
      ...treatment,
      amount: paid.get(part) ?? null,
      boughtOn: orders.get(part.line) ?? null,
    });
}
