import { documentRef, invalid, wrongStatus } from '@tallyhouse/domain';
import { toLedgerLine } from '@tallyhouse/lines';
import { type Step, type StoredDocument, WHEN_POSTED, heading } from '@tallyhouse/write-path';
import { goodsOf } from '../goods/goods.entity';
import type { StepContext } from '../goods/step-context';
import { quickTransfers } from './quick-transfer.document';
import { type QuickTransfer, STATUSES } from './quick-transfer.entity';

export type Move = Pick<QuickTransfer, 'origin' | 'destination' | 'lines' | 'note'>;

export const titleOf = ({ id }: StoredDocument): string => `Quick transfer ${id}`;

export function move(base: StoredDocument, sent: Move, { at, directory }: StepContext): Step<QuickTransfer> {
  const { origin, destination, lines, note } = sent;
  if (lines.some(({ sublocation }) => (sublocation ?? origin) === destination)) {
    throw invalid('The stock would stay where it is. Name another destination.', 'destination');
  }
  const [from, to] = [origin, destination].map((key) => directory.facilities.at(key).name);
  const details = `From ${from} to ${to}${note ? `: ${note}` : ''}`;
  return {
    document: {
      ...base,
      ...sent,
      ...goodsOf(lines),
      status: 'QUICK_TRANSFER_POSTED',
      movedAt: at ?? WHEN_POSTED,
      canceled: null,
    },
    operations: [
      {
        op: 'move',
        ...heading(documentRef(quickTransfers.kind, base.id), at, titleOf(base), { details }),
        facility: origin,
        destination,
        lines: lines.map(toLedgerLine),
      },
    ],
  };
}

export function cancel(transfer: QuickTransfer, { stamp }: StepContext): Step<QuickTransfer> {
  if (transfer.canceled) throw wrongStatus(titleOf(transfer), STATUSES[transfer.status], 'canceled again');
  return {
    document: { ...transfer, status: 'QUICK_TRANSFER_CANCELLED', canceled: stamp },
    operations: [{ op: 'cancel', document: documentRef(quickTransfers.kind, transfer.id) }],
  };
}
