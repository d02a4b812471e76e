import { addressType, collection, field, filter, group } from '@tallyhouse/collections';
import { FACILITY_USES } from '@tallyhouse/contracts';
import { TRACKING_LABELS } from '@tallyhouse/contracts';
import { auditFields } from '@tallyhouse/document-fields';
import { facilities } from './facility.document';
import { Facility, STATUSES } from './facility.entity';
import { USE_FLAGS } from './facility.rules';

const TYPES = { FACILITY_LOCATION: 'Location', FACILITY_SUBLOCATION: 'Sublocation' };
const TYPE = `CASE WHEN t.parent IS NULL THEN 'FACILITY_LOCATION' ELSE 'FACILITY_SUBLOCATION' END`;
const CONTROL_TYPES = { FACILITY_USER: 'User', FACILITY_SYSTEM: 'System' };
const CONTROL_TYPE = `CASE WHEN t.system THEN 'FACILITY_SYSTEM' ELSE 'FACILITY_USER' END`;

const controlType = filter.option(
  'Control type',
  'Transit sublocations are left out unless this, or `facilityUrl`, asks for them.',
  CONTROL_TYPES,
  CONTROL_TYPE,
);

export const facilityCollection = collection<Facility>({
  name: 'facility',
  about: 'A place that holds stock: a location, or a sublocation in one.',
  entity: Facility,
  register: ({ facilities }) => facilities,
  fields: {
    facilityId: field.text('Facility ID', 'Its number, which stays when it is renamed.', {
      get: (row) => row.id,
      column: 't.id',
      filter: true,
    }),
    name: field.text('Name', 'Its unique name.', { column: 't.name', sort: true, filter: true }),
    parentFacilityUrl: field.text('Parent facility URL', "A sublocation's location. Null for a location.", {
      get: (row, context) => (row.parent === null ? null : context.url('facility', row.parent)),
    }),
    controlTypeId: field.option('Control type', 'Who keeps it. The system keeps transit sublocations.', CONTROL_TYPES, {
      get: (row) => (row.system ? 'FACILITY_SYSTEM' : 'FACILITY_USER'),
    }),
    status: field.option('Status', 'Whether it takes postings.', STATUSES, { column: 't.status', filter: true }),
    type: field.option('Type', 'Its level.', TYPES, {
      get: (row) => (row.parent === null ? 'FACILITY_LOCATION' : 'FACILITY_SUBLOCATION'),
      column: TYPE,
      filter: true,
    }),
    tracking: field.option(
      'Tracking',
      'What inbound lines at this location must name, unless the product has its own setting.',
      TRACKING_LABELS,
      {
        column: 't.tracking',
        filter: true,
      },
    ),
    allowNegativeStock: field.flag('Allow negative stock', 'Whether stock at this location may go below zero.'),
    quarantine: field.flag('Quarantine', 'Whether the ledger passes over it when it picks.', {
      column: 't.quarantine',
      filter: true,
    }),
    ...Object.fromEntries(
      FACILITY_USES.map((use) => [
        USE_FLAGS[use],
        field.flag<Facility>(`Allow ${use}`, `Whether this location is used for ${use}. Null for a sublocation.`, {
          get: (row) => (row.parent === null ? row.uses.includes(use) : null),
        }),
      ]),
    ),
    address: field.nested(addressType, 'Address', "A location's address."),
    location: field.relation('Facility', 'Location', 'The location that it is, or is in.', {
      get: (row) => row.parent ?? row.seq,
      column: 'coalesce(t.parent, t.seq)',
    }),
    facility: field.relation('Facility', 'Facility', 'This same record.', {
      get: (row) => row.seq,
      deprecated: 'Select its fields directly.',
    }),
    ...auditFields(facilities),
  },
  filters: {
    controlTypeId: {
      ...controlType,
      byDefault: 'FACILITY_USER',
      where: (value, query, name) =>
        query.args['facilityUrl'] && !query.args[name] ? null : controlType.where(value, query, name),
    },
    parentFacilityUrl: filter.exactFacility(
      'Parent facility',
      'Keeps the sublocations of these locations.',
      't.parent',
    ),
  },
  search: { text: 't.name', extend: { parentFacilityUrl: 't.parent', facilityUrl: 't.seq' } },
  groups: {
    type: group.option(TYPE, TYPES),
    status: group.option('t.status', STATUSES),
    location: group.location('t.seq'),
  },
  metricScope: { date: 't.created_at', facilities: ['t.seq'] },
});
