import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const draft = { advanceTo: undefined };

async function pricesOf(id: string) {
  const { itemList } = await api.get('shipment', id, 'itemList { edges { node { quantity unitPrice } } }');
  return itemList.edges.map(({ node }: any) => `${node.quantity} at ${node.unitPrice}`).join(', ');
}

/** Debits less credits, over these documents. */
async function books(documents: string[], roles: string) {
  const filter = `documentUrl: ${JSON.stringify(documents)}`;
  const { it } = await api.read(`{ it: journalEntryViewConnection(${filter}) { summary { metrics { ${roles} } } } }`);
  return Object.fromEntries(Object.entries<number[]>(it.summary.metrics).map(([role, [sum]]) => [role, sum ?? 0]));
}

/** A site with an order for ten units at each of these prices. */
async function ordering(prices: number[], type = 'PURCHASE_ORDER') {
  const site = await newSite();
  const lines = (unitPrices: number[]) =>
    unitPrices.map((unitPrice) => ({ product: site.sku, quantity: 10, unitPrice }));
  const end = type === 'PURCHASE_ORDER' ? 'destination' : 'origin';
  const [order, ...items] = await api.objects('orderCreate', {
    type,
    [end]: site.location,
    commit: true,
    lines: lines(prices),
  });
  return {
    ...site,
    order: order!.url,
    orderLines: items.map(({ id }) => id),
    reprice: (...unitPrices: number[]) => api.write('orderUpdate', { id: order!.url, lines: lines(unitPrices) }),
    receive: (quantity: number, more = {}) => site.buy(quantity, undefined, { order: order!.url, ...more }),
  };
}

describe('unpriced receipts of an order at several prices', () => {
  it('fill its lines in order, and again those that a canceled receipt leaves open', async () => {
    const s = await ordering([5, 7]);
    const [first, second] = [await s.receive(6), await s.receive(8)];
    expect(await pricesOf(second)).toBe('4 at 5, 4 at 7');
    await api.write('shipmentCancel', { id: first });
    expect(await pricesOf(await s.receive(13))).toBe('6 at 5, 7 at 7');
    expect(await s.figures('valuation')).toEqual({ valuation: 127 });
  });

  it('are priced when they are received, whatever their drafts expected', async () => {
    const s = await ordering([5, 7, 9]);
    const drafts = [await s.receive(10, draft), await s.receive(10, draft), await s.receive(10, draft)];
    expect(await Promise.all(drafts.map(pricesOf))).toEqual(['10 at 5', '10 at 7', '10 at 9']);
    await api.write('shipmentCostsUpdate', { id: drafts[1], prices: [{ product: s.sku, unitPrice: 6 }] });
    await api.write('shipmentReceive', { id: drafts[2], lines: [{ product: s.sku, quantity: 12 }] });
    for (const id of drafts.slice(0, 2)) await api.write('shipmentReceive', { id });
    expect(await Promise.all(drafts.map(pricesOf))).toEqual(['8 at 7, 2 at 9', '10 at 6', '10 at 5, 2 at 7']);
  });

  it('take their turns in a bulk mutation, where a refused one has none', async () => {
    const [s, far] = await Promise.all([ordering([5, 7, 9]), newSite()]);
    const input = (line = {}) => s.purchaseInput(10, { order: s.order, line });
    const results = await api.attempt('shipmentCreateMany', [
      input({ sublocation: await far.bin() }),
      input(),
      input(),
    ]);
    expect(results[0].code).toBe('INVALID_INPUT');
    expect(await Promise.all(results.slice(1).map(({ objects }: any) => pricesOf(objects[0].id)))).toEqual([
      '10 at 5',
      '10 at 7',
    ]);
  });

  it('cost what was ordered when they come at the same moment', async () => {
    const s = await ordering([1, 2, 4, 8]);
    const drafts = [await s.receive(5, draft), await s.receive(5, draft)];
    await Promise.all([
      ...drafts.map((id) => api.write('shipmentReceive', { id })),
      ...Array.from({ length: 6 }, () => s.receive(5)),
    ]);
    expect(await s.figures('stockOnHand valuation')).toEqual({ stockOnHand: 40, valuation: 150 });
  });
});

describe('a late price', () => {
  it('leaves a free line free unless it names it', async () => {
    const [site, other] = await Promise.all([newSite(), newSite()]);
    const product = site.sku;
    const lines = [10, 0, undefined].map((unitPrice) => ({ product, quantity: 2, unitPrice }));
    const id = await site.buy(1, 1, { lines: [...lines, { product: other.sku, quantity: 1, unitPrice: 0 }] });
    const update = (...prices: object[]) => api.attempt('shipmentCostsUpdate', { id, prices });
    await update({ product, unitPrice: 11 }, { product: other.sku, unitPrice: 3 });
    expect(await pricesOf(id)).toBe('2 at 11, 2 at 0, 2 at 11, 1 at 3');
    await update({ product, line: 0, unitPrice: 4 }, { product, line: 1, unitPrice: 1 }, { product, unitPrice: 12 });
    expect(await site.figures('valuation')).toEqual({ valuation: 2 * (4 + 1 + 12) });
    for (const line of [3, 4])
      expect(await update({ product, line, unitPrice: 1 })).toMatchObject({
        code: 'INVALID_INPUT',
        path: 'prices[0].line',
      });
  });
});

describe('a supplier return', () => {
  const ROLES = 'inventory goodsReceived priceVariance';

  async function packJob(s: { location: string }, lineItemId: string) {
    const idFrom = async (mutation: string, input: object) => (await api.objects(mutation, input))[0]!.id;
    const supplierId = await idFrom('partyCreate', { name: unique('Supplier'), roles: ['SUPPLIER'] });
    const id = await idFrom('purchaseReturnCreate', { supplierId });
    const line = await idFrom('purchaseReturnLineItemReturningAdd', {
      id,
      lineItemsReturning: [{ lineItemId, quantity: 4 }],
    });
    const allocationId = await idFrom('allocationCreate', { method: 'SHIP', locationId: s.location });
    const toAllocationLineItemId = await idFrom('allocationLineItemAssociate', { allocationId, lineItemId: line });
    await api.write('allocationLineItemMove', { toAllocationLineItemId, reason: 'Faulty' });
    await api.write('purchaseReturnApprove', { id });
    return (await api.read(`{ it: allocation(allocationId: "${allocationId}") { packJob { shipmentUrl } } }`)).it
      .packJob.shipmentUrl;
  }

  it("takes back its order line's price, and then a late price of its own", async () => {
    const s = await ordering([5, 7]);
    await s.receive(20);
    const id = await packJob(s, s.orderLines[1]!);
    expect(await pricesOf(id)).toBe('4 at 7');
    await api.write('shipmentPack', { id });
    await s.reprice(5, 8);
    await api.write('shipmentShip', { id });
    expect(await books([id], ROLES)).toEqual({ inventory: -24, goodsReceived: 32, priceVariance: -8 });
    await api.write('shipmentCostsUpdate', { id, prices: [{ product: s.sku, unitPrice: 5 }] });
    expect(await books([id], ROLES)).toEqual({ inventory: -24, goodsReceived: 20, priceVariance: 4 });
  });

  it('goes back at cost where its order line has a selling price', async () => {
    const s = await ordering([50], 'SALES_ORDER');
    await s.buy(20, 6);
    const id = await packJob(s, s.orderLines[0]!);
    await api.write('shipmentShip', { id });
    expect(await books([id], ROLES)).toEqual({ inventory: -24, goodsReceived: 24, priceVariance: 0 });
  });
});

describe('charges on a transfer', () => {
  async function sending(amount: number) {
    const [site, far] = await Promise.all([newSite(), newSite()]);
    await site.buy(10, 10);
    return {
      site,
      input: site.saleInput(10, { type: 'TRANSFER', destination: far.location, adjustments: [{ amount }] }),
    };
  }

  it('add to the value of its goods, and change later only for those who see costs', async () => {
    const [{ site, input }, clerk] = await Promise.all([sending(30), newUser('operator')]);
    const id = await clerk.write('shipmentCreate', input);
    expect(await site.figures('valuation')).toEqual({ valuation: 130 });
    await api.write('shipmentReceive', { id });
    expect(await clerk.attempt('shipmentCostsUpdate', { id, adjustments: [] })).toMatchObject({ code: 'FORBIDDEN' });
    await api.write('shipmentCostsUpdate', { id, miscellaneousCharges: [{ amount: 5 }] });
    expect(await site.figures('valuation')).toEqual({ valuation: 135 });
    await api.write('shipmentCostsUpdate', { id, adjustments: [], miscellaneousCharges: [] });
    expect(await site.figures('valuation')).toEqual({ valuation: 100 });
  });

  it('cannot make the goods worth less than nothing', async () => {
    const { site, input } = await sending(-101);
    expect(await api.attempt('shipmentCreate', input)).toMatchObject({ code: 'INVALID_INPUT' });
    const id = await api.write('shipmentCreate', { ...input, adjustments: [] });
    expect(await api.attempt('shipmentCostsUpdate', { id, adjustments: [{ amount: -101 }] })).toMatchObject({
      code: 'INVALID_INPUT',
    });
    expect(await site.figures('valuation')).toEqual({ valuation: 100 });
  });
});
