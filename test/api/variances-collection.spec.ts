import { api, unique } from '../support/client';
import { pageThrough } from '../support/paging';
import { newSite } from '../support/site';

const tag = unique('V');
const [gain, mixed, count, canceled, draft] = ['a', 'b', 'c', 'd', 'e'].map((end) => `${tag}${end}`) as string[];
const all = [gain, mixed, count, canceled, draft];
const mine = `varianceId: ${JSON.stringify(all)}`;

async function arrange() {
  const product = { packing: '6/1', weight: 500, weightUnit: 'g', neq: 100, cbm: 0.01, standardCost: 3 };
  const [north, south] = await Promise.all([newSite({ product }), newSite()]);
  const bin = await north.bin();
  const order = await api.write('orderCreate', {
    type: 'PURCHASE_ORDER',
    destination: north.location,
    lines: [{ product: north.sku, quantity: 1 }],
  });
  const item = { product: north.sku, packing: '12/1', lotId: 'L7' };
  await api.write('shortCodeCreate', { code: tag, ...item });
  const create = (varianceId: unknown, type: string, facility: string, lines: object[], more: object) =>
    api.write('varianceCreate', { varianceId, type, facility, lines, commit: true, ...more });
  await create(
    gain,
    'SINGLE',
    bin,
    [{ ...item, quantity: 2, unitCost: 24, expiryDate: '2090-01-01', reason: 'Found' }],
    {
      date: '2024-01-10',
      note: 'Under the <stairs>',
      order,
    },
  );
  const lines = [
    { product: north.sku, quantity: 9, unitCost: 2, reason: 'Found' },
    { product: south.sku, quantity: 10, unitCost: 5, reason: 'Opening stock' },
  ];
  await create(mixed, 'FACILITY', south.location, lines, { date: '2024-02-10', note: 'Audit' });
  await create(count, 'FACILITY_COUNT', south.location, [{ product: south.sku, count: 7, reason: 'Lost' }], {
    date: '2024-02-20',
    note: 'Audit',
  });
  await create(canceled, 'FACILITY', south.location, [{ product: south.sku, quantity: 1 }], { date: '2024-03-01' });
  await api.write('varianceCancel', { id: canceled, date: '2024-03-02' });
  await create(draft, 'FACILITY', north.location, [{ product: north.sku, quantity: 3 }], { commit: false });
  return { north, south, bin, order };
}

let data: Awaited<ReturnType<typeof arrange>>;
beforeAll(async () => void (data = await arrange()));

const expectOf = async (id: unknown, expected: object, relations = '') => {
  const scalars = Object.entries(expected).filter(
    ([, value]) => value === null || typeof value !== 'object' || 'asymmetricMatch' in value,
  );
  expect(await api.get('variance', String(id), `${scalars.map(([name]) => name).join(' ')} ${relations}`)).toEqual(
    expected,
  );
};

it("shows a one-line variance's item, measures and people", async () => {
  const admin = { name: 'admin' };
  await expectOf(
    gain,
    {
      title: `Quick stock change ${gain}`,
      type: 'SINGLE',
      statusExtended: 'Committed',
      varianceDate: '2024-01-10',
      note: 'Under the <stairs>',
      reason: 'Found',
      lotId: 'L7',
      lotIdUnprefixed: 'L7',
      expiryDate: '2090-01-01',
      packing: '12/1',
      shortCode: tag,
      unitsPerCase: 12,
      quantity: 2,
      units: 24,
      quantityCaseStock: 2,
      quantityOpenStock: 0,
      quantityCaseOrCaseEquivalent: 2,
      weight: 12,
      nativeWeight: 12_000,
      neq: 2.4,
      nativeNeq: 2400,
      cbm: 0.24,
      cost: 72,
      totalValuation: 48,
      totalChangeValue: 48,
      totalCountValue: null,
      commitTransactionTimestamp: expect.stringMatching(/^\d{4}-.*Z$/),
      cancelTransactionTimestamp: null,
      product: { productId: data.north.sku },
      sublocationFacility: { facilityUrl: data.bin },
      order: { orderUrl: data.order },
      commitTransactionUser: admin,
      recordCreatedUser: admin,
      recordLastUpdatedUser: admin,
    },
    `product { productId } sublocationFacility { facilityUrl } order { orderUrl }
     commitTransactionUser { name } recordCreatedUser { name } recordLastUpdatedUser { name }`,
  );
  expect(await api.get('variance', String(gain), 'lotId(formatter: "default")')).toEqual({ lotId: 'Exp: L7' });
});

it('consolidates several lines, and lists the real ones', async () => {
  const items = [
    { reason: 'Found', quantity: 9, quantityCaseOrCaseEquivalent: 1.5, totalValuation: 18 },
    { reason: 'Opening stock', quantity: 10, quantityCaseOrCaseEquivalent: 10, totalValuation: 50 },
  ];
  await expectOf(
    mixed,
    {
      reason: 'Multiple reasons',
      quantityOpenStock: 19,
      totalValuation: 68,
      product: { productId: 'Multiple products' },
      itemList: { edges: items.map((node) => ({ node })) },
    },
    'product { productId } itemList { edges { node { reason quantity quantityCaseOrCaseEquivalent totalValuation } } }',
  );
});

it('shows what a count was worth, and who canceled a variance', async () => {
  await expectOf(count, { quantity: -3, totalChangeValue: -15, totalCountValue: 35 });
  await expectOf(
    canceled,
    { statusExtended: 'Canceled after commit', cancelDate: '2024-03-02', cancelTransactionUser: { name: 'admin' } },
    'cancelTransactionUser { name }',
  );
});

it('keeps and drops rows with each filter', async () => {
  const cases: [string, unknown[]][] = [
    [`product: "${data.north.sku}"`, [gain, mixed, draft]],
    [`sublocation: "${data.bin}"`, [gain]],
    [`sublocation: "${data.north.name}"`, [gain, draft]],
    ['reason: ["opening STOCK", "Lost"]', [mixed, count]],
    ['status: ["Editable", "PHSCL_INV_CANCELLED"]', [canceled, draft]],
    ['type: "Stock take"', [count]],
    ['varianceDate: { begin: "2024-02-10", end: "2/20/2024" }', [mixed, count]],
    [`varianceUrl: "/main/api/variance/${count}"`, [count]],
    [`order: "${data.order}"`, [gain]],
    ['search: "audit opening"', [mixed]],
    [`search: "${data.south.sku}"`, [mixed, count, canceled]],
    ['searchCustom: { terms: "opening", extend: ["sublocationFacilityUrl"] }', [mixed, count, canceled]],
  ];
  for (const [filter, ids] of cases) {
    const rows = await api.list('variance', `${mine}, ${filter}`, 'varianceId');
    expect([filter, rows.map(({ varianceId }) => varianceId)]).toEqual([filter, ids]);
  }
});

it.each([
  ['varianceId', all],
  ['varianceDate', all],
  ['recordCreated', all],
  ['recordLastUpdated', all],
  ['note', [canceled, draft, mixed, count, gain]],
])('pages both ways by %s', async (field, ids) => {
  const sorted = (mode: string) => `${mine}, sort: [{ field: "${field}", mode: "${mode}" }]`;
  expect(await pageThrough(api, 'variance', sorted('asc'), 'varianceId')).toEqual(ids);
  expect(await pageThrough(api, 'variance', sorted('desc'), 'varianceId', true)).toEqual([...ids].reverse());
});

it('sums committed value, and gives each group its own share', async () => {
  const summary = async (args: string, metrics: string) =>
    (
      await api.read(
        `{ it: varianceViewConnection(${mine}) { summary${args} { groups { labels } metrics { ${metrics} } } } }`,
      )
    ).it.summary;
  const valuesBy = async (dimension: string) => {
    const { groups, metrics } = await summary(`(groupBy: "${dimension}")`, 'totalValuation');
    return Object.fromEntries(groups.map(({ labels }: any, i: number) => [labels[0], metrics.totalValuation[i]]));
  };
  const { metrics } = await summary(
    '',
    `count totalValuation gross: totalValuation(transform: abs) least: totalValuation(operator: min)
     north: totalValuation(facilityUrlList: "${data.north.location}") early: units(dateRange: { end: "2024-01-31" })`,
  );
  expect(metrics).toEqual({ count: [5], totalValuation: [101], gross: [131], least: [-15], north: [48], early: [24] });
  expect(await valuesBy('product')).toEqual({ [data.north.sku]: 66, [data.south.sku]: 35 });
  expect(await valuesBy('reason')).toEqual({ Found: 66, 'Opening stock': 50, Lost: -15, null: 0 });
  expect(await valuesBy('location')).toEqual({ [data.north.name]: 48, [data.south.name]: 53 });
  expect(await valuesBy('type')).toEqual({ 'Quick stock change': 48, 'Stock change': 68, 'Stock take': -15 });
  expect(await valuesBy('month')).toMatchObject({ '2024-01': 48, '2024-02': 53 });
});
