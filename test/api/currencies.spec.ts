import { api, unique } from '../support/client';
import { exported, imported, preview, problemsIn, warningsOf, writesOf } from '../support/sheets';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

// The table of rates is the whole company's, so each test has a currency to itself. ISK never gets a rate.
const setRate = (currency: string, rate: string, date: string) =>
  api.write('exchangeRateSet', { currency, rate, date });
const newParty = (role: string, more = {}) => api.write('partyCreate', { name: unique(role), roles: [role], ...more });
const refusal = async (mutation: string, input: object, client = api) => {
  const { __typename, ...failure } = await client.attempt(mutation, input);
  expect(__typename).toBe('MutationFailure');
  return failure;
};
const saying = (text: string, more = {}) => expect.objectContaining({ reason: expect.stringContaining(text), ...more });
const summaryOf = async (kind: string, filters: string, metric = 'subtotal') =>
  (await api.read(`{ it: ${kind}ViewConnection(${filters}) { summary { errorMessage metrics { ${metric} } } } }`)).it
    .summary;

describe('the table of rates', () => {
  it('keeps one rate per currency and day, to 12 decimals, until it is removed', async () => {
    await setRate('idr', '0.00006', '2024-01-01');
    const first = await setRate('IDR', '0.0000641234560', '2024-01-01');
    const second = await setRate('IDR', '0.00007', '2024-02-01');
    const listed = (filters = '') => api.list('exchangeRate', `currency: "IDR" ${filters}`, 'date rate');
    expect(await listed('date: { end: "2024-01-31" }')).toEqual([{ date: '2024-01-01', rate: '0.000064123456' }]);
    await api.write('exchangeRateRemove', { id: second });
    expect(await listed()).toHaveLength(1);
    expect(await api.get('exchangeRate', first, 'changeList { field from }')).toEqual({
      changeList: [{ field: 'rate', from: '0.00006' }],
    });
    const site = await newSite();
    await site.buy(1000, 1_000_000, { currency: 'IDR' });
    expect(await site.figures('valuation')).toEqual({ valuation: 64123.456 });
  });

  it('names what is wrong with a currency or a rate', async () => {
    const set = (more: object, client = api) =>
      refusal('exchangeRateSet', { currency: 'THB', rate: '0.03', ...more }, client);
    expect(await set({ currency: 'EURO' })).toEqual(saying('"EURO" is not a known currency', { path: 'currency' }));
    expect(await set({ currency: 'USD' })).toEqual(saying("USD is the company's own"));
    expect(await set({ rate: '0' })).toEqual(saying('above zero'));
    expect(await set({ rate: '1.0000000000001' })).toEqual(saying('12 decimals'));
    expect(await set({}, await newUser('operator'))).toMatchObject({ code: 'FORBIDDEN' });
    await setRate('THB', '0.03', '2024-01-01');
    expect(await refusal('companyUpdate', { currency: 'GBP' })).toEqual(saying('cannot become GBP'));
  });
});

describe('a receipt', () => {
  it("keeps its day's rates when the table changes, until they are corrected", async () => {
    const site = await newSite();
    await Promise.all([
      setRate('CHF', '1.1', '2024-01-01'),
      setRate('CHF', '1.2', '2024-02-01'),
      setRate('DKK', '0.15', '2024-01-01'),
    ]);
    const adjustments = [
      { amount: 10 },
      { amount: 50, currency: 'USD' },
      { description: 'Ferry', amount: 100, currency: 'DKK' },
    ];
    const id = await site.buy(10, 100, { currency: 'CHF', date: '2024-01-31', adjustments });
    const sale = await site.sell(5);
    await Promise.all([setRate('CHF', '3', '2024-01-15'), setRate('DKK', '3', '2024-01-15')]);
    await api.write('shipmentCostsUpdate', { id, adjustments });
    expect(
      await api.get(
        'shipment',
        id,
        'currency exchangeRate subtotal subtotalInCompanyCurrency totalLandedCost adjustments { currency amountInCompanyCurrency }',
      ),
    ).toEqual({
      currency: 'CHF',
      exchangeRate: '1.1',
      subtotal: 1000,
      subtotalInCompanyCurrency: 1100,
      totalLandedCost: 1176,
      adjustments: [
        { currency: 'CHF', amountInCompanyCurrency: 11 },
        { currency: 'USD', amountInCompanyCurrency: 50 },
        { currency: 'DKK', amountInCompanyCurrency: 15 },
      ],
    });
    await api.write('shipmentCostsUpdate', { id, exchangeRate: '1.5' });
    expect(await site.figures('valuation')).toEqual({ valuation: 790 });
    expect(await api.get('shipment', sale, 'totalAverageCost')).toEqual({ totalAverageCost: 790 });
  });

  it('may be drafted with no rate, and is never posted without one', async () => {
    const site = await newSite();
    const id = await site.buy(2, 100, { party: await newParty('SUPPLIER', { currency: 'ISK' }), advanceTo: null });
    expect(await api.get('shipment', id, 'currency subtotal totalLandedCost')).toEqual({
      currency: 'ISK',
      subtotal: 200,
      totalLandedCost: null,
    });
    expect(await refusal('shipmentReceive', { id, date: '2024-03-01' })).toEqual(
      saying('no exchange rate for ISK on or before 2024-03-01'),
    );
    const freight = site.purchaseInput(1, { adjustments: [{ amount: 5, currency: 'ISK' }] });
    expect(await refusal('shipmentCreate', freight)).toEqual(saying('ISK', { path: 'adjustments[0].exchangeRate' }));
    expect(await refusal('shipmentCreate', site.purchaseInput(1, { exchangeRate: '2' }))).toEqual(
      saying("company's own currency"),
    );
    await api.write('shipmentReceive', { id, exchangeRate: '0.007' });
    expect(await site.figures('valuation')).toEqual({ valuation: 1.4 });
  });

  it('lays a charge that names a product on that product alone', async () => {
    const [site, other] = await Promise.all([newSite(), newSite()]);
    const lines = [site, other].map(({ product }) => ({ product, quantity: 10, unitPrice: 10 }));
    const adjustments = [{ amount: 20 }, { description: 'Duty', amount: 30, product: other.sku }];
    await site.buy(0, 0, { lines, adjustments });
    expect([await site.figures('valuation'), await other.figures('valuation')]).toEqual([
      { valuation: 110 },
      { valuation: 140 },
    ]);
    expect(await refusal('shipmentCreate', site.purchaseInput(1, { adjustments }))).toEqual(
      saying(other.sku, { path: 'adjustments[1].product' }),
    );
  });
});

describe('an order', () => {
  it("takes its party's currency, and gives it with its prices to receipts and supplier returns", async () => {
    const site = await newSite();
    await Promise.all([setRate('SEK', '0.1', '2024-01-01'), setRate('SEK', '0.2', '2024-02-01')]);
    const party = await newParty('SUPPLIER', { currency: 'SEK' });
    const lines = [{ product: site.product, quantity: 10, unitPrice: 100 }];
    const [{ url: order }, line] = await api.objects('orderCreate', {
      type: 'PURCHASE_ORDER',
      party,
      destination: site.location,
      orderDate: '2024-01-10',
      commit: true,
      lines,
    });
    await setRate('SEK', '0.15', '2024-01-05');
    expect(await api.get('order', order, 'currency total totalInCompanyCurrency')).toEqual({
      currency: 'SEK',
      total: 1000,
      totalInCompanyCurrency: 100,
    });
    expect(await refusal('shipmentCreate', site.purchaseInput(1, { order, currency: 'USD' }))).toEqual(
      saying('is in SEK', { path: 'lines[0].unitPrice' }),
    );
    await site.buy(9, undefined, { order, date: '2024-02-02' });
    await site.buy(1, 20, { order, currency: 'USD' });
    expect(await site.figures('valuation')).toEqual({ valuation: 200 });

    const idFrom = async (mutation: string, input: object) => (await api.objects(mutation, input))[0]!.id;
    const id = await idFrom('purchaseReturnCreate', { supplierId: party, reference: 'Dented' });
    const lineItemId = await idFrom('purchaseReturnLineItemReturningAdd', {
      id,
      lineItemsReturning: [{ lineItemId: line!.id, quantity: 2 }],
    });
    const allocationId = await idFrom('allocationCreate', { method: 'SHIP', locationId: site.location });
    const toAllocationLineItemId = await idFrom('allocationLineItemAssociate', { allocationId, lineItemId });
    await api.write('allocationLineItemMove', { toAllocationLineItemId, reason: 'Dented' });
    await api.write('purchaseReturnApprove', { id });
    const [job] = await api.list(
      'shipment',
      `product: "${site.sku}" type: "PURCHASE_RETURN"`,
      'shipmentUrl currency subtotal',
    );
    expect(job).toMatchObject({ currency: 'SEK', subtotal: 200 });
    await api.write('shipmentShip', { id: job.shipmentUrl });
    expect((await summaryOf('journalEntry', `documentUrl: "${job.shipmentUrl}"`, 'goodsReceived')).metrics).toEqual({
      goodsReceived: [40],
    });
  });

  it("is summed in the company's currency, and a sum that lacks a rate says so", async () => {
    const site = await newSite();
    await setRate('PLN', '0.25', '2024-01-01');
    const order = (more: object) =>
      api.write('orderCreate', {
        type: 'SALES_ORDER',
        lines: [{ product: site.product, quantity: 2, unitPrice: 100 }],
        ...more,
      });
    await order({});
    await order({ currency: 'PLN', adjustments: [{ amount: 40 }, { amount: 5, currency: 'USD' }] });
    await order({ currency: 'PLN' });
    const mine = `product: "${site.sku}"`;
    expect((await summaryOf('order', mine, 'subtotal total')).metrics).toEqual({ subtotal: [300], total: [315] });
    const id = await order({ currency: 'ISK' });
    expect(await summaryOf('order', mine)).toEqual({
      errorMessage: expect.stringContaining('no exchange rate for ISK'),
      metrics: null,
    });
    expect(await api.list('order', `${mine} missingRate: true`, 'orderUrl')).toEqual([{ orderUrl: id }]);
    await api.write('orderUpdate', { id, exchangeRate: '0.01' });
    expect((await summaryOf('order', `${mine} currency: ["isk", "USD"]`)).metrics).toEqual({ subtotal: [202] });
  });
});

it("sells, takes back and consolidates in a customer's currency, with income in the company's", async () => {
  const site = await newSite();
  await setRate('NZD', '0.6', '2024-01-01');
  await site.buy(10, 1);
  const party = await newParty('CUSTOMER', { currency: 'NZD' });
  const sale = await site.sell(4, { party, line: { unitPrice: 10 }, adjustments: [{ amount: 5 }] });
  const id = await api.write('returnCreate', {
    saleShipment: sale,
    location: site.location,
    lines: [{ product: site.product, quantity: 1 }],
  });
  await api.write('returnReceive', { id, closeShort: true });
  await setRate('NZD', '0.9', '2024-06-01');
  const amounts = 'currency subtotal subtotalInCompanyCurrency';
  const returned = { currency: 'NZD', subtotal: 10, subtotalInCompanyCurrency: 6 };
  expect(await api.get('return', id, `${amounts} shipmentList { ${amounts} }`)).toEqual({
    ...returned,
    shipmentList: [returned],
  });
  expect((await summaryOf('return', `product: "${site.sku}"`)).metrics).toEqual({ subtotal: [6] });
  const summary = await api.write('shipmentConsolidate', {
    shipments: [sale, await site.sell(1, { line: { unitPrice: 6 } })],
  });
  expect(
    await api.get('shipment', summary, 'currency subtotal totalIncomeAfterAdjustments adjustments { amount }'),
  ).toEqual({
    currency: 'USD',
    subtotal: 30,
    totalIncomeAfterAdjustments: 33,
    adjustments: [{ amount: 3 }],
  });
});

describe('spreadsheets', () => {
  it('import rates once, and question those that look wrong', async () => {
    const file = 'Currency;Rate;Date\nhuf;0,0027412345678912;15.01.2024\nHUF;364,5;16.01.2024\nUSD;1;15.01.2024';
    expect(warningsOf(await preview('exchange-rates', file))).toEqual([expect.stringContaining('wrong way round')]);
    await imported('exchange-rates', file);
    expect(await api.list('exchangeRate', 'currency: "HUF"', 'rate')).toEqual([
      { rate: '0.002741234568' },
      { rate: '364.5' },
    ]);
    const again = await exported('exchangeRates', { format: 'xlsx', args: { currency: ['HUF'] } });
    expect(writesOf(await preview('exchange-rates', again))).toEqual([]);
    expect(await problemsIn('exchange-rates', 'From,To,Rate,Date\nHUF,EUR,0.0025,2024-01-15')).toEqual([
      expect.stringContaining('books are in USD'),
    ]);
  });

  it.each(['orders', 'shipments'] as const)(
    'carry the currency, rate and charges of %s out and in again',
    async (kind) => {
      const site = await newSite();
      const adjustments = [
        {
          description: 'Duty',
          amount: '3',
          allocateBy: 'SUBTOTAL',
          currency: 'CZK',
          exchangeRate: '0.04',
          product: site.sku,
        },
      ];
      const money = { currency: 'MXN', exchangeRate: '0.058823529412', adjustments };
      const lines = [{ product: site.sku, quantity: '2', unitPrice: '170', supplierSku: 'S-1' }];
      if (kind === 'shipments') await site.buy(2, 170, money);
      else
        await api.write('orderCreate', {
          type: 'PURCHASE_ORDER',
          destination: site.location,
          terms: 'Net 7',
          lines,
          ...money,
        });
      const file = await exported(kind, { format: 'csv', lines: true, labels: true, args: { product: [site.sku] } });
      expect(writesOf(await preview(kind, file, { idPrefix: 'FX' }))).toMatchObject([
        kind === 'orders' ? { ...money, lines, terms: 'Net 7' } : money,
      ]);
    },
  );

  it('refuse a receipt that has no rate before anything is written', async () => {
    const site = await newSite();
    const file = `Shipment,SKU,Qty,Price,Currency\n${unique('R')},${site.sku},1,5,ISK\n${unique('R')},${site.sku},1,5,USD`;
    expect(await problemsIn('shipments', file, { type: 'purchase', location: site.name })).toEqual([
      expect.stringContaining('no exchange rate for ISK'),
    ]);
  });
});
