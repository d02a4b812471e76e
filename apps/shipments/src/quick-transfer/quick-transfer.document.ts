import { type DocumentType, NO_LEDGER_EFFECT, postedEffect, signedUnits } from '@tallyhouse/write-path';
import { QuickTransfer } from './quick-transfer.entity';
import { quickTransferEvent } from './quick-transfer.event';

export const quickTransfers: DocumentType<QuickTransfer> = {
  kind: 'quicktransfer',
  typename: 'QuickTransfer',
  entity: QuickTransfer,
  event: quickTransferEvent,
  ledgerEffect: ({ status, lines }) =>
    status === 'QUICK_TRANSFER_POSTED' ? postedEffect(signedUnits(lines, '-1')) : NO_LEDGER_EFFECT,
};
