import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const newParty = (role: string, more = {}) => api.write('partyCreate', { name: unique(role), roles: [role], ...more });
const itemsOf = async (order: string, fields: string) =>
  (await api.get('order', order, `itemList { edges { node { ${fields} } } }`)).itemList.edges.map(
    ({ node }: any) => node,
  );

describe('a purchase order', () => {
  it("takes its supplier's terms, codes and prices for its quantities", async () => {
    const [{ product, location }, supplier] = await Promise.all([
      newSite(),
      newParty('SUPPLIER', { defaultTerms: 'Net 30' }),
    ]);
    await api.write('supplierPriceSet', { product, supplier, supplierSku: 'THEIRS', unitPrice: 5 });
    await api.write('supplierPriceSet', { product, supplier, fromQuantity: 100, unitPrice: 4 });
    const id = await api.write('orderCreate', {
      type: 'PURCHASE_ORDER',
      party: supplier,
      destination: location,
      lines: [
        { product, quantity: 10 },
        { product, quantity: 10, packing: '12/1' },
        { product, quantity: 1, unitPrice: 0, supplierSku: 'SAMPLE' },
      ],
      adjustments: [{ amount: 20 }, { amount: -5 }],
    });
    expect(await itemsOf(id, 'itemIndex unitPrice supplierSku')).toEqual([
      { itemIndex: 0, unitPrice: 5, supplierSku: 'THEIRS' },
      { itemIndex: 1, unitPrice: 48, supplierSku: 'THEIRS' },
      { itemIndex: 2, unitPrice: 0, supplierSku: 'SAMPLE' },
    ]);
    expect(await api.get('order', id, 'terms total')).toEqual({ terms: 'Net 30', total: 545 });

    const clerk = await newUser('operator');
    await clerk.write('orderUpdate', { id, party: await newParty('SUPPLIER'), adjustments: null });
    expect(await api.get('order', id, 'terms total')).toEqual({ terms: null, total: 545 });
    expect(await itemsOf(id, 'supplierSku')).toEqual(Array(3).fill({ supplierSku: null }));
    for (const change of [{ adjustments: [] }, { currency: 'ISK' }])
      expect(await clerk.attempt('orderUpdate', { id, ...change })).toMatchObject({ code: 'FORBIDDEN' });
    for (const field of ['total', 'totalInCompanyCurrency', 'adjustments { amount }'])
      await expect(clerk.get('order', id, field)).rejects.toThrow('permission to see costs');
  });

  it('is dated by its latest receipt, else by when it is due, in fields, filters and sorts', async () => {
    const site = await newSite();
    const order = (dueDate: string) =>
      api.write('orderCreate', {
        type: 'PURCHASE_ORDER',
        destination: site.location,
        orderDate: '2025-01-01',
        dueDate,
        commit: true,
        lines: [{ product: site.product, quantity: 10 }],
      });
    const [late, awaited] = [await order('2025-01-05'), await order('2025-01-10')];
    await site.buy(3, 1, { order: late, date: '2025-01-20' });
    await api.write('shipmentCancel', { id: await site.buy(1, 1, { order: late, date: '2025-01-25' }) });
    const listed = (args: string) =>
      api.list(
        'order',
        `product: "${site.sku}" status: ["Created", "ORDER_COMMITTED"] ${args}`,
        'orderUrl receiveDate',
      );
    expect(await listed('sort: [{ field: "receiveDate", mode: "asc" }]')).toEqual([
      { orderUrl: awaited, receiveDate: '2025-01-10' },
      { orderUrl: late, receiveDate: '2025-01-20' },
    ]);
    expect(await listed('receiveDate: { end: "2025-01-15" }')).toMatchObject([{ orderUrl: awaited }]);
    expect(await itemsOf(late, 'open: productUnitsRemainingToBePackedShippedOrReceived')).toEqual([{ open: 7 }]);
  });
});

it("gives a sales order's address to its shipments", async () => {
  const site = await newSite({ facility: { allowNegativeStock: true } });
  const party = await newParty('CUSTOMER', { addresses: [{ street1: '1 Quay St', city: 'Bath' }] });
  const lines = [{ product: site.product, quantity: 1 }];
  const order = await api.write('orderCreate', {
    type: 'SALES_ORDER',
    party,
    origin: site.location,
    shipTo: { city: 'York' },
    lines,
    commit: true,
  });
  expect(await api.get('shipment', await site.sell(1, { order }), 'shipTo { city }')).toEqual({
    shipTo: { city: 'York' },
  });
  expect(await api.get('party', party, 'primaryAddress')).toEqual({ primaryAddress: '1 Quay St, Bath' });
  expect(await api.attempt('orderUpdate', { id: order, lines: [{ ...lines[0], supplierSku: 'X' }] })).toMatchObject({
    path: 'lines[0].supplierSku',
  });
});

describe('the PDF of an order', () => {
  const download = (id: string, client = api) =>
    fetch(`${api.url}/pdf/order/${encodeURIComponent(id)}`, { headers: { authorization: `ApiKey ${client.key}` } });

  /** Every character that its fonts say that they draw. */
  function charactersIn(pdf: Buffer): string {
    const streams = [...pdf.toString('latin1').matchAll(/\nstream\n([^]*?)\nendstream/g)];
    const maps = streams
      .map(([, bytes]) => inflateSync(Buffer.from(bytes!, 'latin1')).toString())
      .filter((text) => text.includes('beginbfrange'));
    return maps
      .flatMap((map) =>
        [...map.matchAll(/\[(.*)\]/g)].flatMap(([, list]) =>
          list!.match(/\w{4}/g)!.map((hex) => String.fromCharCode(parseInt(hex, 16))),
        ),
      )
      .join('');
  }

  it('has its logo, pages and scripts, and no private notes', async () => {
    const title = 'Ωж 螺 م ש क ก';
    const site = await newSite({ product: { title } });
    const logo = PNG.sync.write(new PNG({ width: 4, height: 2 })).toString('base64');
    expect(await api.attempt('companyUpdate', { logo: logo.slice(0, 60) })).toMatchObject({ path: 'logo' });
    await api.write('companyUpdate', { logo });
    const orderId = unique('Ü/"');
    const lines = Array(40).fill({ product: site.product, quantity: 1, unitPrice: 2 });
    await api.write('orderCreate', { type: 'PURCHASE_ORDER', orderId, lines, publicNotes: 'ß', privateNotes: 'þ' });
    const response = await download(orderId);
    await api.write('companyUpdate', { logo: null });
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="purchase-order-_-\w+\.pdf"; filename\*=UTF-8''purchase-order-%C3%9C-/,
    );
    const pdf = Buffer.from(await response.arrayBuffer());
    expect(pdf.toString('latin1')).toMatch(/\/Subtype \/Image[^]*\/Count [23]\n/);
    const drawn = charactersIn(pdf);
    expect([...`${title}ß`].filter((character) => !drawn.includes(character))).toEqual([]);
    expect(drawn).not.toMatch(/[þ\uFFFD]/);
    const refused = [
      await download(orderId, await newUser('operator')),
      await download('nothing'),
      await fetch(`${api.url}/pdf/order/1`),
    ];
    expect(refused.map(({ status }) => status)).toEqual([403, 404, 401]);
  });
});
