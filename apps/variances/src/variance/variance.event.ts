import { variancesTopic } from '@tallyhouse/contracts';
import { eventItem } from '@tallyhouse/lines';
import { eventOn, publicId } from '@tallyhouse/write-path';
import type { Variance } from './variance.entity';

export const varianceEvent = eventOn(variancesTopic, (variance: Variance, directory) => ({
  type: variance.type,
  status: variance.status,
  facilityId: String(variance.facility),
  orderId: variance.orderId,
  note: variance.note,
  date: variance.date,
  approvedBy: publicId(variance.approved?.user ?? null),
  cancelDate: variance.cancelDate,
  lines: variance.lines.map((line) => ({
    ...eventItem(line, directory),
    quantity: line.quantity,
    unitCost: line.unitCost,
    reason: line.reason,
    countedAt: line.countedAt,
    scope: line.scope ?? variance.scope ?? null,
  })),
}));
