import { ago, ahead, audit, days, items, named, sku, stamp } from '../demo';
import {
  AUDIT,
  FAILED_SYNC,
  type Model,
  PLACE,
  type Row,
  auditFilters,
  each,
  isWithin,
  monthOf,
  syncFilters,
} from '../model';

const nameOf = (row: Row) => row.buildId;
const dateOf = (row: Row) => row.completeDateActual ?? row.startDateActual ?? row.recordCreated;
const SPRUCE = ['B-3201', 'B-3202', 'B-3203', 'B-3204'];

export const build: Model = {
  kind: 'build',
  select: `buildId status statusLabel: status(formatter: "default") totalCogm quantityToProduce completeDateActual startDateActual
    productToProduce { productId category } location ${PLACE} ${AUDIT}`,
  nameOf,
  examples: () => [
    // 100 candles take 2 litres of oil at 50 and 100 jars at 2.
    [
      'buildId: "B-3201"',
      {
        buildId: 'B-3201',
        buildUrl: '/main/api/build/B-3201',
        title: 'Build B-3201',
        description: 'First pour of the winter range',
        status: 'PRUN_COMPLETED',
        validation: '##good',
        productToProduce: sku('CND-SPR-8'),
        product: sku('CND-SPR-8'),
        quantityToProduce: 100,
        quantityProduced: 100,
        location: named('Riverside Works'),
        sublocationToProduce: named('Curing racks'),
        facility: named('Curing racks'),
        lotIdToProduce: 'WS-01',
        'lotIdToProduce(formatter: "default")': 'Exp: WS-01',
        'lotIdToProduceUnprefixed(formatter: "default")': 'WS-01',
        manufactureDate: ago(30),
        expiryDate: ahead(700),
        itemList: items(
          { product: sku('OIL-SPR'), quantity: 2, cost: 100 },
          { product: sku('JAR-GRN'), quantity: 100, cost: 200 },
        ),
        pickList: [
          { facility: named('Materials'), lotId: 'SA-2291', units: 2 },
          { facility: named('Materials'), lotId: null, units: 100 },
        ],
        componentCost: 300,
        laborCost: 70,
        overheadCost: 30,
        totalCogm: 400,
        totalCogmPerUnit: 4,
        startDateEstimated: ago(33),
        startDateActual: ago(32),
        startDate: ago(32),
        completeDateEstimated: ago(31),
        completeDateActual: ago(30),
        completeDate: ago(30),
        cancelDate: null,
        ...stamp('start', 'maker'),
        ...stamp('complete', 'support'),
        ...audit('manager', 'support'),
        ...FAILED_SYNC,
      },
    ],
    [
      'buildId: "B-3202"',
      { status: 'PRUN_CANCELLED', cancelDate: ago(28), ...stamp('cancel', 'accountant'), totalCogm: null },
    ],
    [
      'buildId: "B-3203"',
      {
        status: 'PRUN_STARTED',
        componentCost: 150,
        totalCogm: null,
        quantityProduced: null,
        'lotIdToProduce(formatter: "default")': 'Lot: WS-02',
      },
    ],
    [
      'buildId: "B-3204"',
      {
        status: 'PRUN_CREATED',
        packingToProduce: '6/1',
        startDate: ahead(5),
        completeDate: ahead(7),
        startDateActual: null,
      },
    ],
    // Two warmers took 60. The next two took 64, with one of two extra sheets at 4. Offcuts bear 5% of each part.
    [
      'buildId: "B-3301"',
      {
        status: 'PRUN_STARTED',
        validation: '##quantityMismatch',
        disassemble: false,
        quantityProduced: 4,
        quantityRemaining: 2,
        serialNumbers: ['CW-001', 'CW-002', 'CW-003', 'CW-004', 'CW-005', 'CW-006'],
        componentCost: 128,
        totalCogm: 124,
        byProductList: [{ product: sku('SCRAP-COP'), quantity: 3, costShare: 5, unitsProduced: 2, cost: 6.2 }],
        byProductSummary: '3 × SCRAP-COP (5%)',
        partList: [
          { quantity: 2, serialNumbers: ['CW-001', 'CW-002'], laborCost: 20, date: ago(20) },
          { quantity: 2, serialNumbers: ['CW-003', 'CW-004'], laborCost: 20, date: ago(17) },
        ],
      },
    ],
    ['buildId: "B-3302"', { validation: '##good', disassemble: false, laborCost: 5, serialNumbers: ['CW-001'] }],
    ['buildId: "B-3303"', { disassemble: true, quantityRemaining: 0, totalCogmPerUnit: null }],
    ['buildId: "B-3001"', { 'lotIdToProduce(formatter: "default")': 'Mfg: CED8-101' }],
  ],
  filters: (rows) => ({
    buildId: [['"b-3202"', ['B-3202']]],
    buildUrl: [['"/main/api/build/B-3203"', ['B-3203']]],
    status: [
      ...each('status', 'PRUN_COMPLETED'),
      ['"PRUN_CREATED"', ['B-3204', 'B-3205']],
      ['"PRUN_STARTED"', ['B-3203', 'B-3301']],
      ['"PRUN_CANCELLED"', ['B-3202']],
    ],
    productToProduce: [
      ['"CND-SPR-8"', SPRUCE],
      ['"JAR-GRN"', []],
    ],
    productToConsume: [
      ['"JAR-GRN"', SPRUCE],
      ['"CND-FIG-4"', ['B-3205']],
    ],
    disassemble: [['true', ['B-3303']]],
    location: [['"Eastgate Warehouse"', ['B-3205']]],
    sublocationToProduce: [
      ['"Curing racks"', (row) => row.buildId !== 'B-3205' && !row.buildId.startsWith('B-33')],
      ['"Materials"', []],
    ],
    startDateEstimated: [[days(-3, -5), ['B-3204', 'B-3205']]],
    startDateActual: [[days(32, 1), ['B-3201', 'B-3203'], 'productToProduce: "CND-SPR-8"']],
    completeDateEstimated: [[days(31, -2), ['B-3201', 'B-3203']]],
    completeDateActual: [[days(30), ['B-3201']]],
    cancelDate: [[days(28), ['B-3202']]],
    search: [
      ['"wooden WICK"', ['B-3202']],
      ['"ws-02"', ['B-3203']],
      ['"spruce"', SPRUCE],
    ],
    searchCustom: [['{ terms: "wooden", extend: ["productToProduceUrl"] }', SPRUCE]],
    ...syncFilters(nameOf, ['B-3120'], 'B-3201', 'B-3119', 'B-3202'),
    ...auditFilters(rows),
  }),
  summary: {
    metrics: { totalCogm: (row) => row.totalCogm, quantityToProduce: (row) => row.quantityToProduce },
    groups: {
      product: (row) => row.productToProduce.productId,
      category: (row) => row.productToProduce.category,
      location: (row) => row.location.location.name,
      month: (row) => monthOf(dateOf(row)),
      status: (row) => row.statusLabel,
    },
    scopes: () => ({
      dateRange: [days(60, 30), (row) => isWithin(dateOf(row), 60, 30)],
      facilityUrlList: ['"Riverside Works"', (row) => row.buildId !== 'B-3205'],
    }),
  },
};
