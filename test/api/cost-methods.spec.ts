import { api, unique } from '../support/client';
import { newSite } from '../support/site';

const fifo = () => newSite({ product: { costMethod: 'FIFO' } });
const standard = (standardCost: number) => newSite({ product: { costMethod: 'STANDARD', standardCost } });
const LAYER = 'date documentUrl units unitCost value';

describe('FIFO', () => {
  it('lists what is left of each layer, in pages and at any date, and what a sale took', async () => {
    const site = await fifo();
    const [first, second] = [
      await site.buy(10, 10, { date: '2024-01-05' }),
      await site.buy(10, 20, { date: '2024-01-06' }),
    ];
    await site.buy(1, 30, { date: '2024-01-07' });
    const sale = await site.sell(15, { date: '2024-01-10' });
    expect(await api.get('shipment', sale, `totalAverageCost costLayers { ${LAYER} }`)).toEqual({
      totalAverageCost: 200,
      costLayers: [
        { date: '2024-01-05', documentUrl: first, units: 10, unitCost: 10, value: 100 },
        { date: '2024-01-06', documentUrl: second, units: 5, unitCost: 20, value: 100 },
      ],
    });
    const { page, then } = await site.figures(
      `page: costLayers(first: 1) { layerId ${LAYER} } then: costLayers(asOf: "2024-01-09") { layerId units }`,
    );
    expect(page).toMatchObject([{ documentUrl: second, units: 5, value: 100 }]);
    expect(then.map(({ units }: any) => units)).toEqual([10, 10, 1]);
    expect(
      await site.figures(`a: costLayers(after: "${page[0].layerId}") { value }
        b: costLayers(asOf: "2024-01-09", after: "${then[1].layerId}") { value }`),
    ).toEqual({ a: [{ value: 30 }], b: [{ value: 30 }] });
    await expect(site.figures('costLayers(first: 1001) { units }')).rejects.toThrow('from 0 to 1000');
    await expect(site.figures('costLayers(after: "x") { units }')).rejects.toThrow('layerId');
  });

  it('shows the layers that a build and a loss took', async () => {
    const site = await fifo();
    await site.buy(2, 10);
    await site.buy(5, 20);
    const build = await api.write('buildCreate', {
      product: await api.write('productCreate', { productId: unique('KIT') }),
      quantity: 1,
      location: site.location,
      components: [{ product: site.product, quantity: 3 }],
      advanceTo: 'PRUN_COMPLETED',
    });
    const lines = [{ product: site.product, quantity: -2 }];
    const loss = await api.write('varianceCreate', { type: 'SINGLE', facility: site.location, commit: true, lines });
    expect((await api.get('build', build, 'costLayers { units value }')).costLayers).toEqual([
      { units: 2, value: 20 },
      { units: 1, value: 20 },
    ]);
    expect((await api.get('variance', loss, 'costLayers { units value }')).costLayers).toEqual([
      { units: 2, value: 40 },
    ]);
  });

  it("sends a supplier return's pack job back from the layer of its order line", async () => {
    const site = await fifo();
    const party = await api.write('partyCreate', { name: unique('Supplier'), roles: ['SUPPLIER'] });
    await site.buy(10, 50);
    const lines = [{ product: site.product, quantity: 30, unitPrice: 80 }];
    const order = await api.write('orderCreate', {
      type: 'PURCHASE_ORDER',
      party,
      destination: site.location,
      commit: true,
      lines,
    });
    await site.buy(30, 80, { order });
    const { itemList } = await api.get('order', order, 'itemList { edges { node { id } } }');
    const id = await api.write('purchaseReturnCreate', { supplierId: party });
    const lineItemId = await api.write('purchaseReturnLineItemReturningAdd', {
      id,
      lineItemsReturning: [{ lineItemId: itemList.edges[0].node.id, quantity: 30 }],
    });
    const shippingAddress = { lines: ['1 Quay St'], countryCode: 'NZ' };
    const allocationId = await api.write('allocationCreate', {
      method: 'SHIP',
      serviceCode: 'standard',
      locationId: site.location,
      shippingAddress,
    });
    const toAllocationLineItemId = await api.write('allocationLineItemAssociate', { allocationId, lineItemId });
    await api.write('allocationLineItemMove', { toAllocationLineItemId, reason: 'Faulty' });
    await api.write('purchaseReturnApprove', { id });
    const { packJob } = await api.get('allocation', allocationId, 'packJob { shipmentUrl }');
    await api.write('shipmentPack', { id: packJob.shipmentUrl });
    await api.write('shipmentShip', { id: packJob.shipmentUrl });
    expect(await site.figures('valuation')).toEqual({ valuation: 500 });
  });
});

describe('standard cost', () => {
  it("posts a new standard when the product's is set, and goes back when that is canceled", async () => {
    const site = await standard(130);
    await site.buy(10, 200);
    expect(
      await api.objects('productUpdate', { id: site.sku, standardCost: '130.0', costMethod: 'STANDARD' }),
    ).toHaveLength(1);
    const [, change] = await api.objects('productUpdate', { id: site.sku, standardCost: 150 });
    expect(await site.figures('standardCost valuation')).toEqual({ standardCost: 150, valuation: 1500 });
    await api.write('costMethodChangeCancel', { id: change!.url });
    expect(await site.figures('standardCost valuation')).toEqual({ standardCost: 130, valuation: 1300 });
    expect(await api.attempt('costMethodChangeCancel', { id: change!.url })).toMatchObject({ code: 'WRONG_STATUS' });
  });

  it('is never zero by default, and has no average to change', async () => {
    const [site, plain] = await Promise.all([standard(3), newSite()]);
    const refused = { code: 'INVALID_INPUT', path: 'standardCost' };
    expect(await api.attempt('productCreate', { productId: unique('P'), costMethod: 'STANDARD' })).toMatchObject(
      refused,
    );
    expect(await api.attempt('productUpdate', { id: site.sku, standardCost: null })).toMatchObject(refused);
    expect(await api.attempt('costMethodChange', { product: plain.sku, method: 'STANDARD' })).toMatchObject(refused);
    expect(
      await api.attempt('costMethodChange', { product: plain.sku, method: 'FIFO', standardCost: 1 }),
    ).toMatchObject(refused);
    expect(await api.attempt('averageCostChange', { product: site.sku, averageCost: 1 })).toMatchObject({
      reason: expect.stringContaining('is at standard cost'),
    });
  });
});

describe('a change of method', () => {
  it('holds from its date until the next, whatever order they are entered in', async () => {
    const site = await newSite();
    await site.buy(10, 10, { date: '2024-01-05' });
    await site.buy(10, 20, { date: '2024-02-05' });
    const sale = await site.sell(10, { date: '2024-02-10' });
    const results = await api.attempt('costMethodChangeMany', [
      { product: site.sku, method: 'STANDARD', standardCost: 7, date: '2024-03-01' },
      { product: site.sku, method: 'FIFO', date: '2024-02-01' },
    ]);
    expect(await api.get('shipment', sale, 'totalAverageCost')).toEqual({ totalAverageCost: 100 });
    expect(await site.figures('costMethod valuation')).toEqual({ costMethod: 'STANDARD', valuation: 70 });
    await api.write('averageCostChange', { product: site.sku, averageCost: 21, date: '2024-02-20' });
    await api.write('costMethodChangeCancel', { id: results[0].objects[0].url });
    expect(await site.figures('costMethod valuation')).toEqual({ costMethod: 'FIFO', valuation: 210 });
  });
});
