import { api, unique } from '../support/client';
import { newScene, verdict } from '../support/scene';
import { exported, imported, preview, problemsIn } from '../support/sheets';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();
const newSupplier = (more = {}) => api.write('partyCreate', { name: unique('Supplier'), roles: ['SUPPLIER'], ...more });
const due = (location: string, fields = 'quantity', more = '') =>
  api.list('reorderSuggestion', `location: "${location}" ${more}`, fields);
const minMax = (product: string, location: string | null, minimum: number, maximum: number) =>
  api.write('reorderRuleSet', { product, location, method: 'MIN_MAX', minimum, maximum });
const LINES = 'itemList { edges { node { quantity unitPrice } } }';
const linesOf = async (order: string) =>
  (await api.get('order', order, LINES)).itemList.edges.map(({ node }: any) => node);

describe("suppliers' prices", () => {
  it('keeps breaks and ranks, changes only what is sent, and forgets what is removed', async () => {
    const { product, figures } = await newSite();
    const [first, second] = await Promise.all([newSupplier(), newSupplier()]);
    const set = (supplier: string, more: object) => api.write('supplierPriceSet', { product, supplier, ...more });
    const url = await set(first, { unitPrice: 3, supplierSku: 'A-1', leadDays: 5 });
    expect(await set(first, { unitPrice: 2.5, fromQuantity: 100 })).toBe(url);
    await set(second, { rank: 1 });
    const terms = () =>
      api.get('supplierPrice', url, 'rank supplierSku leadDays priceBreaks { fromQuantity unitPrice }');
    expect(await terms()).toEqual({
      ...{ rank: 2, supplierSku: 'A-1', leadDays: 5 },
      priceBreaks: [
        { fromQuantity: 0, unitPrice: 3 },
        { fromQuantity: 100, unitPrice: 2.5 },
      ],
    });
    expect(await figures('supplier1 { partyUrl } supplier2 { partyUrl } supplier3 { name } leadTime')).toEqual({
      ...{ supplier1: { partyUrl: second }, supplier2: { partyUrl: first }, supplier3: null, leadTime: 14 },
    });
    await api.write('supplierPriceRemove', { product, supplier: first });
    expect(await terms()).toBeNull();
    expect(await verdict('supplierPriceRemove', { product, supplier: first })).toBe('NOT_FOUND');
    await set(first, {});
    expect(await terms()).toEqual({ rank: 2, supplierSku: null, leadDays: null, priceBreaks: [] });
  });

  it('refuses what makes no sense, and hides prices from those who may not see costs', async () => {
    const { product, location } = await newSite();
    const [supplier, customer, clerk] = await Promise.all([
      newSupplier(),
      newSupplier({ roles: ['CUSTOMER'] }),
      newUser('operator'),
    ]);
    for (const bad of [
      { supplier: customer },
      { fromQuantity: 5 },
      { multiple: 0 },
      { currency: 'EURO' },
      { leadDays: -1 },
    ])
      expect(await verdict('supplierPriceSet', { product, supplier, ...bad })).toBe('INVALID_INPUT');
    for (const bad of [{ minimum: 5 }, { minimum: 5, maximum: 4 }, { method: 'FORECAST', serviceLevel: 95 }])
      expect(await verdict('reorderRuleSet', { product, method: 'MIN_MAX', ...bad })).toBe('INVALID_INPUT');
    expect(await verdict('supplierPriceSet', { product, supplier, unitPrice: 1 }, clerk)).toBe('FORBIDDEN');
    await api.write('supplierPriceSet', { product, supplier, unitPrice: 7.77 });
    await minMax(product, location, 1, 5);
    await expect(clerk.list('supplierPrice', `product: "${product}"`, 'priceBreaks { fromQuantity }')).rejects.toThrow(
      'costs',
    );
    await expect(clerk.list('reorderSuggestion', `location: "${location}"`, 'subtotal')).rejects.toThrow('costs');
    const order = await clerk.write('reorderCreate', { location });
    expect(await linesOf(order)).toEqual([{ quantity: 5, unitPrice: 7.77 }]);
  });

  it('measures lead times from orders and receipts, and goes by them where none is promised', async () => {
    const { product, purchaseOrder, receipt, figures } = await newScene();
    const supplier = await newSupplier();
    const receipts = [];
    for (const [ordered, came] of [
      [40, 32],
      [20, 8],
    ] as const) {
      const order = await purchaseOrder(
        { quantity: 5, unitPrice: 2 },
        { party: supplier, orderDate: daysAgo(ordered) },
      );
      receipts.push(await receipt({ quantity: 5 }, { order, date: daysAgo(came) }));
    }
    expect(await figures('leadTime supplier1 { partyUrl measuredLeadTime }')).toEqual({
      leadTime: 10,
      supplier1: { partyUrl: supplier, measuredLeadTime: 10 },
    });
    const price = await api.write('supplierPriceSet', { product, supplier, leadDays: 3 });
    await api.write('shipmentCancel', { id: receipts[1] });
    expect(await api.get('supplierPrice', price, 'leadDays measuredLeadDays')).toEqual({
      leadDays: 3,
      measuredLeadDays: 8,
    });
    expect(await figures('leadTime')).toEqual({ leadTime: 3 });
  });
});

describe('demand', () => {
  it('is sales and what builds consume, and follows backdating and cancellation at once', async () => {
    const { product, location, receipt, sale, build, move, change, figures } = await newScene();
    await receipt({ quantity: 1000, unitPrice: 1 }, { date: daysAgo(100) });
    await api.write('reorderRuleSet', { product, location, method: 'VELOCITY' });
    const daily = async () =>
      (await due(location, 'dailyDemand', `product: "${product}" includeCovered: true`))[0].dailyDemand;
    await sale({ quantity: 30 });
    await build({ quantity: 60 });
    await move({ quantity: 100 });
    await change({ quantity: -7 });
    expect(await daily()).toBe(3);
    const late = await sale({ quantity: 30 }, { date: daysAgo(29.99) });
    await sale({ quantity: 300 }, { date: daysAgo(30.01) });
    expect(await daily()).toBe(4);
    await api.write('shipmentCancel', { id: late });
    expect(await daily()).toBe(3);
    const then = `demandForecast(days: 14, asOf: "${daysAgo(40)}") { expected atServiceLevel }`;
    expect(await figures(`${then} demandHistory(days: 1) { units counts }`)).toEqual({
      demandForecast: { expected: 0, atServiceLevel: 0 },
      demandHistory: [{ units: 90, counts: true }],
    });
    await expect(figures('demandForecast(days: 0) { expected }')).rejects.toThrow('between 1 and 730');
    await expect(figures('demandForecast(days: 7, serviceLevel: 95) { expected }')).rejects.toThrow('0.95');
  });

  it("reorders what sold out weeks ago from its last purchase, and gives the figures under Finale's names", async () => {
    const { product, sku, location, buy, saleInput } = await newSite();
    const supplier = await newSupplier();
    await buy(40, 1.5, { party: supplier, date: daysAgo(60.01) });
    await api.attempt(
      'shipmentCreateMany',
      Array.from({ length: 20 }, (_, i) => saleInput(2, { date: daysAgo(60 - i) })),
    );
    const mistake = await buy(1, 9, { party: await newSupplier() });
    await due(location);
    await api.write('shipmentCancel', { id: mistake });
    const [found] = await due(location, 'method dailyDemand quantity unitPrice supplier { partyUrl } reason');
    expect(found).toMatchObject({ method: 'FORECAST', unitPrice: 1.5, supplier: { partyUrl: supplier } });
    expect(found.dailyDemand).toBeCloseTo(2, 0);
    expect(found.quantity).toBeGreaterThan(80);
    expect(found.reason).toContain('a 95% chance of lasting an assumed lead time of 14 days');

    await buy(12, 1.5);
    await minMax(product, null, 20, 1520);
    const fields =
      'stockoutDays reorderQuantityToOrder stdReorderLevel stdReorderQuantity reorderQuantity safetyStockDays leadTime';
    expect(
      (await api.read(`{ product(productUrl: "${sku}") { ${fields} } }`, {}, '/main/api/graphql')).product,
    ).toEqual({
      ...{ stockoutDays: expect.stringMatching(/^\d+ d$/), reorderQuantityToOrder: '1,508', stdReorderLevel: '20' },
      ...{ stdReorderQuantity: '1,500', reorderQuantity: '1,500', safetyStockDays: expect.any(String), leadTime: '14' },
    });
  });
});

describe('reordering', () => {
  it('counts each kind of supply once in the position', async () => {
    const scene = await newScene();
    const { product, location, far, quarantine, lines } = scene;
    const position = async (at: string) =>
      (await due(at, 'position', `product: "${product}" includeCovered: true`))[0].position;
    await scene.receipt([
      { quantity: 100, unitPrice: 1 },
      { quantity: 9, unitPrice: 1, sublocation: quarantine },
    ]);
    await scene.order({ quantity: 10 });
    await scene.purchaseOrder({ quantity: 20 });
    await scene.purchaseOrder({ quantity: 3 }, { commit: false });
    await scene.order({ quantity: 50 }, { commit: false });
    await scene.build({ quantity: 4 }, { advanceTo: null });
    expect(await position(location)).toBe(109);
    const order = await api.write('orderCreate', {
      type: 'TRANSFER_ORDER',
      origin: location,
      destination: far,
      lines: lines({ quantity: 6 }),
    });
    expect([await position(location), await position(far)]).toEqual([103, 6]);
    await api.write('orderCommit', { id: order });
    await scene.transfer({ quantity: 6 }, { order });
    await scene.transfer({ quantity: 1 });
    expect([await position(location), await position(far)]).toEqual([102, 7]);
    expect(
      await api.list('reorderSuggestion', `product: "${product}" includeCovered: true`, 'position location { name }'),
    ).toEqual([{ position: 109, location: null }]);
  });

  it('makes one draft for each supplier and origin, however often and at once it is asked', async () => {
    const { product, location, far, receipt } = await newScene();
    const [supplier, other] = await Promise.all([newSupplier(), newSupplier()]);
    const [second, third] = await Promise.all(
      [1, 2].map(() => api.write('productCreate', { productId: unique('SKU') })),
    );
    const priceBreaks = [{ unitPrice: 3 }, { fromQuantity: 40, unitPrice: 2 }];
    await api.attempt('supplierPriceSetMany', [
      { product, supplier, priceBreaks, multiple: 12 },
      { product: second, supplier, priceBreaks },
      { product: third, supplier: other, unitPrice: 5, currency: 'SEK' },
    ]);
    await receipt({ quantity: 4, unitPrice: 1 }, { destination: far });
    for (const each of [product, second!, third!]) await minMax(each, location, 10, each === product ? 50 : 20);
    expect(
      await due(
        location,
        'quantity orderQuantity subtotal',
        `supplier: "${supplier}" sort: [{ field: "quantity", mode: "desc" }]`,
      ),
    ).toEqual([
      { quantity: 52, orderQuantity: 48, subtotal: 96 },
      { quantity: 20, orderQuantity: 20, subtotal: 60 },
    ]);
    const made = (await Promise.all([1, 2, 3, 4].map(() => api.objects('reorderCreate', { location })))).flat();
    const orders = await Promise.all(made.map(({ url }) => api.get('order', url, 'type status subtotal totalUnits')));
    expect(orders.map(({ type, status, totalUnits }) => `${type} ${status} ${totalUnits}`).sort()).toEqual([
      'PURCHASE_ORDER ORDER_CREATED 20',
      'PURCHASE_ORDER ORDER_CREATED 68',
      'TRANSFER_ORDER ORDER_CREATED 4',
    ]);
    expect(await api.list('order', `supplier: "${other}"`, `currency ${LINES}`)).toEqual([
      { currency: 'SEK', itemList: { edges: [{ node: { quantity: 20, unitPrice: 5 } }] } },
    ]);
    expect(await api.objects('reorderCreate', { location })).toEqual([]);
    for (const { url } of made) await api.write('orderCancel', { id: url });
    const adjusted = await api.objects('reorderCreate', {
      location,
      lines: [{ product, quantity: 36, transferQuantity: 0 }],
    });
    expect(await Promise.all(adjusted.map(({ url }) => linesOf(url)))).toEqual([[{ quantity: 36, unitPrice: 3 }]]);
  });

  it('builds what has a bill, and orders its components once, before and after the build is drafted', async () => {
    const { product, made, location, receipt, figures } = await newScene();
    await api.write('bomSet', { product: made, lines: [{ product, quantity: 3 }] });
    await receipt({ quantity: 10, unitPrice: 1 });
    await minMax(made, location, 0, 8);
    const kinds = () => due(location, 'kind quantity', 'sort: [{ field: "kind" }]');
    expect(await kinds()).toEqual([
      { kind: 'BUILD', quantity: 8 },
      { kind: 'PURCHASE', quantity: 14 },
    ]);
    expect(await figures('reorderQuantityToOrder')).toEqual({ reorderQuantityToOrder: 14 });
    await api.write('buildCreate', { product: made, quantity: 8, location });
    expect(await kinds()).toEqual([{ kind: 'PURCHASE', quantity: 14 }]);
    await api.write('reorderRuleSet', { product, method: 'NONE' });
    expect(await kinds()).toEqual([]);
    await api.write('reorderRuleRemove', { product });
    expect(await linesOf(await api.write('reorderCreate', { location }))).toEqual([{ quantity: 14, unitPrice: 1 }]);
  });
});

describe('spreadsheets', () => {
  it('imports a price list with breaks, and takes its own export back unchanged', async () => {
    const { sku } = await newSite();
    const name = unique('Mill');
    const file = `Item code,Vendor code,From qty,Price,MOQ,Lead time\n${sku},007,,2.50,10,5\n${sku},,100,2.25,,\n`;
    await imported('supplier-prices', file, { supplier: name, createParties: true });
    const terms = () =>
      api.list('supplierPrice', `product: "${sku}"`, 'supplierSku minimumQuantity leadDays priceBreaks { unitPrice }');
    const expected = {
      supplierSku: '007',
      minimumQuantity: 10,
      leadDays: 5,
      priceBreaks: [{ unitPrice: 2.5 }, { unitPrice: 2.25 }],
    };
    expect(await terms()).toEqual([expected]);
    const own = await exported('supplier-prices', { format: 'csv', args: { product: sku } });
    expect((await preview('supplier-prices', own)).changes).toMatchObject([{ action: 'skip' }]);
    await imported('supplier-prices', `SKU,Supplier,Price\n${sku},${name},2.6\n`);
    expect(await terms()).toEqual([{ ...expected, priceBreaks: [{ unitPrice: 2.6 }, { unitPrice: 2.25 }] }]);
    expect(
      await problemsIn('supplier-prices', `SKU,Supplier,Price,Lead days\n${sku},${name},1,2.5\n${sku},${name},2,\n`),
    ).toEqual([
      expect.stringContaining('2.5 is not a whole number'),
      expect.stringContaining('Row 2 has another price'),
    ]);
  });

  it('imports rules, telling the method from the figures, and takes its own export back unchanged', async () => {
    const { sku, name } = await newSite();
    await imported(
      'reorder-rules',
      `SKU,Warehouse,Reorder point,Reorder qty,Service level\n${sku},${name},5,20,\n${sku},,,,98%\n`,
    );
    expect(await api.list('reorderRule', `product: "${sku}"`, 'method minimum maximum serviceLevel')).toEqual([
      { method: 'MIN_MAX', minimum: 5, maximum: 25, serviceLevel: null },
      { method: 'FORECAST', minimum: null, maximum: null, serviceLevel: 0.98 },
    ]);
    const own = await exported('reorder-rules', { format: 'xlsx', args: { product: sku } });
    expect((await preview('reorder-rules', own)).changes).toMatchObject([{ action: 'skip' }, { action: 'skip' }]);
    expect(await problemsIn('reorder-rules', `SKU,Min\n${sku},5\n`)).toEqual([
      expect.stringContaining('needs a maximum'),
    ]);
  });
});
