import { api, unique } from '../support/client';
import { newSite } from '../support/site';

const shipment = (id: string, fields: string) => api.get('shipment', id, fields);

describe('selling', () => {
  it('ships at the moving average', async () => {
    const site = await newSite();
    await site.buy(30, 4);
    await site.buy(10, 8);
    const sale = await site.sell(15, { line: { unitPrice: 9 } });
    expect(await shipment(sale, 'status totalAverageCost subtotal totalLandedCost')).toEqual({
      status: 'SHIPMENT_SHIPPED',
      totalAverageCost: 75,
      subtotal: 135,
      totalLandedCost: null,
    });
    expect(await site.figures()).toEqual({ stockOnHand: 25, averageCost: 5, valuation: 125 });
  });

  it('adds up the lines for one item, and keeps nothing of a refused shipment', async () => {
    const site = await newSite();
    await site.buy(7, 1);
    const shipmentId = unique('S');
    const lines = [4, 4].map((quantity) => ({ product: site.sku, quantity }));
    expect(await api.attempt('shipmentCreate', site.saleInput(1, { lines, shipmentId }))).toMatchObject({
      code: 'INSUFFICIENT_STOCK',
    });
    expect(await shipment(shipmentId, 'status')).toBeNull();
    expect(await site.history('units')).toEqual([{ units: 7 }]);
    await site.sell(7, { shipmentId });
    expect(await api.attempt('shipmentCreate', site.purchaseInput(1, { shipmentId }))).toMatchObject({
      code: 'DUPLICATE',
      path: 'shipmentId',
    });
  });

  it('never oversells to buyers who come at once', async () => {
    const site = await newSite();
    await site.buy(12, 1);
    const results = await Promise.all(
      Array.from({ length: 30 }, () => api.attempt('shipmentCreate', site.saleInput(2))),
    );
    expect(results.filter(({ code }) => !code)).toHaveLength(6);
    expect(results.filter(({ code }) => code === 'INSUFFICIENT_STOCK')).toHaveLength(24);
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 0, valuation: 0 });
  });

  it('ships once for one idempotency key', async () => {
    const site = await newSite();
    await site.buy(9, 1);
    const idempotencyKey = unique('key');
    const urls = await Promise.all([1, 2, 3, 4].map(() => site.sell(4, { idempotencyKey })));
    expect(new Set(urls).size).toBe(1);
    expect(await api.attempt('shipmentCreate', site.saleInput(5, { idempotencyKey }))).toMatchObject({
      code: 'IDEMPOTENCY_CONFLICT',
    });
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 5 });
  });

  it('posts a bulk request in order, each input on its own merits', async () => {
    const site = await newSite();
    const results = await api.attempt('shipmentCreateMany', [
      site.saleInput(1),
      site.purchaseInput(3),
      site.saleInput(0),
      site.saleInput(2),
      site.saleInput(2),
    ]);
    expect(results.map(({ code }: any) => code)).toEqual([
      'INSUFFICIENT_STOCK',
      undefined,
      'INVALID_INPUT',
      undefined,
      'INSUFFICIENT_STOCK',
    ]);
  });

  it('takes a document of 10,000 lines, and no more', async () => {
    const site = await newSite();
    const lines = Array.from({ length: 10_000 }, () => ({ product: site.sku, quantity: 1, unitPrice: 1 }));
    const id = await site.buy(1, 1, { lines, adjustments: [{ amount: '0.07' }] });
    expect(await shipment(id, 'totalLandedCost itemList(last: 1) { totalCount edges { node { index } } }')).toEqual({
      totalLandedCost: 10_000.07,
      itemList: { totalCount: 10_000, edges: [{ node: { index: 9999 } }] },
    });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 10_000, valuation: 10_000.07 });
    expect(await api.attempt('shipmentCreate', site.saleInput(1, { lines: [...lines, lines[0]] }))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      path: 'lines',
    });
  });

  it('opens a case when open stock runs out', async () => {
    const site = await newSite({ product: { packing: '6/1' } });
    await site.buy(3, 18, { line: { packing: 'cs 6/1' } });
    await site.sell(2);
    expect(
      await site.figures('averageCost cases: stockOnHand(count: caseQuantity) open: stockOnHand(count: openQuantity)'),
    ).toEqual({ averageCost: 3, cases: 2, open: 4 });
  });

  it('ships the lot that expires first', async () => {
    const site = await newSite({ facility: { tracking: 'LOT' } });
    expect(await api.attempt('shipmentCreate', site.purchaseInput(1))).toMatchObject({ code: 'INVALID_INPUT' });
    await site.buy(4, 1, { line: { lotId: 'B', expiryDate: '2082-05-01' } });
    await site.buy(4, 1, { line: { lotId: 'A', expiryDate: '2081-05-01' } });
    await site.sell(5);
    expect(await api.list('stock', `location: "${site.location}"`, 'lotIdUnprefixed quantity')).toEqual([
      { lotIdUnprefixed: 'B', quantity: 3 },
    ]);
  });

  it('names the part of the input that is at fault', async () => {
    const [site, closed] = await Promise.all([newSite(), newSite({ facility: { allowShipping: false } })]);
    const supplier = await api.write('partyCreate', { name: unique('Supplier'), roles: ['SUPPLIER'] });
    const cases: [object, string, string][] = [
      [{ line: { product: unique('Nothing') } }, 'NOT_FOUND', 'lines[0].product'],
      [{ line: { quantity: -1 } }, 'INVALID_INPUT', 'lines[0].quantity'],
      [{ line: { quantity: '1000000000' } }, 'LIMIT_EXCEEDED', 'lines[0].quantity'],
      [{ line: { quantity: 1000, packing: '1000/1000' } }, 'LIMIT_EXCEEDED', 'lines[0].quantity'],
      [{ lines: [] }, 'INVALID_INPUT', 'lines'],
      [{ origin: unique('Nowhere') }, 'NOT_FOUND', 'origin'],
      [{ origin: undefined }, 'INVALID_INPUT', 'origin'],
      [{ origin: closed.location }, 'INVALID_INPUT', 'origin'],
      [{ destination: closed.location }, 'INVALID_INPUT', 'destination'],
      [{ party: supplier }, 'INVALID_INPUT', 'party'],
      [{ carrier: supplier }, 'INVALID_INPUT', 'carrier'],
      [{ advanceTo: 'SHIPMENT_DELIVERED' }, 'INVALID_INPUT', 'advanceTo'],
      [{ date: '2999-01-01' }, 'INVALID_INPUT', 'date'],
      [{ order: unique('None') }, 'NOT_FOUND', 'order'],
      [{ saleShipment: '1' }, 'INVALID_INPUT', 'saleShipment'],
      [{ adjustments: [{ amount: 1, allocateBy: 'WEIGHT' }] }, 'INVALID_INPUT', 'adjustments[0].allocateBy'],
    ];
    expect(
      await api.attempt(
        'shipmentCreateMany',
        cases.map(([more]) => site.saleInput(1, more)),
      ),
    ).toMatchObject(cases.map(([, code, path]) => ({ code, path })));
  });

  it('posts nothing to an inactive facility', async () => {
    const site = await newSite();
    await api.write('facilityUpdate', { id: site.location, status: 'FACILITY_INACTIVE' });
    expect(await api.attempt('shipmentCreate', site.purchaseInput(1))).toMatchObject({ code: 'FACILITY_INACTIVE' });
  });
});
