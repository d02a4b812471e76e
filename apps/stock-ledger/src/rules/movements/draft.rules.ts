import type { DraftKind, OperationOf } from '@tallyhouse/contracts';
import { TransactionType, UpdateType } from '../../entry/codes';
import type { Action } from '../../book/action';

const WILL_POST: Record<DraftKind, { type: number; updateType: number }> = {
  sale: { type: TransactionType.sale, updateType: UpdateType.shipped },
  supplierReturn: { type: TransactionType.return, updateType: UpdateType.sentBack },
  purchase: { type: TransactionType.purchase, updateType: UpdateType.purchased },
  customerReturn: { type: TransactionType.return, updateType: UpdateType.returned },
  transfer: { type: TransactionType.transfer, updateType: UpdateType.dispatched },
  change: { type: TransactionType.variance, updateType: UpdateType.varied },
  consume: { type: TransactionType.build, updateType: UpdateType.buildStarted },
  produce: { type: TransactionType.build, updateType: UpdateType.produced },
};

export function draft(
  action: Action,
  { document, at, description, details, order, party, parts }: OperationOf<'draft'>,
): void {
  const heading = {
    document,
    at: at ?? action.book.start.now,
    committedBy: action.command.user,
    description,
    details,
    orderRef: order,
    party,
  };
  const entries = parts.flatMap(({ kind, facility, lines }) => {
    const within = action.activePlace(facility);
    return lines.map((each) => {
      const { line, product, lot, packing, units } = each;
      return {
        ...heading,
        ...WILL_POST[kind],
        line,
        product,
        facility: action.placeOf(each, within).id,
        location: within.locationId,
        lot,
        packing,
        units,
      };
    });
  });
  action.book.changes.drafts.push({ document, entries });
}
