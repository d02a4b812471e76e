import { audit, named } from '../demo';
import { AUDIT, type Model, auditFilters, each, sinceLatest } from '../model';

const WORKS_BINS = ['Materials', 'Curing racks'];

export const facility: Model = {
  kind: 'facility',
  select: `name type tracking typeLabel: type(formatter: "default") statusLabel: status(formatter: "default") location { name } ${AUDIT}`,
  nameOf: (row) => row.name,
  examples: () => [
    [
      'name: "Riverside Works"',
      {
        name: 'Riverside Works',
        facilityId: '100000',
        facilityUrl: '/main/api/facility/100000',
        facility: named('Riverside Works'),
        location: named('Riverside Works'),
        parentFacilityUrl: null,
        type: 'FACILITY_LOCATION',
        status: 'FACILITY_ACTIVE',
        controlTypeId: 'FACILITY_USER',
        tracking: 'NONE',
        address: { street1: '2 Mill Race', city: 'Troy' },
        allowShipping: true,
        allowReceiving: true,
        allowReturns: true,
        allowBuilds: true,
        allowNegativeStock: false,
        quarantine: false,
      },
    ],
    [
      'name: "Materials"',
      {
        type: 'FACILITY_SUBLOCATION',
        parentFacilityUrl: '/main/api/facility/100000',
        location: named('Riverside Works'),
        address: null,
      },
    ],
    ['name: "Market Street Shop"', { allowNegativeStock: true, allowBuilds: false }],
    ['name: "Oil Store"', { tracking: 'LOT', allowShipping: false, allowReturns: false }],
    ['name: "Returns cage"', { quarantine: true }],
    ['name: "Old Mill"', { status: 'FACILITY_INACTIVE', allowReceiving: false, ...audit('manager', 'support') }],
    [
      'controlTypeId: "System" search: "shop"',
      { name: 'Market Street Shop (in transit)', controlTypeId: 'FACILITY_SYSTEM' },
    ],
  ],
  filters: (rows) => ({
    facilityId: [['"100000"', ['Riverside Works']]],
    facilityUrl: [['["/main/api/facility/100000", "a-01"]', ['Riverside Works', 'A-01']]],
    name: [['" old mill"', ['Old Mill']]],
    parentFacilityUrl: [['"Riverside Works"', WORKS_BINS]],
    controlTypeId: [
      ['"FACILITY_SYSTEM"', ['Riverside Works (in transit)'], 'parentFacilityUrl: "Riverside Works"'],
      ['"FACILITY_USER"', WORKS_BINS, 'parentFacilityUrl: "Riverside Works"'],
    ],
    status: [
      ['"FACILITY_INACTIVE"', ['Old Mill']],
      ['"FACILITY_ACTIVE"', (row) => row.name !== 'Old Mill'],
    ],
    type: each('type', 'FACILITY_LOCATION', 'FACILITY_SUBLOCATION'),
    tracking: [...each('tracking', 'NONE'), ['"LOT"', ['Oil Store']], ['"SERIAL"', ['Repair Bench']]],
    quarantine: [['true', ['Returns cage']]],
    search: [['"a-0"', ['A-01', 'A-02']]],
    searchCustom: [['{ terms: "curing", extend: ["parentFacilityUrl"] }', WORKS_BINS]],
    ...auditFilters(rows),
  }),
  summary: {
    metrics: {},
    groups: { type: (row) => row.typeLabel, status: (row) => row.statusLabel, location: (row) => row.location.name },
    scopes: (rows) => ({
      dateRange: sinceLatest(rows, 'recordCreated'),
      facilityUrlList: ['"Riverside Works"', (row) => row.location.name === 'Riverside Works'],
    }),
  },
};
