import { type Client, api } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

let clerk: Client;
beforeAll(async () => {
  clerk = await newUser('operator');
});

const column = async (kind: string, id: string, name: string) =>
  (await api.get(kind, id, `itemList { edges { node { ${name} } } }`)).itemList.edges.map(
    ({ node }: any) => node[name],
  );

describe('an edit by someone who may not see costs', () => {
  it("keeps a variance's unit costs, which someone who sees them can clear", async () => {
    const { sku: product, location: facility } = await newSite();
    const lines = (...each: object[]) => each.map((line) => ({ product, quantity: 1, ...line }));
    const id = await api.write('varianceCreate', {
      type: 'FACILITY',
      facility,
      lines: lines({ lotId: 'A', unitCost: 3 }, { lotId: 'B' }, { lotId: 'C', unitCost: 0 }),
    });
    const edit = { id, lines: lines({ lotId: 'C' }, { lotId: 'B' }, { lotId: 'A', quantity: 5 }, { quantity: -1 }) };
    await clerk.write('varianceUpdate', edit);
    expect(await column('variance', id, 'unitCost')).toEqual([0, null, 3, null]);
    await api.write('varianceUpdate', edit);
    expect(await column('variance', id, 'unitCost')).toEqual([null, null, null, null]);
  });

  it('keeps both prices of a product that is bought at two, from the order to the receipt', async () => {
    const site = await newSite();
    const lines = (...quantities: number[]) => quantities.map((quantity) => ({ product: site.sku, quantity }));
    const priced = lines(1, 2).map((line, i) => ({ ...line, unitPrice: [5, 7][i] }));
    const order = await api.write('orderCreate', {
      type: 'PURCHASE_ORDER',
      destination: site.location,
      lines: priced,
      commit: true,
    });
    await clerk.write('orderUpdate', { id: order, lines: lines(3, 2) });
    expect(await column('order', order, 'unitPrice')).toEqual([5, 7]);
    const id = await clerk.write('shipmentCreate', { type: 'PURCHASE_SHIPMENT', order, lines: lines(3, 2) });
    await clerk.write('shipmentUpdate', { id, lines: lines(2, 4) });
    await clerk.write('shipmentReceive', { id, lines: lines(1, 4) });
    expect(await site.figures('valuation')).toEqual({ valuation: 3 * 5 + 2 * 7 });
  });

  it("neither clears nor replaces a purchase's charges", async () => {
    const id = await (await newSite()).buy(1, 5, { advanceTo: null, adjustments: [{ amount: 2 }] });
    await clerk.write('shipmentUpdate', { id, adjustments: null, miscellaneousCharges: [{ amount: 1 }] });
    expect(await clerk.attempt('shipmentUpdate', { id, adjustments: [] })).toMatchObject({
      code: 'FORBIDDEN',
      path: 'adjustments',
    });
    expect(await api.get('shipment', id, 'totalLandedCost')).toEqual({ totalLandedCost: 8 });
  });

  it("keeps a build's labour and overhead, and a product's standard cost", async () => {
    const { product, location } = await newSite({ product: { standardCost: 4 } });
    const id = await api.write('buildCreate', { product, location, quantity: 1, laborCost: 6, overheadCost: 2 });
    await clerk.write('buildUpdate', { id, quantity: 2, laborCost: null, overheadCost: null });
    expect(await api.get('build', id, 'laborCost overheadCost')).toEqual({ laborCost: 6, overheadCost: 2 });
    await clerk.write('productUpdate', { id: product, title: 'Latch' });
    expect(await clerk.attempt('productUpdate', { id: product, standardCost: null })).toMatchObject({
      code: 'FORBIDDEN',
    });
    expect(await api.get('product', product, 'standardCost')).toEqual({ standardCost: 4 });
  });
});
