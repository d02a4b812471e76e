import { api, unique } from '../support/client';
import { pageThrough } from '../support/paging';
import { newSite } from '../support/site';

const tag = unique('B');
const [dear, cheap, started, canceled, draft] = [`${tag}a`, `${tag}b`, `${tag}c`, `${tag}d`, `${tag}e`];
const all = [dear, cheap, started, canceled, draft];
const mine = `buildId: ${JSON.stringify(all)}`;

async function arrange() {
  const [part, kit, other] = await Promise.all([newSite(), newSite(), newSite()]);
  const bin = await part.bin();
  const lines = [{ product: part.sku, quantity: 100, unitCost: 2 }];
  await api.write('varianceCreate', {
    type: 'FACILITY',
    facility: part.location,
    lines,
    commit: true,
    date: '2024-01-01',
  });
  await api.write('bomSet', { product: kit.sku, lines: [{ product: part.sku, quantity: 3 }] });
  const create = (buildId: string, quantity: number, more: object) =>
    api.write('buildCreate', { buildId, product: kit.sku, location: part.location, quantity, ...more });
  await create(dear, 2, {
    description: 'Spring run',
    lotIdToProduce: 'Z1',
    expiryDate: '2090-01-01',
    sublocationToProduce: bin,
    laborCost: 8,
    startDateEstimated: '2024-01-20',
    completeDateEstimated: '2024-01-25',
  });
  await api.write('buildStart', { id: dear, date: '2024-02-01' });
  await api.write('buildComplete', { id: dear, date: '2024-03-05' });
  await create(cheap, 5, {
    description: 'Autumn run',
    lotIdToProduce: 'A1',
    advanceTo: 'PRUN_COMPLETED',
    date: '2024-02-10',
  });
  await create(started, 1, { advanceTo: 'PRUN_STARTED', date: '2024-02-15' });
  await create(canceled, 1, {});
  await api.write('buildCancel', { id: canceled, date: '2024-04-01' });
  await create(draft, 7, {
    product: other.sku,
    location: other.location,
    components: [{ product: kit.sku, quantity: 1 }],
    startDateEstimated: '2090-05-01',
    completeDateEstimated: '2090-05-09',
  });
  return { part, kit, other, bin };
}

let data: Awaited<ReturnType<typeof arrange>>;
beforeAll(async () => void (data = await arrange()));

const moment = expect.stringMatching(/^\d{4}-.*Z$/);
const admin = { name: 'admin' };

it("shows a completed build's plan, dates, costs and people", async () => {
  const scalars = {
    description: 'Spring run',
    status: 'PRUN_COMPLETED',
    validation: '##good',
    quantityToProduce: 2,
    quantityProduced: 2,
    lotIdToProduceUnprefixed: 'Z1',
    startDate: '2024-02-01',
    startDateActual: '2024-02-01',
    startDateEstimated: '2024-01-20',
    completeDate: '2024-03-05',
    completeDateActual: '2024-03-05',
    completeDateEstimated: '2024-01-25',
    cancelDate: null,
    totalCogm: 20,
    totalCogmPerUnit: 10,
    startTransactionTimestamp: moment,
    completeTransactionTimestamp: moment,
    recordCreated: moment,
    recordLastUpdated: moment,
  };
  const users = ['startTransactionUser', 'completeTransactionUser', 'recordCreatedUser', 'recordLastUpdatedUser'];
  const fields = `${Object.keys(scalars).join(' ')} ${users.map((user) => `${user} { name }`).join(' ')}
    lotIdToProduce(formatter: "default") productToProduce { productId } sublocationToProduce { facilityUrl }
    itemList { edges { node { quantity cost product { productId } } } }`;
  expect(await api.get('build', dear, fields)).toEqual({
    ...scalars,
    ...Object.fromEntries(users.map((user) => [user, admin])),
    lotIdToProduce: 'Exp: Z1',
    productToProduce: { productId: data.kit.sku },
    sublocationToProduce: { facilityUrl: data.bin },
    itemList: { edges: [{ node: { quantity: 6, cost: 12, product: { productId: data.part.sku } } }] },
  });
});

it('falls back on the estimates, and shows who canceled', async () => {
  expect(await api.get('build', draft, 'startDate completeDate')).toEqual({
    startDate: '2090-05-01',
    completeDate: '2090-05-09',
  });
  expect(
    await api.get('build', canceled, 'cancelDate cancelTransactionTimestamp cancelTransactionUser { name }'),
  ).toEqual({
    cancelDate: '2024-04-01',
    cancelTransactionTimestamp: moment,
    cancelTransactionUser: admin,
  });
});

it('keeps and drops rows with each filter', async () => {
  const cases: [string, string[]][] = [
    [`buildUrl: "/main/api/build/${cheap}"`, [cheap]],
    [`productToProduce: "${data.other.sku}"`, [draft]],
    [`productToConsume: "${data.part.sku}"`, [dear, cheap, started, canceled]],
    [`sublocationToProduce: "${data.bin}"`, [dear]],
    [`location: "${data.other.name}"`, [draft]],
    ['status: ["Draft", "PRUN_STARTED"]', [started, draft]],
    ['startDateActual: { begin: "2024-02-10" }', [cheap, started]],
    ['startDateEstimated: { begin: "2090-05-01" }', [draft]],
    ['completeDateActual: { end: "2024-02-10" }', [cheap]],
    ['completeDateEstimated: { end: "2024-01-25" }', [dear]],
    ['recordCreated: { begin: "2024-01-01" }, recordLastUpdated: { begin: "2024-01-01" }', all],
    ['recordCreated: { end: "2024-01-01" }', []],
    ['recordLastUpdated: { end: "2024-01-01" }', []],
    ['search: "run z1"', [dear]],
    ['searchCustom: { terms: "spring", extend: ["productToProduceUrl"] }', [dear, cheap, started, canceled]],
  ];
  for (const [filter, ids] of cases) {
    const rows = await api.list('build', `${mine}, ${filter}`, 'buildId');
    expect([filter, rows.map(({ buildId }) => buildId)]).toEqual([filter, ids]);
  }
});

const unfinished = [started, canceled, draft];

it.each([
  ['buildId', all],
  ['recordCreated', all],
  ['recordLastUpdated', all],
  ['status', [draft, started, dear, cheap, canceled]],
  ['description', [...unfinished, cheap, dear]],
  ['lotIdToProduce', [...unfinished, dear, cheap]],
  ['lotIdToProduceUnprefixed', [...unfinished, cheap, dear]],
  ['totalCogm', [...unfinished, dear, cheap]],
  ['totalCogmPerUnit', [...unfinished, cheap, dear]],
  ['completeDateActual', [...unfinished, cheap, dear]],
  ['startDateActual', [canceled, draft, dear, cheap, started]],
  ['startDateEstimated', [cheap, started, canceled, dear, draft]],
  ['completeDateEstimated', [cheap, started, canceled, dear, draft]],
  ['cancelDate', [dear, cheap, started, draft, canceled]],
])('pages both ways by %s', async (field, ids) => {
  const sorted = (mode: string) => `${mine}, sort: [{ field: "${field}", mode: "${mode}" }]`;
  expect(await pageThrough(api, 'build', sorted('asc'), 'buildId')).toEqual(ids);
  expect(await pageThrough(api, 'build', sorted('desc'), 'buildId', true)).toEqual([...ids].reverse());
});

it('sums costs and quantities, whole and in groups', async () => {
  const { it: found } = await api.read(`{ it: buildViewConnection(${mine}) {
    summary { metrics { count totalCogm mean: totalCogm(operator: mean) quantityToProduce
      march: totalCogm(dateRange: { begin: "2024-03-01" }) away: count(facilityUrlList: "${data.other.location}") } }
    grouped: summary(groupBy: ["product", "location", "month"]) { groups { labels } metrics { totalCogm } } } }`);
  expect(found.summary.metrics).toEqual({
    count: [5],
    totalCogm: [50],
    mean: [25],
    quantityToProduce: [16],
    march: [20],
    away: [1],
  });
  const rows = found.grouped.groups.map(({ labels }: any, i: number) => [
    ...labels,
    found.grouped.metrics.totalCogm[i],
  ]);
  expect(rows).toEqual(
    expect.arrayContaining([
      [data.kit.sku, data.part.name, '2024-02', 30],
      [data.kit.sku, data.part.name, '2024-03', 20],
    ]),
  );
});
