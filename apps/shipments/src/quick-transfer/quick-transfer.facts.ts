import { quickTransfersTopic } from '@tallyhouse/contracts';
import { factsOn, lineFacts } from '@tallyhouse/documents';
import type { QuickTransfer } from './quick-transfer.entity';

export const quickTransferFacts = factsOn(quickTransfersTopic, (transfer: QuickTransfer, directory) => ({
  status: transfer.status,
  originId: String(transfer.origin),
  destinationId: String(transfer.destination),
  note: transfer.note,
  date: transfer.movedAt,
  lines: transfer.lines.map((line) => lineFacts(line, directory)),
}));
