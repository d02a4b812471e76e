import type { DocumentType } from '@tallyhouse/write-path';
import { Facility } from './facility.entity';
import { facilityEvent } from './facility.event';

export const facilities: DocumentType<Facility> = {
  kind: 'facility',
  typename: 'Facility',
  entity: Facility,
  event: facilityEvent,
  toRecord: ({ seq, name, parent, system, quarantine, status, address, uses }) => ({
    kind: 'facility',
    key: seq,
    name,
    parent,
    system,
    quarantine,
    active: status === 'FACILITY_ACTIVE',
    address,
    uses,
  }),
};
