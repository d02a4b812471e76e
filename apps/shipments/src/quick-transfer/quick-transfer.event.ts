import { quickTransfersTopic } from '@tallyhouse/contracts';
import { eventLine } from '@tallyhouse/lines';
import { eventOn } from '@tallyhouse/write-path';
import type { QuickTransfer } from './quick-transfer.entity';

export const quickTransferEvent = eventOn(quickTransfersTopic, (transfer: QuickTransfer, directory) => ({
  status: transfer.status,
  originId: String(transfer.origin),
  destinationId: String(transfer.destination),
  note: transfer.note,
  date: transfer.movedAt,
  lines: transfer.lines.map((line) => eventLine(line, directory)),
}));
