import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

type Site = Awaited<ReturnType<typeof newSite>>;

const sale = (site: Site, quantity: number, more: object = {}) => ({
  type: 'SALES_ORDER',
  origin: site.location,
  lines: [{ product: site.sku, quantity, unitPrice: 10 }],
  ...more,
});
const purchase = (site: Site, quantity: number, more: object = {}) =>
  sale(site, quantity, { type: 'PURCHASE_ORDER', origin: null, destination: site.location, ...more });
const party = (role: string) => api.write('partyCreate', { name: unique('Party'), roles: [role] });
const ids = async (filters: string) => (await api.list('order', filters, 'orderId')).map(({ orderId }) => orderId);

describe('drafts', () => {
  it('totals its lines in units, and answers with their ids', async () => {
    const [site, other, customer] = await Promise.all([newSite(), newSite(), party('CUSTOMER')]);
    const lines = [
      { product: site.sku, quantity: 2, packing: '12/1', unitPrice: 30 },
      { product: other.sku, quantity: 3, unitPrice: '0.1' },
      { product: site.sku, quantity: 1 },
    ];
    const input = sale(site, 0, { lines, party: customer, orderDate: '2024-03-01', dueDate: '2090-01-02' });
    const [order, ...items] = await api.objects('orderCreate', input);
    const fields = `status orderDate dueDate subtotal totalUnits some: totalUnits(productUrlList: ["${other.sku}"])
      customer { partyUrl } supplier { partyUrl } product { productId } itemList { edges { node { id productUnitsOrdered } } }`;
    expect(await api.get('order', order!.url, fields)).toEqual({
      status: 'ORDER_CREATED',
      orderDate: '2024-03-01',
      dueDate: '2090-01-02',
      subtotal: 60.3,
      totalUnits: 28,
      some: 3,
      customer: { partyUrl: customer },
      supplier: null,
      product: { productId: 'Multiple products' },
      itemList: { edges: [25, 3, 25].map((units, i) => ({ node: { id: items[i]!.id, productUnitsOrdered: units } })) },
    });
  });

  it('keeps the id of a line whose product stays', async () => {
    const [site, other] = await Promise.all([newSite(), newSite()]);
    const [order, line] = await api.objects('orderCreate', sale(site, 1, { privateNotes: 'Call first' }));
    const lines = [site, other].map(({ sku }) => ({ product: sku, quantity: 4 }));
    const [, added] = await api.objects('orderUpdate', { id: order!.id, lines });
    expect(await api.get('order', order!.id, 'totalUnits privateNotes itemList { edges { node { id } } }')).toEqual({
      totalUnits: 8,
      privateNotes: 'Call first',
      itemList: { edges: [line, added].map((each) => ({ node: { id: each!.id } })) },
    });
  });

  it('refuses what does not fit its type, and an id that is taken', async () => {
    const [site, supplier] = await Promise.all([newSite(), party('SUPPLIER')]);
    const orderId = unique('SO');
    const results = await api.attempt('orderCreateMany', [
      sale(site, 1, { orderId }),
      sale(site, 1, { orderId }),
      sale(site, 1, { party: supplier }),
      sale(site, 1, { destination: site.location }),
      sale(site, 1, { type: 'TRANSFER_ORDER', destination: site.location }),
      sale(site, 1, { origin: null, commit: true }),
      sale(site, 0),
    ]);
    expect(results.map(({ code, path }: any) => [code, path])).toEqual([
      [undefined, undefined],
      ['DUPLICATE', 'orderId'],
      ['INVALID_INPUT', 'party'],
      ['INVALID_INPUT', 'destination'],
      ['INVALID_INPUT', 'destination'],
      ['INVALID_INPUT', 'origin'],
      ['INVALID_INPUT', 'lines[0].quantity'],
    ]);
    expect(await ids(`product: "${site.sku}"`)).toEqual([orderId]);
  });

  it('neither orders nor commits an inactive product', async () => {
    const site = await newSite();
    const id = await api.write('orderCreate', sale(site, 1));
    await api.write('productUpdate', { id: site.product, status: 'PRODUCT_INACTIVE' });
    const refusal = { code: 'WRONG_STATUS', path: 'lines[0].product' };
    expect(await api.attempt('orderCreate', sale(site, 1))).toMatchObject(refusal);
    expect(await api.attempt('orderCommit', { id })).toMatchObject(refusal);
  });
});

describe('committing', () => {
  it.each(['orderComplete', 'orderCancel'])(
    'reserves stock, until %s releases what is still open',
    async (mutation) => {
      const site = await newSite();
      await site.buy(10, 1);
      const id = await api.write('orderCreate', sale(site, 6));
      expect(await site.figures('stockAvailable')).toEqual({ stockAvailable: 10 });
      await api.write('orderCommit', { id });
      await site.sell(2, { order: id });
      expect(await site.figures('stockOnHand stockAvailable')).toEqual({ stockOnHand: 8, stockAvailable: 4 });
      await api.write(mutation, { id });
      expect(await site.figures('stockAvailable')).toEqual({ stockAvailable: 8 });
      for (const step of ['orderCommit', 'orderComplete', 'orderCancel'])
        expect(await api.attempt(step, { id })).toMatchObject({ code: 'WRONG_STATUS' });
    },
  );

  it('puts a purchase on order until it is received', async () => {
    const site = await newSite();
    const order = await api.write('orderCreate', purchase(site, 10, { commit: true }));
    await site.buy(4, 10, { order });
    expect(await site.figures('stockOnHand stockOnOrder')).toEqual({ stockOnHand: 4, stockOnOrder: 6 });
    const { itemList } = await api.get('order', order, 'itemList { edges { node { productUnitsReceived } } }');
    expect(itemList.edges).toEqual([{ node: { productUnitsReceived: 4 } }]);
  });

  it('reserves a transfer at its origin and expects it at its destination', async () => {
    const [site, far] = await Promise.all([newSite(), newSite()]);
    await site.buy(5, 1);
    await api.write('orderCreate', sale(site, 3, { type: 'TRANSFER_ORDER', destination: far.location, commit: true }));
    expect(
      await site.figures(
        `stockAvailable(facilityUrlList: ["${site.location}"]) stockOnOrder(facilityUrlList: ["${far.location}"])`,
      ),
    ).toEqual({ stockAvailable: 2, stockOnOrder: 3 });
  });

  it('never promises the same unit twice when backorders are ruled out', async () => {
    const site = await newSite();
    await site.buy(4, 1);
    const input = sale(site, 2, { commit: true, allowBackorder: false });
    const results = await Promise.all([1, 2, 3, 4].map(() => api.attempt('orderCreate', input)));
    expect(results.filter(({ code }) => code === 'INSUFFICIENT_STOCK')).toHaveLength(2);
    expect(await ids(`product: "${site.sku}"`)).toHaveLength(2);
  });

  it('fixes the facility of a committed order, but not its due date', async () => {
    const site = await newSite();
    const id = await api.write('orderCreate', sale(site, 1, { commit: true }));
    expect(await api.attempt('orderUpdate', { id, origin: await site.bin() })).toMatchObject({
      code: 'WRONG_STATUS',
    });
    await api.write('orderUpdate', { id, dueDate: '2091-05-06' });
    expect(await api.get('order', id, 'status totalUnits dueDate')).toEqual({
      status: 'ORDER_LOCKED',
      totalUnits: 1,
      dueDate: '2091-05-06',
    });
  });
});

describe('amending', () => {
  it('reserves what is left of the new lines, until the order is closed', async () => {
    const site = await newSite();
    await site.buy(10, 1);
    const id = await api.write('orderCreate', sale(site, 4, { commit: true, allowBackorder: false }));
    await site.sell(3, { order: id });
    const amend = async (quantity: number) => [
      (await api.attempt('orderUpdate', { id, lines: sale(site, quantity).lines })).code,
      (await site.figures('stockAvailable')).stockAvailable,
    ];
    expect(await amend(8)).toEqual([undefined, 2]);
    expect(await amend(11)).toEqual(['INSUFFICIENT_STOCK', 2]);
    expect(await api.get('order', id, 'totalUnits')).toEqual({ totalUnits: 8 });
    expect(await amend(2)).toEqual([undefined, 7]);
    await api.write('orderComplete', { id });
    expect(await amend(5)).toEqual(['WRONG_STATUS', 7]);
  });

  it('counts what arrived before its product was added, and frees a product that is dropped', async () => {
    const [site, other] = await Promise.all([newSite(), newSite()]);
    const id = await api.write('orderCreate', purchase(site, 5, { commit: true }));
    await site.buy(2, 1, { order: id, line: { product: other.sku } });
    const lines = [site, other].map(({ sku }) => ({ product: sku, quantity: 6 }));
    const [, added] = await api.objects('orderUpdate', { id, lines });
    await api.write('orderUpdate', { id, lines: lines.slice(1) });
    expect(await Promise.all([site, other].map((each) => each.figures('stockOnOrder')))).toEqual([
      { stockOnOrder: 0 },
      { stockOnOrder: 4 },
    ]);
    expect((await api.get('order', id, 'itemList { edges { node { id } } }')).itemList.edges).toEqual([
      { node: { id: added!.id } },
    ]);
  });

  it('takes changes to one order in a bulk mutation one after another', async () => {
    const site = await newSite();
    const id = await api.write('orderCreate', purchase(site, 1, { commit: true }));
    const results = await api.attempt(
      'orderUpdateMany',
      [2, 3].map((quantity) => ({ id, lines: sale(site, quantity).lines })),
    );
    expect(results.map(({ code }: any) => code)).toEqual([undefined, undefined]);
    expect(await site.figures('stockOnOrder')).toEqual({ stockOnOrder: 3 });
  });
});

describe('outstanding orders', () => {
  const outstanding = async (site: Site, wanted = true) =>
    (await ids(`product: "${site.sku}" outstanding: ${wanted}`)).length > 0;

  it('keeps a sale until all of it is packed or shipped, and again after unpacking or canceling', async () => {
    const site = await newSite();
    await site.buy(10, 1);
    const order = await api.write('orderCreate', sale(site, 6));
    expect([await outstanding(site), await outstanding(site, false)]).toEqual([false, true]);
    await api.write('orderCommit', { id: order });
    const shipped = await site.sell(2, { order });
    expect([await outstanding(site), await outstanding(site, false)]).toEqual([true, false]);
    const packed = await site.sell(4, { order, advanceTo: 'SHIPMENT_PACKED' });
    expect(await outstanding(site)).toBe(false);
    await api.write('shipmentUnpack', { id: packed });
    expect(await outstanding(site)).toBe(true);
    await api.write('shipmentShip', { id: packed });
    expect(await outstanding(site)).toBe(false);
    await api.write('shipmentCancel', { id: shipped });
    const { it } = await api.read(
      `{ it: orderViewConnection(product: "${site.sku}", outstanding: true) { summary { metrics { count subtotal } } } }`,
    );
    expect(it.summary.metrics).toEqual({ count: [1], subtotal: [60] });
    await api.write('orderComplete', { id: order });
    expect(await outstanding(site)).toBe(false);
  });

  it('keeps a purchase until it is received, and a transfer until it is sent', async () => {
    const [site, far] = await Promise.all([newSite(), newSite()]);
    const bought = await api.write('orderCreate', purchase(site, 5, { commit: true }));
    await site.buy(4, 1, { order: bought });
    expect(await outstanding(site)).toBe(true);
    await site.buy(2, 1, { order: bought });
    expect(await outstanding(site)).toBe(false);
    const transfer = sale(site, 3, { type: 'TRANSFER_ORDER', destination: far.location, commit: true });
    const order = await api.write('orderCreate', transfer);
    expect(await outstanding(site)).toBe(true);
    await site.sell(3, { type: 'TRANSFER', order });
    expect(await outstanding(site)).toBe(false);
  });
});

describe('the collection', () => {
  const [a, b] = [unique('A'), unique('B')];
  let site: Site, other: Site, customer: string, supplier: string, mine: string;

  beforeAll(async () => {
    [site, other, customer, supplier] = await Promise.all([newSite(), newSite(), party('CUSTOMER'), party('SUPPLIER')]);
    mine = `location: "${site.location}"`;
    const lines = [
      { product: site.sku, quantity: 1, packing: '6/2', unitPrice: 5 },
      { product: other.sku, quantity: 3, unitPrice: 1 },
    ];
    await api.write(
      'orderCreate',
      sale(site, 2, { orderId: a, party: customer, orderDate: '2024-02-10', publicNotes: 'Gift wrap' }),
    );
    await api.write(
      'orderCreate',
      purchase(site, 0, { orderId: b, party: supplier, lines, dueDate: '2090-01-01', reference: 'Q-7' }),
    );
    await api.write('orderCancel', { id: b });
  });

  it('keeps and drops rows by each filter', async () => {
    const kept = {
      'type: "Sale"': a,
      'status: "ORDER_CANCELLED"': b,
      'orderDate: { end: "2024-12-31" }': a,
      'dueDate: { begin: "2089-01-01" }': b,
      'reference: "q-7"': b,
      'search: "gift wrap"': a,
      [`orderId: "${a}"`]: a,
      [`customer: ["${customer}", "${supplier}"]`]: a,
      [`supplier: "${supplier}"`]: b,
      [`origin: "${site.name}"`]: a,
      [`destination: "${site.name}"`]: b,
      [`product: "${other.sku}"`]: b,
    };
    for (const [filter, id] of Object.entries(kept))
      expect([filter, await ids(`${mine} ${filter}`)]).toEqual([filter, [id]]);
  });

  it('sorts the numbers in ids by their value', async () => {
    const own = await newSite();
    const sorted = ['9-2', '9-10', '10-1', 'A', 'AA', 'B'].map((ending) => `${own.sku}/${ending}`);
    await api.attempt(
      'orderCreateMany',
      [...sorted].reverse().map((orderId) => sale(own, 1, { orderId })),
    );
    expect(await ids(`product: "${own.sku}" sort: [{ field: "orderId" }]`)).toEqual(sorted);
  });

  it('sorts by value and by units', async () => {
    expect(await ids(`${mine} sort: [{ field: "subtotal" }]`)).toEqual([b, a]);
    expect(await ids(`${mine} sort: [{ field: "totalUnits" }]`)).toEqual([a, b]);
  });

  it('keeps purchase prices from a caller who may not see costs', async () => {
    const clerk = await newUser('operator');
    expect(await clerk.get('order', a, 'subtotal')).toEqual({ subtotal: 20 });
    for (const fields of ['subtotal', 'itemList { edges { node { unitPrice } } }'])
      await expect(clerk.get('order', b, fields)).rejects.toThrow('see costs');
    await expect(clerk.list('order', `${mine} sort: [{ field: "subtotal" }]`, 'orderId')).rejects.toThrow('see costs');
    const { it } = await clerk.read(`{ it: orderViewConnection(${mine}) { summary { metrics { subtotal } } } }`);
    expect(it.summary.metrics.subtotal).toEqual([20]);
  });

  it('sums units and value, whole and by product', async () => {
    const metrics = `metrics { count subtotal totalUnits some: totalUnits(productUrlList: ["${other.sku}"]) }`;
    const { it } = await api.read(
      `{ it: orderViewConnection(${mine}) { whole: summary { ${metrics} } split: summary(groupBy: ["product"]) { groups { labels } ${metrics} } } }`,
    );
    expect(it.whole.metrics).toEqual({ count: [2], subtotal: [28], totalUnits: [17], some: [3] });
    const at = it.split.groups.findIndex(({ labels }: any) => labels[0] === site.sku);
    expect(Object.values<number[]>(it.split.metrics).map((values) => values[at])).toEqual([2, 25, 14, 0]);
  });
});
