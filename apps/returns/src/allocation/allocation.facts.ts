import { allocationsTopic } from '@tallyhouse/contracts';
import { factsOn } from '@tallyhouse/documents';
import type { Allocation } from './allocation.entity';

export const allocationFacts = factsOn(allocationsTopic, (allocation: Allocation) => ({
  name: allocation.name,
  method: allocation.method,
  serviceCode: allocation.serviceCode,
  locationId: String(allocation.location),
  supplierReturnId: allocation.source,
  lines: allocation.lines.map(({ id, lineItem, quantity }) => ({ id, returnLineId: lineItem, quantity })),
}));
