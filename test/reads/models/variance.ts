import { ago, ahead, at, audit, days, items, named, sku, stamp } from '../demo';
import {
  AUDIT,
  FAILED_SYNC,
  type Model,
  PLACE,
  type Row,
  auditFilters,
  isAt,
  isWithin,
  lineGroups,
  linesOf,
  monthOf,
  syncFilters,
} from '../model';

const nameOf = (row: Row) => row.varianceId;
const committed = (field: string) => (row: Row) => (row.status === 'PHSCL_INV_COMMITTED' ? row[field] : null);

export const variance: Model = {
  kind: 'variance',
  select: `varianceId status statusLabel: status(formatter: "default") typeLabel: type(formatter: "default") varianceDate units totalValuation
    sublocationFacility ${PLACE} itemList { edges { node { reason product { productId category } } } } ${AUDIT}`,
  nameOf,
  examples: () => [
    // Two cases of ten sparklers, each 50 g with 8 g of explosive, at 2.20 and a standard 1.50.
    [
      'varianceId: "V-1002"',
      {
        varianceId: 'V-1002',
        varianceUrl: '/main/api/variance/V-1002',
        title: 'Quick stock change V-1002',
        type: 'SINGLE',
        status: 'PHSCL_INV_COMMITTED',
        statusExtended: 'Committed, approved',
        varianceDate: ago(24),
        approveDate: ago(24),
        note: 'Roof leak over bay B.\nCases wet & swollen.',
        reason: 'Damaged',
        order: { orderId: 'PO-2101' },
        product: sku('SPARK-CAKE'),
        sublocationFacility: named('B-01'),
        sublocation: 'B-01',
        pickList: [{ facility: named('B-01'), units: 20 }],
        packing: '10/1',
        unitsPerCase: 10,
        lotId: 'BF-77',
        'lotId(formatter: "default")': 'Exp: BF-77',
        lotIdUnprefixed: 'BF-77',
        shortCode: 'SPK10',
        manufactureDate: ago(200),
        expiryDate: ahead(500),
        quantity: -2,
        units: -20,
        quantityCaseStock: -2,
        quantityOpenStock: 0,
        quantityCaseOrCaseEquivalent: -2,
        weight: -1,
        nativeWeight: -1000,
        neq: -0.16,
        nativeNeq: -160,
        cbm: -0.008,
        cost: -30,
        totalValuation: -44,
        totalChangeValue: -44,
        totalCountValue: null,
        ...stamp('approve', 'manager'),
        ...stamp('commit', 'accountant'),
        ...audit('packer', 'accountant'),
        ...FAILED_SYNC,
      },
    ],
    // A lantern at 11, and two mists at 3.
    [
      'varianceId: "V-1003"',
      {
        title: 'Stock change V-1003',
        reason: 'Multiple reasons',
        product: sku('Multiple products'),
        lotId: null,
        quantityOpenStock: -3,
        // 2 lb and 260 g.
        nativeWeight: -1.167185,
        totalValuation: -17,
      },
    ],
    // The shop had been sent 10 lanterns and sold 6, and has its 10 diffusers at 6.
    [
      'varianceId: "V-1004"',
      {
        type: 'FACILITY_COUNT',
        quantity: -1,
        totalChangeValue: -11,
        totalCountValue: 3 * 11 + 10 * 6,
        itemList: items(
          { count: 3, quantity: -1, countedAt: at(8, '18:00') },
          { count: 10, quantity: 0, countedAt: at(8, '18:00') },
        ),
      },
    ],
    // 77 of 80 bars at 2.30. The loss is of the lot whose corrected date comes first.
    [
      'varianceId: "V-1008"',
      { scope: 'TOTAL', quantity: -3, totalChangeValue: -6.9, pickList: [{ lotId: 'OS-31', units: 3 }] },
    ],
    ['varianceId: "V-1009"', { scope: null, commitProblem: expect.stringContaining('TOTAL') }],
    [
      'varianceId: "V-1005"',
      {
        status: 'PHSCL_INV_CANCELLED',
        statusExtended: 'Canceled after commit',
        cancelDate: ago(6),
        ...stamp('cancel', 'support'),
        totalValuation: null,
      },
    ],
    [
      'varianceId: "V-1006"',
      {
        status: 'PHSCL_INV_INPUT',
        totalChangeValue: -280,
        totalValuation: null,
        quantityCaseOrCaseEquivalent: -11.666667,
      },
    ],
  ],
  filters: (rows) => ({
    varianceId: [['"V-1001"', ['V-1001']]],
    varianceUrl: [['"/main/api/variance/V-1002"', ['V-1002']]],
    type: [
      ['"SINGLE"', ['V-1001', 'V-1002', 'V-1005', 'V-1006', 'V-1061']],
      ['"FACILITY"', ['OPENING', 'V-1003']],
      ['"FACILITY_COUNT"', ['V-1004', 'V-1007', 'V-1008', 'V-1009']],
    ],
    status: [
      ['"PHSCL_INV_INPUT"', ['V-1006', 'V-1007', 'V-1009']],
      ['"PHSCL_INV_CANCELLED"', ['V-1005']],
      ['"PHSCL_INV_COMMITTED"', ['OPENING', 'V-1001', 'V-1002', 'V-1003', 'V-1004', 'V-1008', 'V-1061']],
    ],
    varianceDate: [[days(24, 21), ['V-1002', 'V-1003']]],
    order: [['"PO-2101"', ['V-1002']]],
    product: [['"LANT-STM"', ['V-1003', 'V-1004', 'V-1005']]],
    sublocation: [
      ['"B-01"', ['V-1002', 'V-1005']],
      ['"Riverside Works"', ['OPENING', 'V-1006']],
    ],
    reason: [
      ['"Count Adjustment"', ['V-1004', 'V-1008']],
      ['["Spoiled", "Lost"]', ['V-1003', 'V-1005']],
    ],
    awaitingApproval: [
      ['true', ['V-1006']],
      ['false', (row) => row.varianceId !== 'V-1006'],
    ],
    approved: [
      ['true', ['V-1002']],
      ['false', (row) => row.varianceId !== 'V-1002'],
    ],
    search: [
      ['"forklift"', ['V-1006']],
      ['"lantern fair"', ['V-1003']],
    ],
    searchCustom: [
      ['{ terms: "leak", extend: ["sublocationFacilityUrl"] }', ['V-1002', 'V-1005']],
      ['{ terms: "spruce", include: ["Scent"] }', []],
    ],
    ...syncFilters(nameOf, ['V-1001'], 'V-1002', 'V-1003', 'V-1005'),
    ...auditFilters(rows),
  }),
  summary: {
    metrics: { totalValuation: committed('totalValuation'), units: committed('units') },
    groups: {
      ...lineGroups,
      reason: (row) => linesOf(row).map(({ reason }) => reason),
      location: (row) => row.sublocationFacility.location.name,
      month: (row) => monthOf(row.varianceDate),
      type: (row) => row.typeLabel,
      status: (row) => row.statusLabel,
    },
    scopes: () => ({
      dateRange: [days(24, 8), (row) => isWithin(row.varianceDate, 24, 8)],
      facilityUrlList: ['"Eastgate Warehouse"', (row) => isAt(row.sublocationFacility, 'Eastgate Warehouse')],
    }),
  },
};
