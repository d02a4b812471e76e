import { FACILITY_USES, type Operation } from '@tallyhouse/contracts';
import { facilityInactive, filled, given, invalid } from '@tallyhouse/domain';
import { handOn } from '@tallyhouse/graph';
import type { StoredDocument } from '@tallyhouse/write-path';
import type { Facility } from './facility.entity';
import { MAX_NAME, type UpdateInput } from './facility.inputs';

export type Changes = Omit<UpdateInput, 'id'>;

export const USE_FLAGS = {
  shipping: 'allowShipping',
  receiving: 'allowReceiving',
  returns: 'allowReturns',
  builds: 'allowBuilds',
} as const;

export function open(base: StoredDocument, name: string, parent: Facility | null): Facility {
  if (parent && parent.parent !== null)
    throw invalid(`${parent.name} is a sublocation, and facilities have two levels.`, 'parent');
  if (parent?.status === 'FACILITY_INACTIVE') throw facilityInactive(parent.name, 'parent');
  return {
    ...base,
    name,
    parent: parent?.seq ?? null,
    system: false,
    status: 'FACILITY_ACTIVE',
    allowNegativeStock: false,
    tracking: 'NONE',
    quarantine: false,
    address: null,
    uses: parent ? [] : [...FACILITY_USES],
  };
}

export function transitOf(base: StoredDocument, location: Facility): Facility {
  return { ...open(base, transitName(location.name, base.id), location), system: true };
}

/** Where the location's name has to be cut, the id keeps the name unique. */
export function transitName(location: string, id: string): string {
  const whole = `${location} (in transit)`;
  const ending = `… (in transit ${id})`;
  return [...whole].length <= MAX_NAME ? whole : [...location].slice(0, MAX_NAME - ending.length).join('') + ending;
}

export function edit(facility: Facility, changes: Changes): Facility {
  const { name, status, allowNegativeStock, tracking, quarantine, address, ...useFlags } = changes;
  const uses: Pick<Changes, (typeof USE_FLAGS)[keyof typeof USE_FLAGS]> = handOn(useFlags);
  if (facility.system) throw invalid(`${facility.name} is kept by the system, and follows its location.`, 'id');
  if (facility.status === 'FACILITY_INACTIVE' && status !== 'FACILITY_ACTIVE')
    throw facilityInactive(facility.name, 'id');
  if (facility.parent !== null) refuseLocationSettings(changes);
  return {
    ...facility,
    ...filled({ name, status, allowNegativeStock, tracking, quarantine }),
    ...given({ address }),
    uses: FACILITY_USES.filter((use) => uses[USE_FLAGS[use]] ?? facility.uses.includes(use)),
  };
}

function refuseLocationSettings(changes: Changes): void {
  const settings = ['address', 'allowNegativeStock', 'tracking', ...Object.values(USE_FLAGS)] as const;
  const sent = settings.find((setting) => changes[setting] && changes[setting] !== 'NONE');
  if (sent) throw invalid(`Only a location has ${sent}. A sublocation follows its location.`, sent);
}

/** The ledger judges by these rules, so it takes them in order with the postings. */
export function tellLedger({
  seq,
  parent,
  name,
  system,
  status,
  allowNegativeStock,
  tracking,
  quarantine,
}: Facility): Operation {
  const active = status === 'FACILITY_ACTIVE';
  return {
    op: 'place',
    place: {
      id: seq,
      locationId: parent ?? seq,
      name,
      transit: system,
      active,
      allowNegativeStock,
      tracking,
      quarantine,
    },
  };
}
