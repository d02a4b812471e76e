import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();
const dayAgo = (days: number) => daysAgo(days).slice(0, 10);
const party = (role: string) => api.write('partyCreate', { name: unique(role), roles: [role] });
const report = async (name: string, args: string, fields: string, client = api) =>
  (await client.read(`{ it: ${name}(${args}) { ${fields} } }`)).it;

type Site = Awaited<ReturnType<typeof newSite>>;

const sell = (site: Site, quantity: number, unitPrice: number | undefined, date: string, more = {}) =>
  site.sell(quantity, { date, line: { unitPrice }, ...more });
const margin = (site: Site, args = '', fields = 'units revenue cost margin') =>
  report('marginReport', `location: "${site.location}" ${args}`, fields);

async function expectJournalToAgree(site: Site) {
  const { it } = await api.read(
    `{ it: journalEntryViewConnection { summary { metrics { costOfSales(facilityUrlList: "${site.location}") } } } }`,
  );
  expect([(await margin(site)).cost]).toEqual(it.summary.metrics.costOfSales);
}

describe('the margin report', () => {
  let site: Site;
  let customer: string;
  const category = unique('Tools');

  beforeAll(async () => {
    [site, customer] = await Promise.all([newSite({ product: { category } }), party('CUSTOMER')]);
    await site.buy(100, 4, { date: '2021-01-05' });
    const adjustments = [{ description: 'Discount', amount: -10 }];
    const saleShipment = await sell(site, 10, 10, '2021-01-31', { party: customer, adjustments });
    await sell(site, 5, 12, '2021-02-01');
    await sell(site, 1, undefined, '2021-02-02');
    await api.write('shipmentCreate', {
      ...site.purchaseInput(2, { date: '2021-02-03' }),
      type: 'SALES_RETURN',
      saleShipment,
    });
    await api.write('shipmentCancel', { id: await sell(site, 7, 99, '2021-02-04') });
    await sell(site, 3, 99, '2021-02-05', { advanceTo: 'SHIPMENT_PACKED' });
  });

  it('counts discounts and returns, and neither what is canceled nor what is only packed', async () => {
    expect(
      await margin(site, '', 'units revenue cost margin unpricedUnits rows { label title url marginPercent }'),
    ).toEqual({
      units: 14,
      revenue: 130,
      cost: 56,
      margin: 74,
      unpricedUnits: 1,
      rows: [{ label: site.sku, title: 'Hinge', url: site.product, marginPercent: 56.923077 }],
    });
    await expectJournalToAgree(site);
  });

  it('breaks the same totals down in each way', async () => {
    const by = async (name: string, field = 'label') =>
      (await margin(site, `groupBy: ${name}`, `rows { ${field} revenue cost }`)).rows.map(Object.values);
    expect(await by('MONTH')).toEqual([
      ['2021-01', 90, 40],
      ['2021-02', 40, 16],
    ]);
    expect(await by('CUSTOMER', 'url')).toEqual([
      [customer, 70, 32],
      [null, 60, 24],
    ]);
    expect(await by('CATEGORY')).toEqual([[category, 130, 56]]);
    expect(await by('LOCATION')).toEqual([[site.name, 130, 56]]);
    expect(await by('DOCUMENT', 'date')).toEqual([
      ['2021-01-31', 90, 40],
      ['2021-02-01', 60, 20],
      ['2021-02-02', 0, 4],
      ['2021-02-03', -20, -8],
    ]);
  });

  it('takes each filter, with both ends of a range', async () => {
    const revenueOf = async (args: string) => Object.values(await margin(site, args, 'revenue cost'));
    expect(await revenueOf('dateRange: { begin: "2021-01-31", end: "2021-02-01" }')).toEqual([150, 60]);
    expect(await revenueOf(`customer: "${customer}"`)).toEqual([70, 32]);
    expect(await revenueOf('customer: ""')).toEqual([60, 24]);
    expect(await revenueOf(`product: "${site.sku}" category: "${category.toUpperCase()}"`)).toEqual([130, 56]);
    expect(await revenueOf('category: ""')).toEqual([0, 0]);
  });

  it('follows a backdated receipt, late prices, and a sale that went out before its goods came in', async () => {
    const shop = await newSite({ facility: { allowNegativeStock: true } });
    const receipt = await shop.buy(10, 2, { date: '2021-03-02' });
    const sale = await sell(shop, 15, 5, '2021-03-03');
    await shop.buy(10, 3, { date: '2021-03-04' });
    expect(await margin(shop)).toEqual({ units: 15, revenue: 75, cost: 35, margin: 40 });
    await expectJournalToAgree(shop);
    await shop.buy(10, 6, { date: '2021-03-01' });
    await api.write('shipmentCostsUpdate', { id: receipt, prices: [{ product: shop.product, unitPrice: 4 }] });
    await api.write('shipmentCostsUpdate', { id: sale, prices: [{ product: shop.product, unitPrice: 6 }] });
    expect(await margin(shop)).toEqual({ units: 15, revenue: 90, cost: 75, margin: 15 });
    await expectJournalToAgree(shop);
  });

  it.each(['AVERAGE', 'FIFO'])(
    'gives late bills to the sales that they change, on their own dates (%s)',
    async (costMethod) => {
      const shop = await newSite({ product: { costMethod } });
      const id = await shop.buy(10, 2);
      const buyer = await party('CUSTOMER');
      await shop.sell(4, { party: buyer });
      for (const unitPrice of [3, 5])
        await api.write('shipmentCostsUpdate', { id, date: dayAgo(0), prices: [{ product: shop.product, unitPrice }] });
      const { rows } = await margin(shop, `customer: "${buyer}" groupBy: DOCUMENT`, 'rows { units cost }');
      expect(rows).toEqual([
        { units: 4, cost: 8 },
        { units: 0, cost: 12 },
      ]);
      expect(await shop.figures('lastPurchaseLandedCostPerUnit')).toEqual({ lastPurchaseLandedCostPerUnit: 5 });
    },
  );

  it.each(['FIFO', 'STANDARD'])('agrees with the journal under %s', async (costMethod) => {
    const shop = await newSite({ facility: { allowNegativeStock: true }, product: { costMethod, standardCost: 5 } });
    await shop.buy(10, 2, { adjustments: [{ description: 'Freight', amount: 7 }] });
    await shop.sell(14);
    await shop.buy(10, 9);
    await api.write('shipmentCreate', {
      ...shop.saleInput(2, { adjustments: [{ description: 'Van', amount: 3 }] }),
      type: 'TRANSFER',
      destination: await shop.bin(),
    });
    await api.write('shipmentCreate', { ...shop.saleInput(2, { line: { unitPrice: 1 } }), type: 'PURCHASE_RETURN' });
    expect((await margin(shop)).cost).toBe(costMethod === 'FIFO' ? 63 : 70);
    await expectJournalToAgree(shop);
  });

  it("gives revenue in the company's currency, and counts consolidated sales once", async () => {
    const shop = await newSite();
    await shop.buy(10, 1, { date: '2021-04-01' });
    await sell(shop, 2, 10, '2021-04-02', { currency: 'CHF', exchangeRate: '1.25' });
    const shipments = [await sell(shop, 1, 3, '2021-04-03'), await sell(shop, 1, 4, '2021-04-03')];
    await api.write('shipmentConsolidate', { shipments });
    expect(await margin(shop, '', 'units revenue')).toEqual({ units: 4, revenue: 32 });
  });

  it('refuses a range that runs backwards, and a bin', async () => {
    await expect(margin(site, 'dateRange: { begin: "2021-02-01", end: "2021-01-01" }')).rejects.toThrow(
      'Swap its dates',
    );
    await expect(report('marginReport', `location: "${await site.bin()}"`, 'cost')).rejects.toThrow(
      `Ask for ${site.name}`,
    );
  });
});

describe('the slow stock report', () => {
  it("gives each product's pace in the period, and puts what did not move first", async () => {
    const site = await newSite();
    const idle = await api.write('productCreate', { productId: unique('IDLE') });
    await site.buy(10, 7, { date: '2021-01-01', line: { product: idle } });
    await site.sell(2, { date: '2021-01-02', line: { product: idle } });
    await site.buy(100, 2, { date: '2021-01-01' });
    await sell(site, 40, 5, '2021-06-06T00:00:00Z');
    await sell(site, 1, 5, '2021-06-11');
    const fields = `idleProducts idleValue value classes { abcClass products }
      rows { product { productUrl } idle units value unitsSold lastSale daysOfCover turnover abcClass }`;
    expect(
      await report(
        'slowStockReport',
        `location: "${site.location}" dateRange: { begin: "2021-06-01", end: "2021-06-10" }`,
        fields,
      ),
    ).toEqual({
      idleProducts: 1,
      idleValue: 56,
      value: 176,
      classes: [
        { abcClass: 'A', products: 1 },
        { abcClass: 'B', products: 0 },
        { abcClass: 'C', products: 1 },
      ],
      rows: [
        {
          product: { productUrl: idle },
          idle: true,
          units: 8,
          value: 56,
          unitsSold: 0,
          lastSale: '2021-01-02',
          daysOfCover: null,
          turnover: 0,
          abcClass: 'C',
        },
        // Four a day, with 80 held on average.
        {
          product: { productUrl: site.product },
          idle: false,
          units: 60,
          value: 120,
          unitsSold: 40,
          lastSale: '2021-06-06',
          daysOfCover: 15,
          turnover: 18.25,
          abcClass: 'A',
        },
      ],
    });
  });
});

describe('the stock age report', () => {
  it('dates stock by its receipts, through moves and transfers, now and on a past day', async () => {
    const [site, shop] = [await newSite(), await newSite()];
    const old = await site.buy(10, 1, { date: daysAgo(400) });
    for (let day = 50; day > 44; day--) await site.buy(1, 9, { date: daysAgo(day) });
    await site.sell(2, { date: daysAgo(20) });
    const { lines } = site.saleInput(3);
    await api.write('quickTransferCreate', { origin: site.location, destination: await site.bin(), lines });
    await api.write('shipmentCreate', { ...site.saleInput(3), type: 'TRANSFER', destination: shop.location });
    const ages = (args: string, fields: string) => report('stockAgeReport', `product: "${site.sku}" ${args}`, fields);
    expect(await ages('bands: [30, 60]', 'units value bands { fromDays toDays units value }')).toEqual({
      units: 14,
      value: 56,
      bands: [
        { fromDays: 0, toDays: 30, units: 0, value: 0 },
        { fromDays: 31, toDays: 60, units: 6, value: 24 },
        { fromDays: 61, toDays: null, units: 8, value: 32 },
      ],
    });
    expect(await ages(`location: "${shop.location}"`, 'rows { receipts { documentUrl days units } }')).toEqual({
      rows: [{ receipts: [{ documentUrl: old, days: 400, units: 3 }] }],
    });
    expect(await ages(`asOf: "${dayAgo(100)}"`, 'units value averageAge')).toEqual({
      units: 10,
      value: 10,
      averageAge: 300,
    });
    await expect(ages('bands: [60, 30]', 'units')).rejects.toThrow('rising numbers of days');
  });
});

describe('the lateness reports', () => {
  it('list what is past its date, and judge a supplier by the last receipt of each order', async () => {
    const [site, supplier] = await Promise.all([newSite(), party('SUPPLIER')]);
    const order = (
      due: number,
      more: object = { type: 'PURCHASE_ORDER', destination: site.location, party: supplier },
    ) =>
      api.write('orderCreate', {
        orderDate: dayAgo(30),
        dueDate: dayAgo(due),
        commit: true,
        lines: site.saleInput(10).lines,
        ...more,
      });
    const [punctual, late, partial] = [await order(20), await order(15), await order(10)];
    await site.buy(10, 1, { order: punctual, date: dayAgo(20) });
    await site.buy(5, 1, { order: late, date: dayAgo(16) });
    await site.buy(5, 1, { order: late, date: dayAgo(11) });
    await site.buy(4, 1, { order: partial, date: dayAgo(10) });
    await order(0);
    await api.write('orderCancel', { id: await order(9) });
    const packed = await order(2, { type: 'SALES_ORDER', origin: site.location });
    await site.sell(10, { order: packed, advanceTo: 'SHIPMENT_PACKED' });

    const overdue = async (args = '') =>
      (
        await report('lateOrderReport', `location: "${site.location}" ${args}`, 'rows { orderUrl daysLate openUnits }')
      ).rows.map(Object.values);
    expect(await overdue()).toEqual([
      [partial, 10, 6],
      [packed, 2, 10],
    ]);
    for (const args of ['type: "PURCHASE_ORDER"', `party: "${supplier}"`, `dateRange: { end: "${dayAgo(10)}" }`])
      expect(await overdue(args)).toEqual([[partial, 10, 6]]);
    expect(
      await report(
        'onTimeReport',
        `supplier: "${supplier}"`,
        'count percentOnTime averageDaysLate rows { orders { orderUrl outcome } }',
      ),
    ).toEqual({
      count: 3,
      percentOnTime: 33.3,
      averageDaysLate: 7,
      rows: [
        {
          orders: [
            { orderUrl: punctual, outcome: 'ON_TIME' },
            { orderUrl: late, outcome: 'LATE' },
            { orderUrl: partial, outcome: 'OVERDUE' },
          ],
        },
      ],
    });
  });
});

it('shows margins and values only to those who may see costs', async () => {
  const [site, viewer] = await Promise.all([newSite(), newUser('viewer')]);
  await site.buy(3, 2);
  const asViewer = (name: string, fields: string) => report(name, `location: "${site.location}"`, fields, viewer);
  expect(await asViewer('slowStockReport', 'rows { units }')).toEqual({ rows: [{ units: 3 }] });
  expect(await asViewer('stockAgeReport', 'units')).toEqual({ units: 3 });
  const hidden = {
    marginReport: ['revenue'],
    slowStockReport: ['value', 'idleValue', 'classes { value }', 'rows { value }'],
    stockAgeReport: ['value', 'bands { value }', 'rows { value }', 'rows { receipts { value } }'],
  };
  for (const [name, selections] of Object.entries(hidden))
    for (const fields of selections) await expect(asViewer(name, fields)).rejects.toThrow('permission to see costs');
  await expect(viewer.get('product', site.sku, 'lastPurchaseLandedCostPerUnit')).rejects.toThrow(
    'permission to see costs',
  );
});

describe("a product under Finale's names", () => {
  const onFinale = (query: string, variables = {}) => api.read(query, variables, '/main/api/graphql');
  const shown = async ({ sku }: Site, fields: string) =>
    (await onFinale(`{ product(productUrl: "${sku}") { ${fields} } }`)).product;

  it('has its stock, in all and at one facility', async () => {
    const site = await newSite();
    const [ten, two] = [await site.bin({ name: `${site.name} 10` }), await site.bin({ name: `${site.name} 2` })];
    await site.buy(1500, 1, { destination: ten });
    await site.buy(5, 1, { destination: two });
    const order = { commit: true, lines: site.saleInput(7).lines };
    await api.write('orderCreate', { ...order, type: 'SALES_ORDER', origin: site.location });
    await api.write('orderCreate', { ...order, type: 'PURCHASE_ORDER', destination: site.location });
    const suffix = (url: string) => `M${url.replaceAll('/', '').slice(1)}`;
    const expected = {
      unitsInStock: '1,505',
      stockQuantityOnHandUnits: '1,505',
      stockReservationsUnits: '7',
      stockOnOrderUnits: '7',
      stockRemainingAfterReservationsUnits: '1,498',
      stockSublocationSummary: `${site.name} 2 (5), ${site.name} 10 (1,500)`,
      [`stockColumnQuantityOnHandUnits${suffix(two)}`]: '5',
      [`stockColumnReservationsUnits${suffix(site.location)}`]: '7',
      [`stockColumnOnOrderUnits${suffix(two)}`]: '0',
    };
    expect(await shown(site, Object.keys(expected).join(' '))).toEqual(expected);
    expect(await shown(site, `raw: stockColumnQuantityOnHandUnits${suffix(ten)}(formatter: "none")`)).toEqual({
      raw: 1500,
    });
  });

  it('has its sales and use of late, and the cost of its last priced receipt', async () => {
    const site = await newSite();
    await site.buy(1000, 9, { date: daysAgo(300) });
    const lines = [10, 0].map((unitPrice) => ({ product: site.product, quantity: 5, unitPrice }));
    await site.buy(1, 1, { date: daysAgo(250), lines, adjustments: [{ description: 'Freight', amount: 5 }] });
    await site.buy(1, undefined, { date: daysAgo(240) });
    const sales = { 6.99: 1, 7.01: 2, 45: 4, 89: 8, 179: 16, 181: 32 };
    for (const [days, units] of Object.entries(sales)) await site.sell(units, { date: daysAgo(Number(days)) });
    await api.write('shipmentCancel', { id: await site.sell(100) });
    await api.write('buildCreate', {
      product: await api.write('productCreate', { productId: unique('KIT') }),
      quantity: 1,
      location: site.location,
      components: [{ product: site.product, quantity: 30 }],
      advanceTo: 'PRUN_COMPLETED',
    });
    const soldIn = (month: string) =>
      Object.entries(sales).reduce(
        (sum, [days, units]) => sum + (daysAgo(Number(days)).startsWith(month) ? units : 0),
        0,
      );
    const expected = {
      salesLast7Days: 1,
      salesLast30Days: 3,
      salesLast60Days: 7,
      salesLast90Days: 15,
      salesLast180Days: 31,
      salesThisMonth: soldIn(dayAgo(0).slice(0, 7)),
      salesLastMonth: soldIn(dayAgo(new Date().getUTCDate()).slice(0, 7)),
      consumptionQuantity: 30,
      demandQuantity: 45,
      demandPerDay: 0.5,
      lastPurchaseLandedCostPerUnit: 5.5,
    };
    expect(await site.figures(Object.keys(expected).join(' '))).toEqual(expected);
  });

  it("has its details, and its title for a description on Finale's route alone", async () => {
    const details = { mfgProductId: 'H-12', notes: 'Ask for zinc' };
    const site = await newSite({ product: { ...details, packing: '4/6' } });
    expect(await shown(site, 'sku description stdPackingUnitsPerCase mfgProductId notes')).toEqual({
      ...details,
      sku: site.sku,
      description: 'Hinge',
      stdPackingUnitsPerCase: '24',
    });
    expect(await site.figures('description')).toEqual({ description: null });
  });

  it('has a history whose dates take either type of variable, and whose pending rows show no commit time', async () => {
    const site = await newSite();
    await site.buy(1, 1, { advanceTo: null });
    for (const type of ['dateRangeInput', 'dateRangeWithFutureInput!']) {
      const query = `query ($days: ${type}) {
        orderViewConnection(product: "${site.sku}", dueDate: $days) { edges { cursor } }
        it: stockHistoryViewConnection(productUrl: "${site.sku}", recordDate: $days, transactionStatus: "Pending") {
          edges { node { shown: transactionCommitTimestamp raw: transactionCommitTimestamp(formatter: "none") } } } }`;
      expect((await onFinale(query, { days: { begin: '1/1/2020' } })).it.edges).toEqual([
        { node: { shown: '--', raw: null } },
      ]);
      expect((await onFinale(query, { days: { end: '1/1/2020' } })).it.edges).toEqual([]);
    }
  });
});
