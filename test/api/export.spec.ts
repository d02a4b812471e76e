import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Api, byLine, exportList, listShapes, shapeOf } from '@tallyhouse/sheets';
import { parse } from 'csv-parse/sync';
import { Workbook } from 'exceljs';
import { api, unique } from '../support/client';
import { connect, exported, imported, preview, problemsIn, tallyhouse, warningsOf } from '../support/sheets';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const records = (file: Buffer | string) => parse<Record<string, string>>(file, { bom: true, columns: true });
const category = unique('Export');
const args = { category: [category] };
const TITLES = [
  '=1+1',
  '+44',
  '-5',
  '@home',
  "'=quoted",
  '\t=tab',
  '#N/A',
  'Say "hi", <b>&\nbye; é',
  ' spaced ',
  '1,234',
];

beforeAll(async () => {
  const more = {
    category,
    description: 'A & B\r\nC',
    itemPrice: '1.234',
    standardCost: '0.000001',
    weight: 12.345,
    packing: '12/1',
    customFields: [{ name: 'Size', value: '5; "L"' }],
  };
  const inputs = TITLES.map((title, i) => ({
    ...more,
    productId: [`="${category}"`, `a\u00a0${category}`][i] ?? `${i % 2 ? '00' : '-'}${i}${category}`,
    title,
    barcodes: [`0${i}a${category}`, `0${i}b${category}`],
  }));
  await api.attempt('productCreateMany', inputs);
});

it('keeps text that starts like a formula as text', async () => {
  const titles = records(await exported('products', { format: 'csv', args })).map(({ title }) => title);
  expect(titles).toEqual([...TITLES.slice(0, 7).map((title) => `'${title}`), ...TITLES.slice(7)]);
  const file = await exported('products', { format: 'xlsx', args, columns: ['title', 'itemPrice', 'recordCreated'] });
  const [sheet] = (await new Workbook().xlsx.load(file as any)).worksheets;
  expect(sheet.getColumn(1).values.slice(2)).toEqual(TITLES);
  expect(sheet.getCell('B2').value).toBe(1.234);
  expect(Number(sheet.getCell('C2').value)).toBeGreaterThan(Date.parse('2020-01-01'));
});

it.each(['csv', 'xlsx'] as const)('imports its own product list from %s with no change', async (format) => {
  const { problems, questions, changes } = await preview('products', await exported('products', { format, args }));
  expect([...problems, ...questions]).toEqual([]);
  expect(changes.map(({ action, detail }) => action + detail)).toEqual(TITLES.map(() => 'skip'));
});

it('imports its own facilities and parties with no change', async () => {
  const name = unique('Round');
  const address = { city: 'Salem', postalCode: '01970' };
  await api.write('facilityCreate', { name, address, tracking: 'LOT' });
  await api.write('facilityCreate', { name: `${name} bin`, parent: name, quarantine: true });
  await api.write('partyCreate', {
    name,
    roles: ['SUPPLIER', 'CARRIER'],
    phone: '+1 555 0100',
    addresses: [address, { city: 'Bath' }],
  });
  for (const [kind, count] of [
    ['facilities', 2],
    ['parties', 1],
  ] as const) {
    const plan = await preview(kind, await exported(kind, { format: 'csv', args: { search: name } }));
    expect(plan).toMatchObject({ problems: [], changes: Array(count).fill({ action: 'skip' }) });
  }
});

it('exports every list in the API with all of its columns', async () => {
  const site = await newSite();
  await site.buy(3, 2);
  const shapes = await listShapes(connect());
  expect(shapes.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['product', 'stock', 'stockHistory', 'shipment']),
  );
  const documents = ['order', 'shipment', 'quickTransfer', 'variance', 'build', 'bom', 'return', 'purchaseReturn'];
  for (const shape of [...shapes, ...documents.map((list) => byLine(shapeOf(shapes, list)))]) {
    const narrow =
      'search' in shape.args ? { search: site.sku } : 'productUrl' in shape.args ? { productUrl: site.sku } : {};
    const { value } = await exportList(connect(), shape, { format: 'csv', args: narrow }).next();
    expect(parse(Buffer.from(value), { bom: true })[0]).toEqual(shape.columns.map(({ heading }) => heading));
  }
  const stock = await exported('stock', {
    format: 'csv',
    args: { search: site.sku },
    columns: ['product', 'product.title', 'location', 'quantity'],
  });
  expect(records(stock)).toEqual([{ product: site.sku, 'product.title': 'Hinge', location: site.name, quantity: '3' }]);
});

it('exports orders and shipments by line, and they import elsewhere as they were', async () => {
  const site = await newSite();
  const own = unique('Old');
  const line = (quantity: number, unitPrice: number) => ({ product: site.sku, quantity, unitPrice });
  const sale = { type: 'SALES_ORDER', origin: site.location, lines: [line(3, 9.5), line(1, 8)] };
  await site.buy(2, 24, { shipmentId: `${own}-in`, date: '2024-05-01', line: { packing: '6/1', lotId: '007' } });
  await site.buy(9, 4, { shipmentId: `${own}-in2`, date: '2024-05-01' });
  await api.write('orderCreate', { ...sale, orderId: `${own}-so`, orderDate: '2024-05-02', commit: true });
  await api.write('orderCreate', { ...sale, orderId: `${own}-draft` });
  await site.sell(3, { shipmentId: `${own}-out`, order: `${own}-so`, date: '2024-05-03T10:30:00Z' });
  await api.write('orderComplete', { id: `${own}-so` });
  await api.write('shipmentCreate', {
    type: 'SALES_RETURN',
    shipmentId: `${own}-back`,
    order: `${own}-so`,
    destination: site.location,
    lines: [line(1, 9.5)],
    advanceTo: 'SHIPMENT_DELIVERED',
  });
  await api.write('shipmentCancel', { id: await site.sell(1, { shipmentId: `${own}-void` }) });

  const files = (sku: string) =>
    Promise.all(
      ['orders', 'shipments'].map(async (list) =>
        String(await exported(list, { format: 'csv', args: { product: sku }, lines: true })),
      ),
    );
  // Other names stand in for another company.
  const other = await newSite();
  const [orders, shipments] = (await files(site.sku)).map((file) =>
    file.replaceAll(own, `${own}2`).replaceAll(site.sku, other.sku).replaceAll(site.name, other.name),
  );
  expect(records(orders).map(({ quantity, unitPrice }) => `${quantity} at ${unitPrice}`)).toEqual([
    '3 at 9.5',
    '1 at 8',
    '3 at 9.5',
    '1 at 8',
  ]);
  expect(warningsOf(await preview('orders', orders))).toContainEqual(expect.stringContaining('no public notes'));
  await imported('orders', orders);
  await imported('shipments', shipments);
  await imported('orders', orders);
  expect((await files(other.sku)).map(records)).toEqual([
    records(orders),
    records(shipments).filter(({ status }) => status !== 'SHIPMENT_CANCELLED'),
  ]);
  expect(await other.figures()).toEqual(await site.figures());
});

it('asks for a page only when the one before is taken', async () => {
  const own = unique('Long');
  const inputs = Array.from({ length: 1001 }, (_, i) => ({ productId: `${own}-${i}`, category: own }));
  for (const part of [inputs.slice(0, 1000), inputs.slice(1000)]) await api.attempt('productCreateMany', part);
  const counting = jest.fn<ReturnType<Api>, Parameters<Api>>(connect());
  const chunks = exportList(counting, shapeOf(await listShapes(connect()), 'products'), {
    format: 'csv',
    args: { category: own },
  });
  const parts = [(await chunks.next()).value];
  expect(counting).toHaveBeenCalledTimes(1);
  for await (const chunk of chunks) parts.push(chunk);
  expect(records(Buffer.concat(parts)).map(({ productId }) => productId)).toEqual(
    inputs.map(({ productId }) => productId),
  );
});

it('leaves costs out for a caller who may not see them', async () => {
  const [site, viewer] = await Promise.all([newSite(), newUser('viewer')]);
  await site.buy(3, 77.125);
  for (const [list, filter] of Object.entries({
    products: 'productId',
    shipments: 'product',
    'stock-history': 'productUrl',
  })) {
    const request = { format: 'csv', args: { [filter]: site.sku } } as const;
    expect(String(await exported(list, request))).toMatch(/77\.125|231\.375/);
    const file = await exported(list, request, viewer);
    expect(records(file)).toHaveLength(1);
    expect(String(file)).not.toMatch(/77\.125|231\.375|averageCost/);
  }
  const lines = await exported('shipments', { format: 'csv', args: { product: site.sku }, lines: true }, viewer);
  expect(records(lines)).toMatchObject([{ quantity: '3', unitPrice: '', subtotal: '' }]);
});

it('passes filters and sorts from the command line, and leaves no file when it fails', async () => {
  const filters = [
    '--filter',
    `category=${category}`,
    '--filter',
    'recordCreated=2020-01-01..',
    '--search',
    '009' + category,
  ];
  const { stdout } = await tallyhouse([
    'export',
    'products',
    ...filters,
    '--sort',
    'productId:desc',
    '--columns',
    'productId,itemPrice',
  ]);
  expect(records(stdout)).toEqual([{ productId: `009${category}`, itemPrice: '1.234' }]);
  const folder = mkdtempSync(join(tmpdir(), 'tallyhouse-export-'));
  expect(await tallyhouse(['export', 'products', join(folder, 'a.xlsx'), '--sort', 'colour'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('colour'),
  });
  expect(readdirSync(folder)).toEqual([]);
  rmSync(folder, { recursive: true });
});

it('gives people words for headings and codes, and local times', async () => {
  const site = await newSite();
  const orderId = unique('SO');
  const lines = [{ product: site.sku, quantity: 3 }];
  await api.write('orderCreate', {
    type: 'SALES_ORDER',
    orderId,
    origin: site.location,
    orderDate: '2024-05-02',
    lines,
    commit: true,
  });
  const file = await exported('orders', { format: 'csv', args: { orderId }, lines: true, labels: true });
  expect(records(file)).toMatchObject([
    {
      Order: orderId,
      Type: 'Sale',
      Status: 'Committed',
      Ordered: '2024-05-02',
      From: site.name,
      'Product name': 'Hinge',
    },
  ]);
});

describe.each([
  ['raw', false],
  ['labeled', true],
])('a %s export', (_, labels) => {
  const csv = async (list: string, args: Record<string, unknown>, lines = false) =>
    String(await exported(list, { format: 'csv', args, lines, labels }));

  it("brings a party's addresses, a facility's rules and a product's tracking to another company", async () => {
    const [name, copy] = [unique('Old'), unique('New')];
    const addresses = [
      { city: 'Salem', postalCode: '01970' },
      { street1: '1 Quay; "B"', city: 'Bath' },
    ];
    await api.write('partyCreate', { name, roles: ['SUPPLIER', 'CARRIER'], addresses });
    await api.write('productCreate', {
      productId: name,
      title: 'NULL',
      tracking: 'SERIAL',
      costMethod: 'STANDARD',
      standardCost: 2.5,
      weight: 4,
      weightUnit: 'oz',
    });
    const id = await api.write('facilityCreate', { name, allowShipping: false, tracking: 'LOT' });
    await api.write('facilityUpdate', { id, status: 'FACILITY_INACTIVE' });
    for (const [kind, list, fields] of [
      ['parties', 'party', 'roles addresses { street1 city postalCode }'],
      ['products', 'product', 'title tracking costMethod standardCost weight weightUnit'],
      ['facilities', 'facility', 'status tracking allowShipping allowBuilds'],
    ] as const) {
      const file = (await csv(kind, { search: name })).replaceAll(name, copy);
      const map = kind === 'parties' ? { partyId: '' } : undefined;
      expect(await imported(kind, file, { map })).toMatchObject({ refused: [] });
      expect(await api.list(list, `search: "${copy}"`, fields)).toEqual(
        await api.list(list, `search: "${name}"`, fields),
      );
      expect(await imported(kind, file, { map })).toMatchObject({ written: 0 });
    }
  });

  it("brings a shipment's charges and a transfer's arrival along", async () => {
    const [site, other, far, own] = [await newSite(), await newSite(), await newSite(), unique('Old')];
    const line = (quantity: number, unitPrice?: number) => ({ product: site.sku, quantity, unitPrice });
    await site.buy(1, 1, {
      shipmentId: `${own}-in`,
      date: '2024-05-01',
      lines: [line(3, 10), line(1, 50)],
      trackingCode: '00Z',
      adjustments: [{ description: 'Freight: sea; road', amount: 8, allocateBy: 'QUANTITY' }],
      miscellaneousCharges: [{ amount: -4 }],
    });
    const transfer = {
      type: 'TRANSFER',
      origin: site.location,
      destination: far.location,
      lines: [line(2)],
      advanceTo: 'SHIPMENT_SHIPPED',
    };
    const id = await api.write('shipmentCreate', { ...transfer, shipmentId: `${own}-on`, date: '2024-05-02' });
    await api.write('shipmentReceive', { id, date: '2024-05-06' });
    const copy = async () =>
      (await csv('shipments', { product: site.sku }, true))
        .replaceAll(own, `${own}2`)
        .replaceAll(site.sku, other.sku)
        .replaceAll(site.name, other.name);
    const file = await copy();
    const options = { wholeTransfers: !labels };
    expect(warningsOf(await preview('shipments', file, options))).toEqual(
      labels ? [] : [expect.stringContaining('"Imported charges"'), expect.stringContaining('has no packages')],
    );
    expect(await imported('shipments', file, options)).toMatchObject({ written: 3, refused: [] });
    expect(await csv('shipments', { product: other.sku }, true)).toBe(file);
    expect(await other.figures()).toEqual({ stockOnHand: 4, averageCost: 21, valuation: 84 });
    expect(await imported('shipments', file)).toMatchObject({ written: 0 });
  });

  it('refuses a transfer of which not all arrived, and takes it as a draft', async () => {
    const [site, far, own] = [await newSite(), await newSite(), unique('Part')];
    const lines = (quantity: number) => [{ product: site.sku, quantity }];
    const route = { origin: site.location, destination: far.location, lines: lines(2) };
    await site.buy(20, 1);
    await api.write('orderCreate', { ...route, type: 'TRANSFER_ORDER', orderId: own, commit: true });
    for (const [name, receipt, order] of [
      ['open', { lines: lines(1) }],
      ['short', { lines: lines(1), closeShort: true }],
      ['lost', { closeShort: true }],
      ['ordered', { lines: lines(1), closeShort: true }, own],
    ] as const) {
      const shipmentId = `${own}-${name}`;
      await api.write('shipmentCreate', {
        ...route,
        type: 'TRANSFER',
        shipmentId,
        order,
        advanceTo: 'SHIPMENT_SHIPPED',
      });
      await api.write('shipmentReceive', { id: shipmentId, ...receipt });
      const file = await csv('shipments', { shipmentId }, true);
      expect([name, await problemsIn('shipments', file, { idPrefix: 'X' })]).toEqual([
        name,
        [expect.stringMatching(labels ? /Not all of the transfer.*as a draft/ : /closed short.*--labels/)],
      ]);
      expect(await problemsIn('shipments', file, { idPrefix: 'X', draft: true })).toEqual([]);
      expect(await imported('shipments', file)).toMatchObject({ written: 0 });
    }
  });

  it("keeps a shipment's packages and addresses, or says that they are lost", async () => {
    const [site, shipmentId] = [await newSite(), unique('Boxed')];
    await site.buy(5, 1);
    await site.sell(1, {
      shipmentId,
      packages: [{ description: 'Box; "A"', weight: 2.5, weightUnit: 'lb', trackingCode: '007' }, { length: 3 }],
      shipFrom: { city: 'Salem', postalCode: '01970' },
      shipTo: { street1: '1 Quay & <Co>', city: 'Bath' },
      publicNotes: 'Ring twice',
      shipDateEstimated: '2024-05-01',
      receiveDateEstimated: '2099-05-03',
    });
    const file = await csv('shipments', { shipmentId }, true);
    expect(warningsOf(await preview('shipments', file, { idPrefix: 'X' }))).toEqual(
      labels ? [] : [expect.stringMatching(/no packages, ship-from addresses, ship-to addresses.*--labels/)],
    );
    if (!labels) return;
    expect(await imported('shipments', file, { idPrefix: 'X' })).toMatchObject({ written: 1, refused: [] });
    const fields = `packages { description weight weightUnit trackingCode length } shipFrom { city postalCode }
      shipTo { street1 city } publicNotes shipDateEstimated receiveDateEstimated`;
    const stored = (id: string) => api.list('shipment', `shipmentId: "${id}"`, fields);
    expect(await stored(`X${shipmentId}`)).toEqual(await stored(shipmentId));
    expect(await problemsIn('shipments', file.replace('""city""', '""town""'))).toEqual([
      expect.stringContaining('Write it like {'),
    ]);
  });

  it('of stock opens what is on hand at its value, and nothing that is reserved or on order', async () => {
    const [site, other] = [await newSite(), await newSite()];
    await site.buy(2, 24, { line: { packing: '6/1', lotId: '007' } });
    await site.buy(5, 4);
    const lines = [{ product: site.sku, quantity: 3 }];
    await api.write('orderCreate', { type: 'SALES_ORDER', origin: site.location, lines, commit: true });
    await api.write('orderCreate', { type: 'PURCHASE_ORDER', destination: site.location, lines, commit: true });
    const file = await csv('stock', { product: site.sku });
    await imported('opening-stock', file.replaceAll(site.sku, other.sku).replaceAll(site.name, other.name));
    expect(await other.figures()).toEqual({ stockOnHand: 17, averageCost: 4, valuation: 68 });
  });

  it('that cannot be imported is refused with the reason', async () => {
    for (const [list, lines, reason] of [
      ['orders', false, 'by line'],
      ['shipments', false, 'by line'],
      ['boms', false, 'by line'],
      ['shipments', true, 'only as shipments'],
      ...['variances', 'builds', 'quick-transfers', 'returns', 'purchase-returns'].flatMap((each) =>
        [true, false].map((byLine) => [each, byLine, 'cannot be imported'] as const),
      ),
    ] as const)
      expect([list, await problemsIn('opening-stock', await csv(list, { search: category }, lines))]).toEqual([
        list,
        [expect.stringContaining(reason)],
      ]);
  });
});

it('warns that a transfer loses its stages, and a return its sale', async () => {
  const [site, far] = [await newSite(), await newSite()];
  const lines = (quantity: number) => [{ product: site.sku, quantity }];
  await site.buy(5, 1);
  const transfer = { type: 'TRANSFER', origin: site.location, destination: far.location, lines: lines(2) };
  const id = await api.write('shipmentCreate', { ...transfer, advanceTo: 'SHIPMENT_SHIPPED' });
  await api.write('shipmentReceive', { id, lines: lines(1) });
  await api.write('shipmentReceive', { id });
  const back = { type: 'SALES_RETURN', destination: site.location, lines: lines(1), advanceTo: 'SHIPMENT_DELIVERED' };
  await api.write('shipmentCreate', { ...back, saleShipment: await site.sell(1) });
  const file = await exported('shipments', { format: 'csv', args: { product: site.sku }, lines: true, labels: true });
  const plan = await preview('shipments', file, { idPrefix: 'X' });
  expect(plan.problems).toEqual([]);
  expect(warningsOf(plan).sort()).toEqual([expect.stringContaining('in stages'), expect.stringContaining('a return')]);
});

it("does not take another file's Ship to for an address of ours", async () => {
  const site = await newSite();
  const file = `SKU,Quantity,Location,Ship to,Packages\n${site.sku},1,${site.name},1 Quay St,2`;
  expect(await problemsIn('shipments', file, { type: 'purchase' })).toEqual([]);
});

it('refuses the raw export of charges that were shared in several ways', async () => {
  const [site, shipmentId] = [await newSite(), unique('Mixed')];
  const lines = [3, 1].map((quantity) => ({ product: site.sku, quantity, unitPrice: 60 / quantity }));
  await site.buy(1, 1, { shipmentId, lines, adjustments: [{ amount: 8, allocateBy: 'QUANTITY' }, { amount: 6 }] });
  const file = String(await exported('shipments', { format: 'csv', args: { shipmentId }, lines: true }));
  expect(await problemsIn('shipments', file, { idPrefix: 'X' })).toEqual([expect.stringContaining('--labels')]);
});
