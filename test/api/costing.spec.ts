import { api, unique } from '../support/client';
import { newSite } from '../support/site';

const loose = () => newSite({ facility: { allowNegativeStock: true } });
const warnings = async (site: Awaited<ReturnType<typeof newSite>>) =>
  (await site.history('warningList')).map(({ warningList }) => warningList.join().replaceAll('##shWarning', ''));

describe('costing', () => {
  it('never rounds the average before multiplying it', async () => {
    const site = await newSite();
    await site.buy(300_000, 0, { adjustments: [{ amount: 100, allocateBy: 'QUANTITY' }] });
    expect(await api.get('shipment', await site.sell(150_000), 'totalAverageCost')).toEqual({ totalAverageCost: 50 });
  });

  it('keeps the last average, and no value, at zero units', async () => {
    const site = await newSite();
    await site.buy(3, '3.333333');
    for (let i = 0; i < 3; i++) await site.sell(1);
    expect(await site.figures()).toEqual({ stockOnHand: 0, averageCost: 3.333333, valuation: 0 });
  });

  it('carries a late freight bill through a return and two levels of builds, into their sorts and summaries', async () => {
    const site = await newSite();
    const purchase = await site.buy(10, 10, { date: '2024-03-01' });
    const saleShipment = await site.sell(10, { date: '2024-03-02' });
    await api.write(
      'shipmentCreate',
      site.purchaseInput(4, { type: 'SALES_RETURN', saleShipment, date: '2024-03-03' }),
    );
    const [part, kit] = [unique('PART'), unique('KIT')];
    await api.attempt('productCreateMany', [{ productId: part }, { productId: kit }]);
    const build = (product: string, from: string, date: string) =>
      api.write('buildCreate', {
        product,
        quantity: 2,
        location: site.location,
        components: [{ product: from, quantity: 2 }],
        laborCost: 1,
        advanceTo: 'PRUN_COMPLETED',
        date,
      });
    await build(part, site.sku, '2024-03-04');
    await build(kit, part, '2024-03-05');
    await api.write('shipmentCostsUpdate', { id: purchase, adjustments: [{ amount: 50 }] });
    expect(await api.get('product', kit, 'valuation')).toEqual({ valuation: 32 });
    const { it } =
      await api.read(`{ it: buildViewConnection(productToProduce: ["${part}", "${kit}"], sort: { field: "totalCogm", mode: "desc" }) {
      edges { node { totalCogm } } summary { metrics { totalCogm } } } }`);
    expect(it).toEqual({
      edges: [{ node: { totalCogm: 32 } }, { node: { totalCogm: 31 } }],
      summary: { metrics: { totalCogm: [63] } },
    });
  });

  it('appends corrections to the journal, and leaves the lines that were read as they were', async () => {
    const site = await newSite();
    const purchase = await site.buy(10, 10, { date: '2024-03-01' });
    const sale = await site.sell(4, { date: '2024-03-02' });
    const journal = () =>
      api.list(
        'journalEntry',
        `documentUrl: ["${purchase}", "${sale}"]`,
        'recordDate debitRole creditRole amount correction',
      );
    const before = await journal();
    await api.write('shipmentCostsUpdate', { id: purchase, prices: [{ product: site.sku, unitPrice: 8 }] });
    expect(await journal()).toEqual([
      ...before,
      { recordDate: '2024-03-01', debitRole: 'goodsReceived', creditRole: 'inventory', amount: 20, correction: true },
      { recordDate: '2024-03-02', debitRole: 'inventory', creditRole: 'costOfSales', amount: 8, correction: true },
    ]);
    expect(before.map(({ amount }) => amount)).toEqual([100, 40]);
  });
});

describe('warnings', () => {
  it('marks a sale with no stock and no average, and the receipt that then sets the cost', async () => {
    const site = await loose();
    await site.sell(2);
    await site.buy(5, 3);
    expect(await warnings(site)).toEqual(['UnitsNegative,AverageCost', 'ExpectedResultingCostMismatch']);
    expect(
      await site.history(
        'transactionCostPerUnit transactionCostSubtotal',
        'warning: "Expected/resulting cost mismatch"',
      ),
    ).toEqual([{ transactionCostPerUnit: 3, transactionCostSubtotal: 9 }]);
  });

  it('marks a purchase with no price until the price comes', async () => {
    const site = await newSite();
    await site.buy(1, 4);
    const id = await site.buy(1);
    expect([await warnings(site), (await site.figures()).valuation]).toEqual([['', 'PurchasePrice'], 8]);
    await api.write('shipmentCostsUpdate', { id, prices: [{ product: site.sku, unitPrice: 6 }] });
    expect(await warnings(site)).toEqual(['', '']);
  });

  it('marks an average that is set on no units', async () => {
    const site = await newSite();
    await api.write('averageCostChange', { product: site.sku, averageCost: 5 });
    expect(await warnings(site)).toEqual(['ValueAppliedToZeroQuantity']);
    expect(await site.figures()).toEqual({ stockOnHand: 0, averageCost: 5, valuation: 0 });
  });

  it('marks a dip in the past at one location, until a backdated receipt fills it', async () => {
    const site = await newSite();
    await site.buy(9, 1, { date: '2024-01-01', destination: (await newSite()).location });
    await site.buy(5, 1, { date: '2024-01-05' });
    await site.sell(2, { date: '2024-01-03' });
    expect(await warnings(site)).toEqual(['', 'UnitsNegative', '']);
    await site.buy(2, 1, { date: '2024-01-02' });
    expect(await warnings(site)).toEqual(['', '', '', '']);
  });

  it('marks a sale that takes reserved stock where negative stock is allowed', async () => {
    const site = await loose();
    await site.buy(5, 1);
    await api.write('orderCreate', {
      type: 'SALES_ORDER',
      origin: site.location,
      commit: true,
      lines: [{ product: site.sku, quantity: 4 }],
    });
    await site.sell(3);
    expect(await warnings(site)).toEqual(['', 'UnitsNegative']);
  });
});

describe('time', () => {
  it('refuses a future date, and a step dated before the one that it follows', async () => {
    const site = await newSite();
    await site.buy(5, 1, { date: '2024-01-01' });
    expect(await api.attempt('shipmentCreate', site.saleInput(1, { date: '2999-01-01' }))).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'date',
    });
    const saleShipment = await site.sell(2, { date: '2024-01-05' });
    const early = site.purchaseInput(1, { type: 'SALES_RETURN', saleShipment, date: '2024-01-04' });
    expect(await api.attempt('shipmentCreate', early)).toMatchObject({ code: 'INVALID_INPUT', path: 'date' });
  });

  it('takes a late sale that explains what a count wrote off, and keeps the count true', async () => {
    const site = await newSite();
    await site.buy(3, 2, { date: '2024-01-01' });
    const count = await api.write('varianceCreate', {
      type: 'FACILITY_COUNT',
      facility: site.location,
      commit: true,
      date: '2024-01-05',
      lines: [{ product: site.sku, count: 0 }],
    });
    const id = await site.sell(3, { date: '2024-01-02' });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 0, valuation: 0 });
    expect(await api.get('variance', count, 'quantity')).toEqual({ quantity: 0 });
    await api.write('shipmentCancel', { id });
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 0 });
    expect(await api.get('variance', count, 'quantity')).toEqual({ quantity: -3 });
  });

  it('gives opening and closing rows, and running totals within a location', async () => {
    const [site, other] = await Promise.all([newSite(), newSite()]);
    await site.buy(10, 1, { date: '2024-01-01' });
    await site.buy(10, 3, { date: '2024-02-02', destination: other.location });
    await site.sell(4, { date: '2024-02-03' });
    await site.sell(1, { date: '2024-03-01' });
    const filters = `location: "${site.name}", recordDate: { begin: "2/1/2024", end: "2024-02-29" }, summaryRows: ["Initial summary", "Ending summary"]`;
    expect(await site.history('index rowType recordDate runningTotalQuantity valuationBalance', filters)).toEqual([
      {
        index: 1,
        rowType: '##rowInitialSummary',
        recordDate: '2024-02-01',
        runningTotalQuantity: 10,
        valuationBalance: 10,
      },
      {
        index: 2,
        rowType: '##rowTransaction',
        recordDate: '2024-02-03',
        runningTotalQuantity: 6,
        valuationBalance: 32,
      },
      {
        index: 3,
        rowType: '##rowEndingSummary',
        recordDate: '2024-02-29',
        runningTotalQuantity: 6,
        valuationBalance: 32,
      },
    ]);
  });

  it('shows pending and canceled entries only when asked, and counts them nowhere', async () => {
    const site = await newSite();
    await site.buy(5, 1);
    await api.write('shipmentCancel', { id: await site.sell(1) });
    const id = await site.sell(2, { advanceTo: undefined });
    const all = async () =>
      (
        await site.history(
          'units transactionStatus(formatter: "default")',
          'transactionStatus: "##transactionFilterAll"',
        )
      ).map(Object.values);
    expect(await all()).toEqual([
      [5, 'Posted'],
      [-1, 'Canceled'],
      [-2, 'Pending'],
    ]);
    expect([await site.history('units'), await site.figures('stockOnHand')]).toEqual([
      [{ units: 5 }],
      { stockOnHand: 5 },
    ]);
    await api.write('shipmentShip', { id });
    expect(await all()).toEqual([
      [5, 'Posted'],
      [-1, 'Canceled'],
      [-2, 'Posted'],
    ]);
  });

  it('values stock as of a date, by location and category, in shares that add up', async () => {
    const category = unique('Tools');
    const [site, other] = await Promise.all([newSite({ product: { category } }), newSite()]);
    await site.buy(3, 0, { date: '2024-01-01', adjustments: [{ amount: 10, allocateBy: 'QUANTITY' }] });
    await api.write('quickTransferCreate', {
      origin: site.name,
      destination: other.name,
      date: '2024-01-02',
      lines: [{ product: site.sku, quantity: 2 }],
    });
    await site.sell(1);
    const { valuation } =
      await api.read(`{ valuation(asOf: "2024-01-02", location: ["${site.name}", "${other.name}"], groupBy: [LOCATION, CATEGORY]) {
      value groups { location { name } category units } } }`);
    expect(valuation).toEqual({
      value: 10,
      groups: [
        { location: { name: other.name }, category, units: 2 },
        { location: { name: site.name }, category, units: 1 },
      ],
    });
    expect(await api.list('stock', `product: "${site.sku}", asOf: "2024-01-01"`, 'quantity valuation')).toEqual([
      { quantity: 3, valuation: 10 },
    ]);
  });
});
