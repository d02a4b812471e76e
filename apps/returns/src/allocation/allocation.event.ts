import { allocationsTopic } from '@tallyhouse/contracts';
import { eventOn } from '@tallyhouse/write-path';
import type { Allocation } from './allocation.entity';

export const allocationEvent = eventOn(allocationsTopic, (allocation: Allocation) => ({
  name: allocation.name,
  method: allocation.method,
  serviceCode: allocation.serviceCode,
  locationId: String(allocation.location),
  supplierReturnId: allocation.source,
  lines: allocation.lines.map(({ id, lineItem, quantity }) => ({ id, returnLineId: lineItem, quantity })),
}));
