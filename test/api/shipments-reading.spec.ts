import { api, unique } from '../support/client';
import { newSite } from '../support/site';

const tag = unique('R');
const [P, S, T, D] = ['purchase', 'sale', 'transfer', 'draft'].map((name) => `${tag}-${name}`) as [
  string,
  string,
  string,
  string,
];
const ALL = `shipmentId: ${JSON.stringify([P, S, T, D])}`;
const ids = async (filters: string) =>
  (await api.list('shipment', `${ALL} ${filters}`, 'shipmentId')).map(({ shipmentId }) => shipmentId);
const summary = async (args: string, metrics: string) =>
  (
    await api.read(
      `{ it: shipmentViewConnection(${ALL}) { summary${args} { groups { labels } metrics { ${metrics} } } } }`,
    )
  ).it.summary;
const on = (day: string) => `{ begin: "${day}", end: "${day}" }`;

let main: Awaited<ReturnType<typeof newSite>>;
let far: typeof main;
let order: string;
const [customer, carrier, integration] = ['Customer', 'Carrier', 'Books'].map(unique) as [string, string, string];

beforeAll(async () => {
  [main, far] = await Promise.all([
    newSite({
      facility: { address: { city: 'Leeds' } },
      product: { weight: 500, weightUnit: 'g', neq: 20, cbm: 0.01, standardCost: 1.5 },
    }),
    newSite(),
    api.write('partyCreate', {
      name: customer,
      roles: ['CUSTOMER'],
      addresses: [{ city: 'Ghent' }, { city: 'Lille' }],
    }),
    api.write('partyCreate', { name: carrier, roles: ['CARRIER'] }),
    api.write('integrationCreate', { name: integration }),
  ]);
  await main.buy(1, 1, {
    shipmentId: P,
    date: '2025-01-10',
    receiveDateEstimated: '2025-01-08',
    lines: [
      { product: main.sku, quantity: 5, packing: '12/1', unitPrice: 24 },
      { product: far.sku, quantity: 3, unitPrice: 1 },
    ],
  });
  order = await api.write('orderCreate', {
    type: 'SALES_ORDER',
    party: customer,
    origin: main.location,
    orderDate: '2025-01-20',
    commit: true,
    lines: [{ product: main.sku, quantity: 4, unitPrice: 300 }],
  });
  await main.sell(4, {
    shipmentId: S,
    order,
    advanceTo: 'SHIPMENT_PACKED',
    date: '2025-02-03',
    shipDateEstimated: '2025-02-04',
    publicNotes: 'Fragile glass',
    adjustments: [{ amount: -50 }],
    miscellaneousCharges: [{ description: 'Pallet', amount: 7 }],
  });
  await api.write('shipmentShip', {
    id: S,
    date: '2025-02-05',
    carrier,
    trackingCode: `${tag}-1Z`,
    packages: [{ length: 40, weight: 2.5, weightUnit: 'lb' }, {}],
  });
  await main.sell(10, {
    shipmentId: T,
    type: 'TRANSFER',
    destination: far.location,
    date: '2025-02-20',
    receiveDateEstimated: '2090-03-01',
    privateNotes: 'Glass is fragile',
  });
  await main.sell(1, { shipmentId: D, advanceTo: undefined, line: { product: far.sku }, shipTo: { city: 'Turin' } });
  await api.write('shipmentSyncReport', { id: S, integration, status: 'FAILED', error: 'No such account' });
});

describe('reading shipments', () => {
  it('gives each field of a sale its meaning', async () => {
    const { company } = await api.read('{ company { weightUnit } }');
    expect(
      await api.get(
        'shipment',
        S,
        `title type statusExtended consolidationStatus countPackages packages { length dimensionUnit weight weightUnit }
        nativeWeightSubtotal nativeNeqSubtotal weightSubtotal cbmSubtotal totalUnits subtotal totalIncomeAfterAdjustments totalStandardAccountingCost
        miscellaneousCharges { description amount allocateBy } packDate packLastSublocationDate shipDate shipDateActual shipDateEstimated receiveDate
        shipFrom { city } shipTo { city } carrier { name } customer { name } supplier { name } order { orderUrl } orderType orderOrderDate
        product { productId } connectionRelation { name errorMessage }`,
      ),
    ).toMatchObject({
      title: `Sale shipment ${S}`,
      type: 'SALES_SHIPMENT',
      statusExtended: 'Shipped 2/5/2025, 2 boxes',
      consolidationStatus: '##consolidationStatusPending',
      countPackages: 2,
      packages: [{ length: 40, dimensionUnit: 'cm', weight: 2.5, weightUnit: 'lb' }, { length: null }],
      nativeWeightSubtotal: { kg: 2, lb: 4.409245 }[company.weightUnit as string],
      nativeNeqSubtotal: { kg: 0.08, lb: 0.17637 }[company.weightUnit as string],
      weightSubtotal: { kg: 2, lb: 4.409245 }[company.weightUnit as string],
      cbmSubtotal: 0.04,
      totalUnits: 4,
      subtotal: 1200,
      totalIncomeAfterAdjustments: 1157,
      totalStandardAccountingCost: 6,
      miscellaneousCharges: [{ description: 'Pallet', amount: 7, allocateBy: 'SUBTOTAL' }],
      packDate: '2025-02-03',
      packLastSublocationDate: '2025-02-03',
      shipDate: '2025-02-05',
      shipDateActual: '2025-02-05',
      shipDateEstimated: '2025-02-04',
      receiveDate: null,
      shipFrom: { city: 'Leeds' },
      shipTo: { city: 'Ghent' },
      carrier: { name: carrier },
      customer: { name: customer },
      supplier: null,
      order: { orderUrl: order },
      orderType: 'SALES_ORDER',
      orderOrderDate: '2025-01-20',
      product: { productId: main.sku },
      connectionRelation: { name: integration, errorMessage: 'No such account' },
    });
  });

  it('counts cases as units, and stands a placeholder in for several products', async () => {
    expect(
      await api.get(
        'shipment',
        P,
        `totalUnits one: totalUnits(productUrlList: ["${far.product}"]) product { productId } shipTo { city }`,
      ),
    ).toEqual({
      totalUnits: 63,
      one: 3,
      product: { productId: 'Multiple products' },
      shipTo: { city: 'Leeds' },
    });
  });

  it('gives the estimate as the receive date until the goods arrive', async () => {
    expect(await api.list('shipment', `shipmentUrl: ["${P}", "${T}"]`, 'receiveDate receiveDateActual')).toEqual([
      { receiveDate: '2025-01-10', receiveDateActual: '2025-01-10' },
      { receiveDate: '2090-03-01', receiveDateActual: null },
    ]);
  });

  it('keeps an address that was given', async () => {
    expect(await api.get('shipment', D, 'shipTo { city } statusExtended')).toEqual({
      shipTo: { city: 'Turin' },
      statusExtended: 'Editable',
    });
  });

  it('gives display forms on the account route', async () => {
    expect(
      await api.read(`{ shipment(shipmentUrl: "${S}") { type status subtotal shipDate } }`, {}, '/main/api/graphql'),
    ).toEqual({
      shipment: { type: 'Sale', status: 'Shipped', subtotal: '1,200.00', shipDate: '2/5/2025' },
    });
  });

  it('keeps some rows and drops others with each filter', async () => {
    const cases: [string, string[]][] = [
      ['type: ["Purchase", "TRANSFER"]', [P, T]],
      ['status: "SHIPMENT_SHIPPED"', [S, T]],
      [`origin: "${main.name}"`, [S, T, D]],
      [`destination: "${far.location}"`, [T]],
      [`product: "${far.sku}"`, [P, D]],
      [`party: "${customer}"`, [S]],
      [`carrier: "${carrier}"`, [S]],
      [`trackingCode: "${tag}-1z"`, [S]],
      [`orderUrl: "${order}"`, [S]],
      ['orderType: "SALES_ORDER"', [S]],
      [`orderOrderDate: ${on('2025-01-20')}`, [S]],
      [`packDate: ${on('2/3/2025')}`, [S]],
      [`shipDate: ${on('2025-02-20')}`, [T]],
      ['shipDateActual: { end: "2025-02-05" }', [S]],
      [`shipDateEstimated: ${on('2025-02-04')}`, [S]],
      ['receiveDate: { begin: "2025-01-09" }', [P, T]],
      ['receiveDateActual: { begin: "2025-01-09" }', [P]],
      ['receiveDateEstimated: { begin: "2025-01-09" }', [T]],
      ['connectionRelationSyncStatuses: "##crStatusNotPushed"', [P, T, D]],
      ['connectionRelationErrorDates: { begin: "2025-01-01" }', [S]],
      ['search: "glass FRAGILE"', [S, T]],
      ['search: "\\"fragile glass\\""', [S]],
      [`search: "${customer}"`, [S]],
      [`search: "${far.sku}"`, [P, D]],
      ['searchCustom: { terms: "SHIPMENT_INPUT", include: ["status"] }', [D]],
      [`searchCustom: { terms: "${D}", extend: ["originUrl"] }`, [S, T, D]],
    ];
    for (const [filters, expected] of cases) expect([filters, await ids(filters)]).toEqual([filters, expected]);
  });

  it('sorts by each field, with empty values first', async () => {
    const cases = {
      shipmentId: [D, P, S, T],
      trackingCode: [P, T, D, S],
      packDate: [P, T, D, S],
      shipDateActual: [P, D, S, T],
      shipDateEstimated: [P, T, D, S],
      receiveDateActual: [S, T, D, P],
      receiveDateEstimated: [S, D, P, T],
    };
    for (const [field, expected] of Object.entries(cases)) {
      expect([field, await ids(`sort: [{ field: "${field}" }]`)]).toEqual([field, expected]);
      expect(await ids(`sort: [{ field: "${field}", mode: "desc" }]`)).toEqual([...expected].reverse());
    }
  });

  it('sums units over the filtered set', async () => {
    const { metrics } = await summary(
      '',
      `count totalUnits most: totalUnits(operator: max) one: totalUnits(productUrlList: ["${far.sku}"])
      there: totalUnits(facilityUrlList: ["${far.name}"]) then: totalUnits(dateRange: { begin: "2025-02-01", end: "2025-02-28" })`,
    );
    expect(metrics).toEqual({ count: [4], totalUnits: [78], most: [63], one: [4], there: [10], then: [14] });
  });

  it('groups by product, location, month and type', async () => {
    const by = async (name: string) => {
      const { groups, metrics } = await summary(`(groupBy: "${name}")`, 'totalUnits');
      return Object.fromEntries(groups.map(({ labels }: any, i: number) => [labels[0], metrics.totalUnits[i]]));
    };
    expect(await by('product')).toEqual({ [main.sku]: 74, [far.sku]: 4 });
    expect(await by('location')).toEqual({ [main.name]: 78 });
    expect(await by('month')).toMatchObject({ '2025-01': 63, '2025-02': 14 });
    expect(await by('type')).toEqual({ Purchase: 63, Sale: 5, Transfer: 10 });
  });
});
