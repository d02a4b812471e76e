import type { DocumentType } from '@tallyhouse/write-path';
import { Allocation } from './allocation.entity';
import { allocationEvent } from './allocation.event';

export const allocations: DocumentType<Allocation> = {
  kind: 'allocation',
  typename: 'Allocation',
  entity: Allocation,
  derived: ['lineIds', 'moves'],
  event: allocationEvent,
};
