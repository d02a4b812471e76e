import { unique } from '../support/client';
import { CLI, ownInstance } from '../support/instance';
import { operatorOf } from '../support/operator';
import { sql } from '../support/processes';
import { newSite } from '../support/site';

const instance = ownInstance();
const run = (command: string) => operatorOf(instance).node(CLI, command);
const write = (mutation: string, input: object) => instance.api.write(mutation, input);
const siteUnder = (costMethod?: string, more = {}) =>
  newSite({ client: instance.api, product: { costMethod, ...more } });
type Site = Awaited<ReturnType<typeof siteUnder>>;

const ROLES = 'inventory workInProgress costOfSales goodsReceived priceVariance buildVariance';
const freight = (id: string, amount: number, date?: string) => ({ id, adjustments: [{ amount }], date });

/** The accounts that the late bills of one shipment changed. */
async function lateJournal(shipment: string, begin: string, end = begin) {
  const { it } = await instance.api.read(`{ it: journalEntryViewConnection(documentUrl: "${shipment}",
    recordDate: { begin: "${begin}", end: "${end}" }) { summary { metrics { ${ROLES} } } } }`);
  return Object.fromEntries(
    Object.entries<number[]>(it.summary.metrics).flatMap(([role, [amount]]) => (amount ? [[role, amount]] : [])),
  );
}

const booksThrough = (day: string) =>
  instance.api.read(`{
    valuation(asOf: "${day}", groupBy: [LOCATION, PRODUCT]) { total groups { units value workInProgress } }
    journalEntryViewConnection(first: 1000, recordDate: { end: "${day}" }) { edges { node { debitAccount amount } } }
    stockHistoryViewConnection(first: 1000, recordDate: { end: "${day}" }) { edges { node {
      transactionCostSubtotal transactionAllocatedCostSubtotal valuationBalance warningList shipment { totalAverageCost } } } } }`);

const build = (from: Site, product: string, quantity: number, date: string, advanceTo = 'PRUN_COMPLETED') =>
  write('buildCreate', {
    product,
    quantity: 1,
    location: from.location,
    components: [{ product: from.product, quantity }],
    advanceTo,
    date,
  });

describe('a freight bill for a locked month', () => {
  afterEach(() => write('periodUnlock', {}));

  it.each([
    ['AVERAGE', { before: 240, after: 280 }, { inventory: 40, costOfSales: 10 }, 140],
    ['FIFO', { before: 260, after: 290 }, { inventory: 30, costOfSales: 20 }, 130],
    ['STANDARD', { before: 192, after: 192 }, { priceVariance: 50 }, 96],
  ])('is booked in the open one under %s', async (method, values, accounts, nextSale) => {
    const site = await siteUnder(method, { standardCost: 12 });
    const id = await site.buy(10, 10, { date: '2020-01-10' });
    await site.buy(10, 20, { date: '2020-01-12' });
    await site.sell(4, { date: '2020-01-25' });
    const sale = await site.sell(8, { date: '2020-02-20' });
    await write('periodLock', { through: '2020-01-31' });
    const locked = await booksThrough('2020-02-09');

    for (const date of [undefined, '2020-01-31'])
      expect(await instance.api.attempt('shipmentCostsUpdate', freight(id, 50, date))).toMatchObject({
        code: 'PERIOD_LOCKED',
      });
    await write('shipmentCostsUpdate', freight(id, 50, '2020-02-10'));

    expect(await booksThrough('2020-02-09')).toEqual(locked);
    expect(await site.figures('before: valuation(asOf: "2020-02-09") after: valuation(asOf: "2020-02-10")')).toEqual(
      values,
    );
    expect(await lateJournal(id, '2020-02-10')).toEqual({ goodsReceived: -50, ...accounts });
    expect(await instance.api.get('shipment', sale, 'totalAverageCost')).toEqual({ totalAverageCost: nextSale });
  });

  it('follows builds of every method, work in progress, returns and what is backdated afterwards', async () => {
    const [part, kit, box, spare] = await Promise.all([
      siteUnder('FIFO'),
      siteUnder('AVERAGE'),
      siteUnder('STANDARD', { standardCost: 25 }),
      siteUnder('FIFO'),
    ]);
    const id = await part.buy(10, 10, { date: '2021-01-05' });
    await build(part, kit.product, 2, '2021-01-10');
    await build(part, box.product, 2, '2021-01-11');
    const started = await build(part, kit.product, 1, '2021-01-12', 'PRUN_STARTED');
    const saleShipment = await part.sell(1, { date: '2021-01-13' });
    await write('periodLock', { through: '2021-01-31' });
    const locked = await booksThrough('2021-01-31');

    await write('shipmentCostsUpdate', freight(id, 50, '2021-02-10'));
    const booked = { goodsReceived: -50, inventory: 30, workInProgress: 5, buildVariance: 10, costOfSales: 5 };
    expect(await lateJournal(id, '2021-02-10')).toEqual(booked);
    const inProgress = (asOf: string) => `valuation(asOf: "${asOf}", location: "${part.name}") { workInProgress }`;
    expect(await instance.api.read(`{ a: ${inProgress('2021-02-09')} b: ${inProgress('2021-02-10')} }`)).toEqual({
      a: { workInProgress: 10 },
      b: { workInProgress: 15 },
    });

    await build(part, spare.product, 1, '2021-02-05');
    expect(await spare.figures('was: valuation(asOf: "2021-02-09") valuation')).toEqual({ was: 10, valuation: 15 });
    await write('buildComplete', { id: started, date: '2021-02-15' });
    expect(await kit.figures('valuation')).toEqual({ valuation: 45 });
    await write('shipmentCreate', part.purchaseInput(1, { type: 'SALES_RETURN', saleShipment, date: '2021-02-16' }));
    await write('shipmentCostsUpdate', freight(id, 30, '2021-03-10'));
    expect(await part.figures('was: valuation(asOf: "2021-03-09") costLayers { units unitCost }')).toEqual({
      was: 60,
      costLayers: [
        { units: 3, unitCost: 13 },
        { units: 1, unitCost: 13 },
      ],
    });
    expect(await instance.api.attempt('shipmentCostsUpdate', freight(id, 1, '2021-03-01'))).toMatchObject({
      path: 'date',
      reason: expect.stringContaining('2021-03-10'),
    });
    expect(await booksThrough('2021-01-31')).toEqual(locked);
  });

  it('reaches a transfer that was sent then, which can still be called off', async () => {
    const [site, far] = await Promise.all([siteUnder('FIFO'), siteUnder()]);
    await site.buy(2, 10, { date: '2022-01-05' });
    await site.buy(8, 20, { date: '2022-01-06' });
    const id = await site.sell(4, { type: 'TRANSFER', destination: far.location, date: '2022-01-10' });
    await write('periodLock', { through: '2022-01-31' });
    await write('shipmentCostsUpdate', freight(id, 8, '2022-02-10'));
    expect(await site.figures('was: valuation(asOf: "2022-02-09") costLayers { value }')).toEqual({
      was: 180,
      costLayers: [{ value: 24 }, { value: 164 }],
    });
    await write('shipmentCancel', { id });
    expect(await site.figures('was: valuation(asOf: "2022-02-10") valuation')).toEqual({ was: 188, valuation: 180 });
  });
});

describe("the company's method", () => {
  afterAll(() => write('companyUpdate', { costMethod: 'AVERAGE' }));

  it('is the default for new products only', async () => {
    const old = await siteUnder();
    await write('companyUpdate', { costMethod: 'FIFO' });
    const methods = [old, await siteUnder(), await siteUnder('AVERAGE')].map((site) => site.figures('costMethod'));
    expect((await Promise.all(methods)).map(({ costMethod }) => costMethod)).toEqual(['AVERAGE', 'FIFO', 'AVERAGE']);
    await write('companyUpdate', { costMethod: 'STANDARD' });
    expect(await instance.api.attempt('productCreate', { productId: unique('P') })).toMatchObject({
      path: 'standardCost',
    });
  });
});

describe('more layers than a replay keeps in memory', () => {
  it('are read back as they are needed, less what went back to the supplier', async () => {
    const site = await siteUnder('FIFO');
    const lines = (count: number, unitPrice: number) =>
      Array.from({ length: count }, () => ({ product: site.product, quantity: 1, unitPrice }));
    const order = await write('orderCreate', {
      type: 'PURCHASE_ORDER',
      destination: site.location,
      commit: true,
      lines: [{ product: site.product, quantity: 10, unitPrice: 100 }],
    });
    for (const price of [1, 2, 3]) await site.buy(1, 0, { lines: lines(1000, price), date: `2023-01-0${price}` });
    await site.buy(10, 100, { order, date: '2023-01-04' });
    await site.sell(4, { type: 'PURCHASE_RETURN', order, date: '2023-01-05' });
    for (const price of [6, 7]) await site.buy(1, 0, { lines: lines(1000, price), date: `2023-01-0${price}` });
    const sale = await site.sell(3008, { date: '2023-01-10' });
    const cost = async () => (await instance.api.get('shipment', sale, 'totalAverageCost')).totalAverageCost;
    expect(await cost()).toBe(6000 + 600 + 12);
    await site.buy(3, 50, { date: '2022-12-31' });
    expect(await cost()).toBe(150 + 6000 + 500);
    expect(await site.figures('valuation')).toEqual({ valuation: 100 + 13_000 });
  });
});

describe('verify and rebuild', () => {
  it('agree with all of that, and restore lost layers and late costs', async () => {
    expect(await run('verify')).toBe('No differences.\n');
    const books = () =>
      instance.api.read('{ productViewConnection { edges { node { costLayers { units value } } } } }');
    const before = await books();
    await sql(
      instance.databaseUrl,
      `UPDATE stock_ledger.entry_cost SET detail = NULL WHERE at < '2021-06-01';
       UPDATE stock_ledger.entry_cost SET is_layer = false, reached = NULL WHERE at >= '2022-01-01' AND at < '2022-06-01'`,
    );
    const { stdout } = await run('verify').catch((error) => error);
    expect(stdout).toContain('has the right cost, but the wrong layers, method or late costs');
    await run('rebuild');
    expect(await books()).toEqual(before);
    expect(await run('verify')).toBe('No differences.\n');
  });
});
