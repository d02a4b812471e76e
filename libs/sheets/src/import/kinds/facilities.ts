import { fold } from '@tallyhouse/domain';
import { quoted } from '../../read/cell';
import { type Entry, type Field, type Kind, TRACKING, choice, yesOrNo } from '../kind';
import type { Change } from '../plan';
import { type Planner, once } from '../planner';
import { Facilities, type Facility } from '../references/facilities';
import { ADDRESS, ADDRESS_FIELDS, addressOf, creation, onePerRecord, update } from './records';

const fields = {
  name: {
    label: 'Name',
    type: 'text',
    required: true,
    max: 100,
    headings:
      'facility, facility name; sublocation, bin, bin name; location name, warehouse name; location; warehouse; site',
  },
  parent: {
    label: 'Parent location',
    type: 'text',
    max: 100,
    headings: 'parent facility, parent name, in, part of, belongs to, in location, within; location; warehouse; site',
  },
  allowNegativeStock: {
    label: 'Allow negative stock',
    type: 'text',
    headings: 'negative stock, allow negative',
    read: yesOrNo,
  },
  tracking: {
    label: 'Tracking',
    type: 'text',
    read: TRACKING,
  },
  quarantine: { label: 'Quarantine', type: 'text', read: yesOrNo },
  status: {
    label: 'Status',
    type: 'text',
    headings: 'active',
    read: choice({ FACILITY_ACTIVE: 'active, yes, true, 1', FACILITY_INACTIVE: 'inactive, no, false, 0' }),
  },
  allowReceiving: { label: 'Allow receiving', type: 'text', read: yesOrNo },
  allowShipping: { label: 'Allow shipping', type: 'text', read: yesOrNo },
  allowReturns: { label: 'Allow returns', type: 'text', read: yesOrNo },
  allowBuilds: { label: 'Allow builds', type: 'text', read: yesOrNo },
  ...ADDRESS_FIELDS,
} satisfies Record<string, Field>;

const USES = ['allowReceiving', 'allowShipping', 'allowReturns', 'allowBuilds'] as const;

type Name = keyof typeof fields;
type Stored = Facility & { address: Record<string, unknown> | null };

export const facilities: Kind<Name> = {
  label: 'Facilities',
  about: 'One row per location or sublocation. A sublocation names its location as its parent.',
  role: 'manager',
  fields,
  subjects: [],
  options: [],
  async plan(all, planner) {
    const known = await Facilities.load<Stored>(planner, `quarantine ${USES.join(' ')} address { ${ADDRESS} }`);
    // An exported list gives a location as its own parent.
    const entries = onePerRecord(all, 'name', ({ name }) => name, planner).map((entry) =>
      fold(entry.parent ?? '') === fold(entry.name ?? '') ? { ...entry, parent: undefined } : entry,
    );
    const locations = entries.filter(({ parent }) => !parent);
    const listed = new Set(locations.map(({ name = '' }) => fold(name)));
    const bins = entries.filter(({ parent }) => parent);
    for (const { row, parent = '' } of bins) {
      const stored = known.find(parent);
      if (stored?.parentFacilityUrl)
        planner.problem(row, 'parent', `${stored.name} is a sublocation, and facilities have two levels.`);
      if (!listed.has(fold(parent))) known.named(row, 'parent', parent);
    }
    for (const level of [locations, bins]) {
      const changes = level.map((entry) => changeOf(entry, known, planner));
      const first = changes.find(({ action }) => action === 'create')?.write;
      if (first) first.waits = true;
      for (const change of changes) planner.changes.push(change);
    }
    // A facility is made active, and a location must be so while its bins are made.
    for (const { row, name = '', status } of [...bins, ...locations]) {
      const stored = known.find(name);
      if (status === 'FACILITY_INACTIVE' && stored?.status !== status)
        planner.changes.push(
          update('facility', name, row, { status }, { status: 'FACILITY_ACTIVE' }, stored?.facilityUrl ?? name),
        );
    }
  },
};

function changeOf(entry: Entry<Name>, known: Facilities<Stored>, planner: Planner): Change {
  const { row, name = '', parent } = entry;
  const found = known.find(name);
  const stored = found && fold(found.name) === fold(name) ? found : undefined;
  const flag = (text: string | undefined): boolean | undefined => (text ? text === 'true' : undefined);
  const ofLocation = {
    allowNegativeStock: flag(entry.allowNegativeStock),
    tracking: entry.tracking,
    address: addressOf(entry, stored?.address),
  };
  const isBin = !!(parent ?? stored?.parentFacilityUrl);
  if (isBin && Object.values(ofLocation).some((value) => value && value !== 'NONE'))
    planner.notice('A sublocation follows its location, so its address, tracking and negative stock are left out', row);
  const uses = Object.fromEntries(USES.map((use) => [use, flag(entry[use])]));
  const values = { ...(isBin ? {} : { ...ofLocation, ...uses }), quarantine: flag(entry.quarantine) };
  if (!stored)
    return creation(
      'facility',
      name,
      row,
      { parent, ...values },
      once('facilityCreate', { name, parent, ...values }, known.count),
    );
  if (parent && known.find(parent)?.facilityUrl !== stored.parentFacilityUrl)
    planner.problem(
      row,
      'parent',
      `${stored.name} already exists outside ${quoted(parent)}, and a facility cannot move.`,
    );
  const status = entry.status === 'FACILITY_ACTIVE' ? entry.status : undefined;
  const change = update('facility', stored.name, row, { ...values, status }, stored, stored.facilityUrl);
  if (change.write && !status) known.named(row, 'name', name);
  return change;
}
