import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const draft = { advanceTo: undefined };
const shipment = (id: string, fields: string) => api.get('shipment', id, fields);
const column = (rows: any[]) => rows.map((row) => Object.values(row)[0]);

describe('receiving', () => {
  it('receives exactly the lines that arrived, at the prices of the draft', async () => {
    const site = await newSite();
    const name = unique('Mill');
    const party = await api.write('partyCreate', { name, roles: ['SUPPLIER'] });
    const shipmentId = unique('P');
    const id = await site.buy(10, 2, { ...draft, party, shipmentId, trackingCode: 'Z9', adjustments: [{ amount: 4 }] });
    await api.write('shipmentReceive', { id, lines: [{ product: site.sku, quantity: 8 }] });
    expect(await site.figures()).toEqual({ stockOnHand: 8, averageCost: 2.5, valuation: 20 });
    expect(await site.history('transactionDescription transactionDetails')).toEqual([
      {
        transactionDescription: `Purchase ${shipmentId} received`,
        transactionDetails: `From ${name} to ${site.name}, tracking Z9`,
      },
    ]);
  });

  it('shares charges by subtotal, units, weight and volume into landed cost', async () => {
    const [light, heavy] = await Promise.all([
      newSite({ product: { weight: 500, weightUnit: 'g', cbm: 0.3 } }),
      newSite({ product: { weight: 3, weightUnit: 'kg', cbm: 0.4 } }),
    ]);
    const id = await light.buy(1, 1, {
      lines: [
        { product: light.sku, quantity: 4, unitPrice: 5 },
        { product: heavy.sku, quantity: 1, unitPrice: 80 },
      ],
      adjustments: [{ amount: -10 }, { amount: 50, allocateBy: 'WEIGHT' }],
      miscellaneousCharges: [
        { amount: 5, allocateBy: 'QUANTITY' },
        { amount: 8, allocateBy: 'VOLUME' },
      ],
    });
    expect(
      await shipment(
        id,
        'subtotal totalAllocatedAdjustments totalAllocatedMiscellaneous totalLandedCost itemList { edges { node { allocatedAdjustments allocatedMiscellaneous landedCost } } }',
      ),
    ).toEqual({
      subtotal: 100,
      totalAllocatedAdjustments: 40,
      totalAllocatedMiscellaneous: 13,
      totalLandedCost: 153,
      itemList: {
        edges: [
          { node: { allocatedAdjustments: 18, allocatedMiscellaneous: 10, landedCost: 48 } },
          { node: { allocatedAdjustments: 22, allocatedMiscellaneous: 3, landedCost: 105 } },
        ],
      },
    });
    expect([await light.figures('valuation'), await heavy.figures('valuation')]).toEqual([
      { valuation: 48 },
      { valuation: 105 },
    ]);
  });

  it('refuses a discount that is more than the goods cost', async () => {
    const site = await newSite();
    expect(
      await api.attempt(
        'shipmentCreate',
        site.purchaseInput(2, { line: { unitPrice: 1 }, adjustments: [{ amount: -3 }] }),
      ),
    ).toMatchObject({ code: 'INVALID_INPUT', path: 'adjustments' });
  });

  it('carries a late price and freight bill into what was already sold', async () => {
    const site = await newSite();
    const id = await site.buy(10, 50, { adjustments: [{ amount: 99 }] });
    const sale = await site.sell(4);
    await api.write('shipmentCostsUpdate', {
      id,
      prices: [{ product: site.sku, unitPrice: 5 }],
      adjustments: [{ amount: 10 }],
    });
    expect(await shipment(sale, 'totalAverageCost')).toEqual({ totalAverageCost: 24 });
    expect(await site.figures()).toEqual({ stockOnHand: 6, averageCost: 6, valuation: 36 });
  });

  it('asks which packing a new price is for', async () => {
    const site = await newSite();
    const id = await site.buy(1, 1, {
      lines: [
        { product: site.sku, quantity: 1, unitPrice: 2 },
        { product: site.sku, quantity: 1, packing: '4/1', unitPrice: 8 },
      ],
    });
    expect(
      await api.attempt('shipmentCostsUpdate', { id, prices: [{ product: site.sku, unitPrice: 3 }] }),
    ).toMatchObject({ path: 'prices[0].packing' });
    await api.write('shipmentCostsUpdate', { id, prices: [{ product: site.sku, packing: '', unitPrice: 3 }] });
    expect(await site.figures('valuation')).toEqual({ valuation: 11 });
  });

  it('keeps what a purchase cost from those who may not see costs', async () => {
    const [site, clerk] = await Promise.all([newSite(), newUser('operator')]);
    const id = await site.buy(5, 2, { adjustments: [{ amount: 1 }] });
    for (const fields of [
      'subtotal',
      'totalLandedCost',
      'totalAllocatedAdjustments',
      'totalAllocatedMiscellaneous',
      'totalStandardAccountingCost',
      'adjustments { amount }',
      ...['unitPrice', 'subtotal', 'landedCost', 'allocatedAdjustments'].map(
        (name) => `itemList { edges { node { ${name} } } }`,
      ),
    ]) {
      await expect(clerk.get('shipment', id, fields)).rejects.toThrow('permission to see costs');
    }
    expect(await clerk.attempt('shipmentCostsUpdate', { id, adjustments: [] })).toMatchObject({ code: 'FORBIDDEN' });
    expect(await clerk.get('shipment', await site.sell(1, { line: { unitPrice: 7 } }), 'subtotal')).toEqual({
      subtotal: 7,
    });
  });

  it('takes a return back at the cost and price of its sale, and no more than was sold', async () => {
    const site = await newSite();
    const party = await api.write('partyCreate', { name: unique('Shop'), roles: ['CUSTOMER'] });
    const purchase = await site.buy(3, 10);
    const saleShipment = await site.sell(3, { party, line: { unitPrice: 25 } });
    await site.buy(1, 40);
    const back = (quantity: number, more = {}) =>
      site.purchaseInput(quantity, { type: 'SALES_RETURN', saleShipment, ...more });
    expect(
      await shipment(
        await api.write('shipmentCreate', back(2)),
        'subtotal customer { partyUrl } saleShipment { shipmentUrl }',
      ),
    ).toEqual({ subtotal: 50, customer: { partyUrl: party }, saleShipment: { shipmentUrl: saleShipment } });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 3, valuation: 60 });
    expect(await api.attempt('shipmentCreate', back(2))).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    expect(await api.attempt('shipmentCreate', back(1, { saleShipment: purchase }))).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'saleShipment',
    });
  });

  it('sends goods back to a supplier at the average', async () => {
    const site = await newSite();
    await site.buy(6, 5);
    const id = await site.sell(2, { type: 'PURCHASE_RETURN', advanceTo: 'SHIPMENT_PACKED' });
    await api.write('shipmentShip', { id });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 4, valuation: 20 });
    expect(column(await site.history('transactionUpdateType')).join(' ')).toBe('7 0 0 16');
  });
});
