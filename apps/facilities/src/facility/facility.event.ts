import { facilitiesTopic } from '@tallyhouse/contracts';
import { eventOn, publicId } from '@tallyhouse/write-path';
import type { Facility } from './facility.entity';

export const facilityEvent = eventOn(facilitiesTopic, (facility: Facility) => ({
  name: facility.name,
  status: facility.status,
  parentId: publicId(facility.parent),
  transit: facility.system,
  allowNegativeStock: facility.allowNegativeStock,
  tracking: facility.tracking,
  quarantine: facility.quarantine,
  address: facility.address,
  uses: facility.uses,
}));
