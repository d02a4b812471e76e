import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Api, type KindName, applyImport } from '@tallyhouse/sheets';
import { api, unique } from '../support/client';
import { connect, imported, preview, problemsIn, tallyhouse } from '../support/sheets';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const onHand = async (site: Awaited<ReturnType<typeof newSite>>) => (await site.figures('stockOnHand')).stockOnHand;

it('imports the sample of each kind, and writes nothing when they come again in UTF-16', async () => {
  const own = unique('');
  const kinds: KindName[] = [
    'products',
    'facilities',
    'parties',
    'boms',
    'opening-stock',
    'orders',
    'shipments',
    'counts',
    'supplier-prices',
    'reorder-rules',
  ];
  const sample = (kind: string) =>
    readFileSync(join(__dirname, `../../docs/samples/${kind}.csv`), 'utf8').replace(
      /\b(?:00417|2000000004174|PANEL|CABINET|Harbour|Market|Fernhill|Northwood|Quayside|SO|PO|INV|CRN)\b/g,
      `$&${own}`,
    );
  const written = [];
  for (const kind of kinds) written.push((await imported(kind, sample(kind))).written);
  expect(written).toEqual([3, 3, 3, 1, 1, 2, 3, 1, 2, 3]);
  for (const kind of kinds) {
    const again = await preview(kind, Buffer.from(`\ufeff${sample(kind)}`, 'utf16le'));
    expect([kind, again.problems, new Set(again.changes.map(({ action }) => action))]).toEqual([
      kind,
      [],
      new Set(['skip']),
    ]);
  }
  expect(await api.list('product', `search: "${own}"`, 'stockOnHand valuation stockAvailableToPromiseUnits')).toEqual([
    { stockOnHand: 98, valuation: 607.6, stockAvailableToPromiseUnits: 98 - 20 + 2500 },
    { stockOnHand: 35.5, valuation: 1473.25, stockAvailableToPromiseUnits: 35.5 },
    { stockOnHand: 2, valuation: 2020.5, stockAvailableToPromiseUnits: 1 },
  ]);
});

it('updates only the cells that are filled, and can set an earlier value again', async () => {
  const { sku, figures } = await newSite({ product: { itemPrice: 5 } });
  const priced = (price: number) => `SKU,Title,Price\n${sku.toLowerCase()},,${price}`;
  expect((await preview('products', priced(6))).changes).toMatchObject([
    { action: 'update', detail: 'item price 5 → 6' },
  ]);
  for (const price of [6, 5, 6]) await imported('products', priced(price));
  expect(await figures('title itemPrice')).toEqual({ title: 'Hinge', itemPrice: 6 });
});

it('names every bad row and column at once, and writes none of the good ones', async () => {
  const site = await newSite();
  await site.buy(5, 1);
  const rows = [
    `${site.sku},2,`,
    'NO-SUCH-SKU,1,',
    `${site.sku},two,`,
    `${site.sku},,`,
    `${site.sku},1,2025-02-30`,
    `${site.sku},1,2999-01-01`,
    `${site.sku},4,`,
  ];
  const plan = await preview('shipments', ['SKU,Qty,Date', ...rows].join('\n'), { location: site.name });
  expect(plan.problems.map(({ row, column }) => `${row} ${column}`)).toEqual([
    '3 A (SKU)',
    '4 B (Qty)',
    '5 B (Qty)',
    '6 C (Date)',
    '7 C (Date)',
    '8 B (Qty)',
  ]);
  await expect(applyImport(connect(), plan)).rejects.toThrow('nothing was written');
  expect(await onHand(site)).toBe(5);
});

it("imports a till's invoices, credit notes and write-offs", async () => {
  const site = await newSite({ facility: { allowNegativeStock: true } });
  const [mug, idPrefix] = [unique('mug'), unique('T')];
  const file = `InvoiceNo,StockCode,Description,Quantity,InvoiceDate,UnitPrice,CustomerID
    1,${mug},,10,2024-05-01 09:00:00,2.5,77.0
    1,${mug.toUpperCase()},Blue mug,5,2024-05-01 09:01:00,0.0,77.0
    C2,${mug},Blue mug,-3,2024-05-01 10:00:00,2.5,77.0
    3,${mug},,-4,2024-05-01 11:00:00,0.0,
    4,${mug},Bad debt,1,2024-05-01 12:00:00,-9.5,
    4,${site.sku},Swap,-1,2024-05-01 12:00:00,3,`;
  const options = { location: site.name, idPrefix, createProducts: true };
  expect((await preview('shipments', file, options)).changes.map(({ noun }) => noun)).toEqual([
    'product',
    'sale',
    'customer return',
    'write-off',
    'sale',
    'customer return',
  ]);
  expect(await imported('shipments', file, options)).toMatchObject({ written: 6, refused: [] });
  expect(await imported('shipments', file, options)).toMatchObject({ written: 0, skipped: 5 });
  expect(await api.get('product', mug, 'title stockOnHand')).toEqual({
    title: 'Blue mug',
    stockOnHand: -10 - 5 + 3 - 4 - 1,
  });
  expect(await problemsIn('shipments', file.replace(',10,', ',11,'), options)).toEqual([
    expect.stringMatching(/^Row 2.* already exists, with 15 of mug\S+ To replace it[^.]*\.$/),
  ]);
  expect((await preview('shipments', file.replace(',2.5,', ',2.6,'), options)).notices).toContainEqual({
    text: expect.stringContaining('The price differs'),
    rows: [2],
  });
});

it.each(['orders', 'shipments'] as const)('does not post unnumbered %s again after one row is edited', async (kind) => {
  const site = await newSite({ facility: { allowNegativeStock: true } });
  const options = { location: site.name, createProducts: true };
  const file = (second: number) => `SKU,Qty,Date\n${site.sku},2,2024-05-01\n${site.sku}b,${second},2024-05-01`;
  await imported(kind, file(3), options);
  expect((await preview(kind, file(4), options)).problems).toMatchObject([{ row: 2, option: 'asNew' }]);
  expect(await problemsIn(kind, file(4).replaceAll('05-01', '05-02'), options)).toEqual([]);
  expect(await imported(kind, file(4), { ...options, asNew: true })).toMatchObject({ written: 1 });
});

it('ships against the order that a row names', async () => {
  const site = await newSite();
  await site.buy(5, 1);
  const [order, customer] = [unique('SO'), unique('Shop')];
  await imported('orders', `Order,Customer,SKU,Qty\n${order},${customer},${site.sku},5`, {
    location: site.name,
    createParties: true,
  });
  expect(await imported('shipments', `Order,SKU,Qty\n${order},${site.sku},3`)).toMatchObject({ written: 1 });
  expect(await api.get('order', order, 'shipmentList { totalUnits customer { name } }')).toEqual({
    shipmentList: [{ totalUnits: 3, customer: { name: customer } }],
  });
});

it('posts once when a run is cut off, repeated, or made twice at the same time', async () => {
  const site = await newSite();
  const rows = Array.from({ length: 300 }, (_, i) => `${site.sku}-${i},${site.sku},1`);
  const file = ['Receipt no,SKU,Qty', ...rows].join('\n');
  const options = { location: site.name, type: 'purchase' };
  const plan = await preview('shipments', file, options);
  const losingTheAnswer: Api = (...request) => connect()(...request).then(() => Promise.reject(new Error('Cut off')));
  await expect(applyImport(losingTheAnswer, plan)).rejects.toThrow('Cut off');
  expect(await onHand(site)).toBe(250);
  const progress: number[] = [];
  await Promise.all([
    applyImport(connect(), plan, { onProgress: ({ done }) => progress.push(done) }),
    imported('shipments', file, options),
  ]);
  expect(progress).toEqual([250, 300]);
  expect(await onHand(site)).toBe(300);
});

it('posts a refused document once its cause is mended, and only once', async () => {
  const site = await newSite();
  await site.buy(5, 1);
  const order = await api.write('orderCreate', {
    type: 'SALES_ORDER',
    origin: site.location,
    lines: [{ product: site.sku, quantity: 5 }],
    commit: true,
  });
  const plan = await preview('shipments', `SKU,Qty\n${site.sku},2`, { location: site.name });
  for (let run = 0; run < 2; run++)
    expect((await applyImport(connect(), plan)).refused).toMatchObject([
      { row: 2, message: expect.stringContaining('reserved') },
    ]);
  await api.write('orderCancel', { id: order });
  expect(await applyImport(connect(), plan)).toMatchObject({ written: 1, refused: [] });
  expect(await applyImport(connect(), plan)).toMatchObject({ written: 0, skipped: 1 });
  expect(await onHand(site)).toBe(3);
});

it('opens each item once, however the file grows, until its entry is canceled', async () => {
  const site = await newSite();
  const options = { location: site.name, createProducts: true };
  const file = `SKU,On hand,Cost\n${site.sku},10,2\n`;
  const [{ name: id }] = (await preview('opening-stock', file, options)).changes;
  await imported('opening-stock', file, options);
  expect(await imported('opening-stock', `${file}${unique('late')},1,1`, options)).toMatchObject({
    written: 2,
    skipped: 1,
  });
  expect(await problemsIn('opening-stock', file.replace(',10,', ',12,'), options)).toEqual([
    expect.stringContaining('was opened here with 10 at 2'),
  ]);
  await api.write('varianceCancel', { id });
  expect(await imported('opening-stock', file, options)).toMatchObject({ written: 1 });
  expect(await onHand(site)).toBe(10);
});

it('counts all that a row leaves open, less what other rows name, as its preview says', async () => {
  const site = await newSite();
  const [bin, other] = [unique('Bin'), unique('Bin')];
  for (const name of [bin, other]) await site.bin({ name });
  await site.buy(5, 1);
  await site.buy(2, 1, { line: { lotId: 'L1', sublocation: bin } });
  await site.buy(1, 6, { line: { packing: '6/1' } });
  await site.buy(4, 1, { line: { sublocation: other } });
  const file = `SKU,Location,Count\n${site.sku},${site.name},12\n${site.sku},${other},3`;
  const { changes } = await preview('counts', file);
  expect(changes.slice(1).map(({ detail }) => detail)).toEqual(['13 → 12', '4 → 3']);
  await imported('counts', file);
  expect(await onHand(site)).toBe(15);
  const { notices } = await preview('counts', `SKU,Lot,Count\n${site.sku},L1,1`, { location: site.name });
  expect(notices).toEqual([{ text: expect.stringContaining('That stock stays'), rows: [2] }]);
});

it("asks for a lot where the product's own tracking does, whatever its location's", async () => {
  const [site, tracked] = [
    await newSite({ product: { tracking: 'LOT' } }),
    await newSite({ facility: { tracking: 'LOT' }, product: { tracking: 'NONE' } }),
  ];
  const file = `SKU,Location,Qty\n${site.sku},${site.name},1\n${tracked.sku},${tracked.name},1`;
  expect(await problemsIn('opening-stock', file)).toEqual([
    `Row 2: ${site.sku} needs a lot or serial number on each line.`,
  ]);
});

it('refuses a double count, and a bill that makes a product of itself', async () => {
  const { sku, name } = await newSite();
  expect(await problemsIn('counts', `SKU,Count\n${sku},1\n${sku},2`, { location: name })).toEqual([
    expect.stringContaining('Row 2 counts the same item'),
  ]);
  const cycle = `Parent,Child,Qty\n${sku},${sku}b,1\n${sku}b,${sku},1`;
  expect(await problemsIn('boms', cycle, { createProducts: true })).toEqual(
    Array(2).fill(expect.stringContaining('made of itself')),
  );
});

it("keeps to the caller's role and permission to see costs", async () => {
  const [viewer, operator] = await Promise.all([newUser('viewer'), newUser('operator')]);
  const file = `SKU,Cost\n${unique('SKU')},3`;
  expect(await problemsIn('products', file, { map: { standardCost: '' } }, viewer)).toEqual([
    expect.stringContaining('needs the operator role'),
  ]);
  expect(await problemsIn('products', file, {}, operator)).toEqual([
    expect.stringContaining('Costs need the permission'),
  ]);
  expect(await imported('products', file, { map: { standardCost: '' } }, operator)).toMatchObject({ written: 1 });
});

it('asks, previews and imports on the command line', async () => {
  const site = await newSite();
  const run = (...flags: string[]) =>
    tallyhouse(
      ['import', 'counts', '-', '--location', site.name, ...flags],
      `SKU,Gezählt,Date\n${site.sku},7,03/04/2024`,
    );
  const asked = await run();
  expect(asked).toMatchObject({ status: 1, stderr: expect.stringContaining('No column is matched to Count') });
  expect(asked.stderr).toContain('--date-order dmy: 3 April 2024');
  const answers = ['--map', 'count=gezählt', '--date-order', 'dmy'];
  expect((await run(...answers, '--dry-run')).stdout).toMatch(
    /Gezählt +→ count[^]*7 units, 2024-04-03[^]*1 stock take to create/,
  );
  expect(await onHand(site)).toBe(0);
  expect(await run(...answers)).toMatchObject({ status: 0, stdout: expect.stringContaining('1 written') });
  expect(await onHand(site)).toBe(7);
});
